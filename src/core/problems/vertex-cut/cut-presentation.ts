import { SOURCE_FIELD, TARGET_FIELD } from "../../model/input-fields.js";
import { keyAt } from "../../model/keys.js";
import { type NamedList, type Presentation, type SolutionOfType, VERTICES } from "../../model/presentation.js";
import type { VertexCutData, VertexCutListing } from "./cut-instance.js";

export interface VertexCut extends SolutionOfType<"VertexCut"> {
  vertices: string[];
  /** One through each vertex of the cut, sharing only their ends: the proof that no cut is smaller. */
  paths: string[][];
}

const paths: NamedList<VertexCutData, VertexCutListing, string[]> = {
  of: ({ data: { graph }, listing: { pathStart, pathVertices } }) => ({
    length: pathStart.length - 1,
    at: (path) =>
      Array.from(pathVertices.subarray(pathStart[path], pathStart[path + 1]), (vertex) =>
        keyAt(graph.vertices, vertex),
      ),
  }),
};

export const cutPresentation = {
  words: { title: "Vertex cut", objective: "Vertices in the cut", item: "edge", chosen: "Cut" },
  input: {
    graph: { type: "graph", required: true, weights: "none" },
    directed: { type: "directed" },
    source: { ...SOURCE_FIELD, required: true },
    target: { ...TARGET_FIELD, required: true },
  },
  quantities: { VERTEX: null },
  type: "VertexCut",
  lists: { vertices: VERTICES, paths },
  marks: (data, listing) => ({ aside: { name: "Disjoint paths", kind: "EDGE", items: edgesAlong(data, listing) } }),
} satisfies Presentation<VertexCutData, VertexCutListing>;

/** The edges that join two consecutive vertices of a path. */
function edgesAlong({ graph }: VertexCutData, { pathStart, pathVertices }: VertexCutListing): Int32Array {
  const { tail, head, vertices, directed } = graph;
  const steps = new Set<number>();
  for (let path = 0; path + 1 < pathStart.length; path++) {
    for (let at = pathStart[path] + 1; at < pathStart[path + 1]; at++) {
      steps.add(pathVertices[at - 1] * vertices.count + pathVertices[at]);
    }
  }
  const isStep = (from: number, to: number): boolean => steps.has(from * vertices.count + to);
  return Int32Array.from(tail.keys()).filter(
    (edge) => isStep(tail[edge], head[edge]) || (!directed && isStep(head[edge], tail[edge])),
  );
}
