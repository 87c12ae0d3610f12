import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { appraiseTransport } from "./appraise-transport.js";
import { listShipment } from "./list-shipment.js";
import { reducedTransport } from "./reduced-transport.js";
import { afreshShipper } from "./ship-afresh.js";
import { networkOf } from "./shipping-network.js";
import { transportBreakEven } from "./transport-break-even.js";
import {
  defineTransport,
  type TransportData,
  type TransportInput,
  type TransportListing,
  transportItems,
} from "./transport-data.js";
import { reduceTransport, type TransportKernel, transportLifter, warmShipper } from "./transport-kernel.js";
import { type Transport, transportPresentation } from "./transport-presentation.js";

export type { TransportData, TransportInput, TransportKernel, TransportListing };

/** Serves as much demand as can be, at the least cost, where costs, capacities and amounts may be unknown. */
export const transport: Problem<TransportInput, TransportData, TransportKernel, TransportListing> &
  Typed<{ transport: TransportInput }, Transport> = {
  name: "transport",
  field: "transport",
  presentation: transportPresentation,
  define: defineTransport,
  items: transportItems,
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  traits: () => ({ goal: "MINIMIZE", favourable: "low", objective: "other" }),

  reduction: {
    version: 1,
    reduce: reduceTransport,
    size: ({ network: { root, firstSupply, item } }) => ({
      vertices: root,
      items: firstSupply - item.filter((lane) => lane < 0).length,
    }),
    errorBound: () => 0,
    solver(kernel) {
      const ship = warmShipper(kernel);
      return (values) => ship(values).optimum;
    },
    lifter: transportLifter,
    export: reducedTransport,
  },

  fullSolver(instance) {
    const ship = afreshShipper(networkOf(instance));
    return (values) => listShipment(ship(values));
  },
  appraise: appraiseTransport,
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf: (_, edges, earlier) => (earlier ? { ...earlier, edges } : null),
  breakEven: transportBreakEven,
};
