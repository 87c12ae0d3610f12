import {
  EDGE_FIELDS,
  type Edge,
  edgeEntries,
  type NamedList,
  type Presentation,
  type SolutionOfType,
} from "../../model/presentation.js";
import type { MaxFlowData, MaxFlowListing } from "./flow-data.js";

export interface Flow extends SolutionOfType<"Flow"> {
  flows: EdgeFlow[];
  /** A minimum cut: the bottleneck. */
  cut: Edge[];
}

export interface EdgeFlow {
  edge: Edge;
  /** Below 0 where an undirected edge carries it from `to` to `from`. */
  amount: number;
}

const flows: NamedList<MaxFlowData, MaxFlowListing, EdgeFlow> = {
  fields: `edge { ${EDGE_FIELDS} } amount`,
  of(listed) {
    const edges = edgeEntries(listed, listed.listing.edges);
    return { length: edges.length, at: (index) => ({ edge: edges.at(index), amount: listed.listing.amounts[index] }) };
  },
};

export const flowPresentation = {
  input: { graph: "required", directed: "optional", source: "required", target: "required" },
  type: "Flow",
  lists: { flows, cut: { fields: EDGE_FIELDS, of: (listed) => edgeEntries(listed, listed.listing.cut) } },
} satisfies Presentation<MaxFlowData, MaxFlowListing>;
