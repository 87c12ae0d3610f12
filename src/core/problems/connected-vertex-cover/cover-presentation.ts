import { type Presentation, type SolutionOfType, VERTICES } from "../../model/presentation.js";
import type { ConnectedVertexCoverData, ConnectedVertexCoverListing } from "./connected-vertex-cover.js";

export interface VertexCover extends SolutionOfType<"VertexCover"> {
  vertices: string[];
}

export const coverPresentation = {
  input: { graph: "required", maxSize: "required" },
  type: "VertexCover",
  lists: { vertices: VERTICES },
} satisfies Presentation<ConnectedVertexCoverData, ConnectedVertexCoverListing>;
