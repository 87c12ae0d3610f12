import { EDGES, type Edge, type Presentation, type SolutionOfType } from "../../model/presentation.js";
import type { SpanningTreeData, SpanningTreeListing } from "./forest-data.js";

export interface SpanningForest extends SolutionOfType<"SpanningForest"> {
  components: number;
  edges: Edge[];
}

export const forestPresentation = {
  input: { graph: "required", goal: "optional" },
  type: "SpanningForest",
  count: "components",
  lists: { edges: EDGES },
} satisfies Presentation<SpanningTreeData, SpanningTreeListing>;
