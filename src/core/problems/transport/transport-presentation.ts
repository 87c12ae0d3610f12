import type { GeojsonCollection } from "../../maps/solution-geojson.js";
import { itemAt } from "../../model/items.js";
import {
  type Drawn,
  edgesGeojson,
  type NamedList,
  type Presentation,
  SHORTFALL_FIELDS,
  type Shortfall,
  type SolutionOfType,
} from "../../model/presentation.js";
import { type EdgeFlow, FLOWS } from "../max-flow/flow-presentation.js";
import type { TransportData, TransportListing } from "./transport-data.js";

export interface Transport extends SolutionOfType<"Transport">, Drawn<GeojsonCollection> {
  served: number;
  unserved: number;
  flows: EdgeFlow[];
  /** The vertices whose demand is not met. */
  shortfalls: Shortfall[];
}

const shortfalls: NamedList<TransportData, TransportListing, Shortfall> = {
  fields: SHORTFALL_FIELDS,
  of: ({ data, listing: { short, lacking } }) => ({
    length: short.length,
    at: (index) => ({
      item: itemAt({ kind: "VERTEX", keys: data.graph.vertices, weight: null }, short[index]),
      amount: lacking[index],
    }),
  }),
};

export const transportPresentation = {
  words: { title: "Transport", objective: "Cost", item: "edge", chosen: "Flow" },
  input: {
    graph: { type: "graph", required: true, weights: "length", capacities: true },
    directed: { type: "directed" },
    supplies: {
      type: "rows",
      row: { vertex: { type: "key", required: true }, amount: { type: "number", required: true } },
    },
    suppliesFile: {
      type: "table",
      label: "Supplies",
      help: "a table of vertex,amount, in which a demand is negative",
      hint: "The columns vertex and amount. A demand is negative.",
    },
  },
  quantities: { EDGE: "Cost", CAPACITY: "Capacity", VERTEX: "Amount" },
  type: "Transport",
  measures: { served: { of: "served", worse: "lower" }, unserved: { of: "unserved" } },
  lists: { flows: FLOWS, shortfalls },
  marks: (_, { edges, amounts, short }) => ({
    aside: { name: "Short", kind: "VERTEX", items: short },
    detail: { name: "Carries", kind: "EDGE", items: edges, at: (index) => Math.abs(amounts[index]) },
    amounts,
  }),
  geojson: edgesGeojson,
} satisfies Presentation<TransportData, TransportListing>;
