import type { ItemKind } from "../../core/model/items.js";
import type { ProblemName } from "../api/graphql.js";

export interface Wording {
  readonly title: string;
  readonly objective: string;
  /** What a size's `items` counts. */
  readonly item: string;
}

export const PROBLEM_WORDS: Record<ProblemName, Wording> = {
  SHORTEST_PATH: { title: "Shortest path", objective: "Route length", item: "edge" },
  SPANNING_TREE: { title: "Spanning tree", objective: "Total weight", item: "edge" },
  BIPARTITE_MATCHING: { title: "Bipartite matching", objective: "Pairs", item: "edge" },
  MAX_FLOW: { title: "Maximum flow", objective: "Flow", item: "edge" },
  VERTEX_CUT: { title: "Vertex cut", objective: "Vertices in the cut", item: "edge" },
  CONNECTED_VERTEX_COVER: { title: "Connected vertex cover", objective: "Vertices in the cover", item: "edge" },
  MATROID_BASIS: { title: "Matroid basis", objective: "Total weight", item: "element" },
  LINEAR_PROGRAM: { title: "Linear program", objective: "Objective", item: "constraint" },
};

export const KIND_WORDS: Record<ItemKind, { readonly plural: string; readonly one: string; readonly weight: string }> =
  {
    EDGE: { plural: "Edges", one: "Edge", weight: "Weight" },
    VERTEX: { plural: "Vertices", one: "Vertex", weight: "Weight" },
    LEFT: { plural: "Left side", one: "Vertex", weight: "Weight" },
    RIGHT: { plural: "Right side", one: "Vertex", weight: "Weight" },
    ELEMENT: { plural: "Elements", one: "Element", weight: "Weight" },
    CONSTRAINT: { plural: "Constraints", one: "Constraint", weight: "Right side" },
    VARIABLE: { plural: "Variables", one: "Variable", weight: "Cost" },
    CAPACITY: { plural: "Capacities", one: "Edge", weight: "Capacity" },
  };
