import type { ItemKind } from "../../core/items.js";
import type { ProblemName } from "../api/graphql.js";

export interface Wording {
  readonly title: string;
  readonly objective: string;
  /** What a size's `items` counts. */
  readonly items: string;
}

export const PROBLEM_WORDS: Record<ProblemName, Wording> = {
  SHORTEST_PATH: { title: "Shortest path", objective: "Route length", items: "edges" },
  SPANNING_TREE: { title: "Spanning tree", objective: "Total weight", items: "edges" },
  BIPARTITE_MATCHING: { title: "Bipartite matching", objective: "Pairs", items: "edges" },
  MAX_FLOW: { title: "Maximum flow", objective: "Flow", items: "edges" },
  VERTEX_CUT: { title: "Vertex cut", objective: "Vertices in the cut", items: "edges" },
  CONNECTED_VERTEX_COVER: { title: "Connected vertex cover", objective: "Vertices in the cover", items: "edges" },
  MATROID_BASIS: { title: "Matroid basis", objective: "Total weight", items: "elements" },
  LINEAR_PROGRAM: { title: "Linear program", objective: "Objective", items: "constraints" },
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
  };
