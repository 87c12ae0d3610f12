import type { Graph } from "../../algorithms/graph/graph.js";
import { type Presentation, type SolutionOfType, VERTICES } from "../../model/presentation.js";

export interface VertexCover extends SolutionOfType<"VertexCover"> {
  vertices: string[];
}

export const coverPresentation = {
  words: { title: "Connected vertex cover", objective: "Vertices in the cover", item: "edge", chosen: "Cover" },
  input: {
    graph: { type: "graph", required: true, weights: "none", direction: "undirected" },
    maxSize: {
      type: "count",
      required: true,
      initial: 10,
      label: "Most vertices in a cover",
      help: "the most vertices that a cover may have",
    },
  },
  quantities: { VERTEX: null },
  type: "VertexCover",
  lists: { vertices: VERTICES },
} satisfies Presentation<{ readonly graph: Graph }, { readonly vertices: Int32Array }>;
