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
  input: { graph: "required", directed: "optional", source: "required", target: "required" },
  type: "VertexCut",
  lists: { vertices: VERTICES, paths },
} satisfies Presentation<VertexCutData, VertexCutListing>;
