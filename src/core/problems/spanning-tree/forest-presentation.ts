import type { GeojsonCollection } from "../../maps/solution-geojson.js";
import {
  type Drawn,
  EDGES,
  type Edge,
  edgesGeojson,
  keyEntries,
  type NamedList,
  type Presentation,
  type SolutionOfType,
} from "../../model/presentation.js";
import { cutOffVertices } from "./cut-off.js";
import type { SpanningTreeData, SpanningTreeListing } from "./forest-data.js";

export interface SpanningForest extends SolutionOfType<"SpanningForest">, Drawn<GeojsonCollection> {
  components: number;
  edges: Edge[];
  /** The vertices outside a largest component. */
  cutOff: string[];
}

const cutOff: NamedList<SpanningTreeData, SpanningTreeListing, string> = {
  of: ({ data: { graph }, listing }) => keyEntries(graph.vertices, cutOffVertices(graph, listing.edges)),
};

export const forestPresentation = {
  words: { title: "Spanning tree", objective: "Total weight", item: "edge", chosen: "Forest" },
  input: {
    graph: { type: "graph", required: true, weights: "signed", direction: "undirected" },
    goal: { type: "goal" },
  },
  quantities: { EDGE: "Weight" },
  type: "SpanningForest",
  measures: { components: { of: "count", worse: "higher" } },
  lists: { edges: EDGES, cutOff },
  geojson: edgesGeojson,
} satisfies Presentation<SpanningTreeData, SpanningTreeListing>;
