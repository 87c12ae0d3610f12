import { indicesWhere } from "../../algorithms/indices-where.js";
import { itemAt } from "../../model/items.js";
import {
  EDGES,
  type Edge,
  type NamedList,
  type Presentation,
  SHORTFALL_FIELDS,
  type Shortfall,
  type SolutionOfType,
} from "../../model/presentation.js";
import { fillIn } from "../../model/unknowns.js";
import { UNAVAILABLE } from "../../model/values.js";
import type { AssignmentData, AssignmentListing } from "./assignment-data.js";

export interface Assignment extends SolutionOfType<"Assignment"> {
  pairs: number;
  edges: Edge[];
  /** The available vertices with capacity to spare, the left side first. */
  spare: Shortfall[];
}

const spare: NamedList<AssignmentData, AssignmentListing, Shortfall> = {
  fields: SHORTFALL_FIELDS,
  of({ data: { graph, left, right }, unknowns, values, listing }) {
    const sides = [
      { kind: "LEFT", keys: graph.vertices, listed: left.capacity, end: graph.tail },
      { kind: "RIGHT", keys: graph.rightVertices, listed: right.capacity, end: graph.head },
    ] as const;
    const [lefts, rights] = sides.map(({ kind, keys, listed, end }) => {
      const room = fillIn(listed.slice(), unknowns, kind, values);
      for (const edge of listing.edges) room[end[edge]]--;
      const vertices = indicesWhere(room.length, (vertex) => room[vertex] > 0 && room[vertex] !== UNAVAILABLE);
      const at = (index: number): Shortfall => ({
        item: itemAt({ kind, keys, weight: null }, vertices[index]),
        amount: room[vertices[index]],
      });
      return { length: vertices.length, at };
    });
    return {
      length: lefts.length + rights.length,
      at: (index) => (index < lefts.length ? lefts.at(index) : rights.at(index - lefts.length)),
    };
  },
};

export const assignmentPresentation = {
  words: { title: "Assignment", objective: "Total weight", item: "edge", chosen: "Assigned" },
  input: {
    graph: { type: "graph", required: true, weights: "signed", direction: "bipartite" },
    goal: { type: "goal" },
    leftCapacity: {
      type: "count",
      initial: 1,
      label: "Left capacity",
      help: "the most pairs of each left vertex (default: 1)",
    },
    rightCapacity: {
      type: "count",
      initial: 1,
      label: "Right capacity",
      help: "the most pairs of each right vertex (default: 1)",
    },
    capacities: {
      type: "rows",
      row: { left: { type: "key" }, right: { type: "key" }, capacity: { type: "number", required: true } },
    },
    capacitiesFile: {
      type: "table",
      label: "Capacities",
      help: "a table of the vertices with other capacities: left or right, and capacity",
      hint: "Exceptions, in the columns left or right, and capacity.",
    },
  },
  quantities: { EDGE: "Weight", LEFT: "Capacity", RIGHT: "Capacity" },
  type: "Assignment",
  measures: { pairs: { of: "count", worse: "lower" } },
  lists: { edges: EDGES, spare },
} satisfies Presentation<AssignmentData, AssignmentListing>;
