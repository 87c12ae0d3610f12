import type { Graph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import { edgeTable } from "../../model/items.js";
import { INFEASIBLE, optimal } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Instance, Problem } from "../../model/problem.js";
import { badInput } from "../../model/refusal.js";
import { fillIn } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { coverPresentation, type VertexCover } from "./cover-presentation.js";
import { type EdgeList, hangTogether, smallestCover } from "./smallest-cover.js";

export interface ConnectedVertexCoverInput {
  readonly graph: GraphInput;
  readonly maxSize: number;
}

export interface ConnectedVertexCoverData {
  readonly graph: Graph;
  readonly maxSize: number;
}

export interface ConnectedVertexCoverListing {
  readonly vertices: Int32Array;
}

/** The fewest vertices that touch every edge and hang together. An unavailable vertex takes its edges with it. */
export const connectedVertexCover: Problem<
  ConnectedVertexCoverInput,
  ConnectedVertexCoverData,
  never,
  ConnectedVertexCoverListing
> &
  Typed<{ connectedVertexCover: ConnectedVertexCoverInput }, VertexCover> = {
  name: "connected-vertex-cover",
  field: "connectedVertexCover",
  presentation: coverPresentation,

  async define({ graph: input, maxSize }, sources) {
    if (!Number.isInteger(maxSize) || maxSize < 0) {
      throw badInput(`maxSize must be a whole number of at least 0, not ${maxSize}`);
    }
    const { graph } = await sources.graph(input, { weights: "none", direction: "undirected" });
    return { data: { graph, maxSize } };
  },

  items: ({ graph }) => [{ kind: "VERTEX", keys: graph.vertices, weight: null, unknown: {} }, edgeTable(graph)],
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  // A vertex brings both edges to cover and a way to connect, so neither having nor lacking it is always better.
  traits: () => ({ goal: "MINIMIZE", favourable: null, objective: "count" }),
  hurtBy: "chosen",

  reduction: {
    notApplicable:
      "No small kernel exists for a connected vertex cover: with k unknown vertices, the answers can spell out any " +
      "list of 2^(k/2) yes-or-no facts about the graph, so nothing shorter could give them all (Fafianie, Kratsch " +
      "and Quyen, Theorem 5). Each reveal is solved in full.",
  },

  fullSolver: (instance) => (values) => {
    const { graph, maxSize } = instance.data;
    const vertices = smallestCover(edgesAmong(graph, availability(instance, values)), maxSize);
    return vertices
      ? { optimum: optimal(vertices.length), listing: { vertices } }
      : { optimum: INFEASIBLE, listing: null };
  },

  appraise(instance, values, { vertices }) {
    const { graph, maxSize } = instance.data;
    const isAvailable = availability(instance, values);
    const inside = new Set(vertices);
    const { tail, head } = edgesAmong(graph, isAvailable);
    const isCover = tail.every((vertex, edge) => inside.has(vertex) || inside.has(head[edge]));
    const isConnected = hangTogether(
      edgesAmong(graph, (vertex) => inside.has(vertex)),
      vertices,
    );
    return isCover && isConnected && inside.size <= maxSize && vertices.every(isAvailable) ? inside.size : null;
  },

  chosen: ({ vertices }) => ({ kind: "VERTEX", items: vertices }),
  listingOf: (_, vertices) => ({ vertices }),
};

function availability(
  { data, unknowns }: Instance<ConnectedVertexCoverData>,
  values: Values,
): (vertex: number) => boolean {
  const value = fillIn(new Float64Array(data.graph.vertices.count), unknowns, "VERTEX", values);
  return (vertex) => value[vertex] !== UNAVAILABLE;
}

function edgesAmong({ vertices, tail, head }: Graph, isAmong: (vertex: number) => boolean): EdgeList {
  const isKept = (_: number, edge: number): boolean => isAmong(tail[edge]) && isAmong(head[edge]);
  return { vertexCount: vertices.count, tail: tail.filter(isKept), head: head.filter(isKept) };
}
