import type { Graph } from "../../algorithms/graph/graph.js";
import type { GeojsonCollection } from "../../maps/solution-geojson.js";
import { SOURCE_FIELD, TARGET_FIELD } from "../../model/input-fields.js";
import {
  type Drawn,
  EDGE_FIELDS,
  type Edge,
  edgeEntries,
  edgesGeojson,
  type NamedList,
  type Presentation,
  type SolutionOfType,
} from "../../model/presentation.js";
import type { MaxFlowData, MaxFlowListing } from "./flow-data.js";

export interface Flow extends SolutionOfType<"Flow">, Drawn<GeojsonCollection> {
  flows: EdgeFlow[];
  /** A minimum cut: the bottleneck. */
  cut: Edge[];
}

export interface EdgeFlow {
  edge: Edge;
  /** Below 0 where an undirected edge carries it from `to` to `from`. */
  amount: number;
}

export const FLOWS: NamedList<
  { readonly graph: Graph },
  { readonly edges: Int32Array; readonly amounts: Float64Array },
  EdgeFlow
> = {
  fields: { edge: EDGE_FIELDS, amount: "number" },
  of(listed) {
    const edges = edgeEntries(listed, listed.listing.edges);
    return { length: edges.length, at: (index) => ({ edge: edges.at(index), amount: listed.listing.amounts[index] }) };
  },
};

export const flowPresentation = {
  words: { title: "Maximum flow", objective: "Flow", item: "edge", chosen: "Flow" },
  input: {
    graph: { type: "graph", required: true, weights: "capacity" },
    directed: { type: "directed" },
    source: { ...SOURCE_FIELD, required: true },
    target: { ...TARGET_FIELD, required: true },
  },
  quantities: { EDGE: "Weight" },
  type: "Flow",
  lists: { flows: FLOWS, cut: { fields: EDGE_FIELDS, of: (listed) => edgeEntries(listed, listed.listing.cut) } },
  marks: (_, { edges, amounts, cut }) => ({
    aside: { name: "Bottleneck", kind: "EDGE", items: cut },
    detail: { name: "Carries", kind: "EDGE", items: edges, at: (index) => Math.abs(amounts[index]) },
    amounts,
  }),
  geojson: edgesGeojson,
} satisfies Presentation<MaxFlowData, MaxFlowListing>;
