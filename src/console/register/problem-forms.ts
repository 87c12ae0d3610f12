import type { ItemKind } from "../../core/model/items.js";
import type { PreviewInput, ProblemName } from "../api/graphql.js";

export type Option = "directed" | "ends" | "places" | "goal" | "maxSize" | "weights";

/** What the form asks for each problem, and how its file is read. */
export interface ProblemForm extends Pick<PreviewInput, "content" | "weights" | "direction"> {
  readonly field: string;
  readonly options: readonly Option[];
  readonly unknownKinds: readonly ItemKind[];
}

export const PROBLEM_FORMS: Record<ProblemName, ProblemForm> = {
  SHORTEST_PATH: {
    field: "shortestPath",
    weights: "LENGTH",
    options: ["directed", "ends", "places"],
    unknownKinds: ["EDGE"],
  },
  SPANNING_TREE: {
    field: "spanningTree",
    weights: "SIGNED",
    direction: "UNDIRECTED",
    options: ["goal"],
    unknownKinds: ["EDGE"],
  },
  BIPARTITE_MATCHING: {
    field: "bipartiteMatching",
    weights: "NONE",
    direction: "BIPARTITE",
    options: [],
    unknownKinds: ["EDGE", "LEFT", "RIGHT"],
  },
  MAX_FLOW: { field: "maxFlow", weights: "CAPACITY", options: ["directed", "ends"], unknownKinds: ["EDGE"] },
  VERTEX_CUT: { field: "vertexCut", weights: "NONE", options: ["directed", "ends"], unknownKinds: ["VERTEX"] },
  CONNECTED_VERTEX_COVER: {
    field: "connectedVertexCover",
    weights: "NONE",
    direction: "UNDIRECTED",
    options: ["maxSize"],
    unknownKinds: ["VERTEX"],
  },
  MATROID_BASIS: { field: "matroidBasis", content: "MATRIX", options: ["goal", "weights"], unknownKinds: ["ELEMENT"] },
  LINEAR_PROGRAM: {
    field: "linearProgram",
    content: "LINEAR_PROGRAM",
    options: [],
    unknownKinds: ["CONSTRAINT", "VARIABLE"],
  },
};
