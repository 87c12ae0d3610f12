import type { GeojsonCollection } from "../../maps/solution-geojson.js";
import {
  type Drawn,
  EDGES,
  type Edge,
  edgesGeojson,
  type Presentation,
  type SolutionOfType,
} from "../../model/presentation.js";
import type { SpanningTreeData, SpanningTreeListing } from "./forest-data.js";

export interface SpanningForest extends SolutionOfType<"SpanningForest">, Drawn<GeojsonCollection> {
  components: number;
  edges: Edge[];
}

export const forestPresentation = {
  words: { title: "Spanning tree", objective: "Total weight", item: "edge", chosen: "Forest" },
  input: {
    graph: { type: "graph", required: true, weights: "signed", direction: "undirected" },
    goal: { type: "goal" },
  },
  quantities: { EDGE: "Weight" },
  type: "SpanningForest",
  measures: { components: { of: "count", worse: "higher" } },
  lists: { edges: EDGES },
  geojson: edgesGeojson,
} satisfies Presentation<SpanningTreeData, SpanningTreeListing>;
