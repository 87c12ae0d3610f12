import type { Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/unknowns.js";
import type { Values } from "../../model/values.js";
import { type Distances, distancesOf, flowSpreader } from "./distances.js";
import { type BaseFlow, DualSimplex } from "./dual-simplex.js";
import { listShipment } from "./list-shipment.js";
import { NetworkSimplex } from "./network-simplex.js";
import { afreshShipper, type Shipment } from "./ship-afresh.js";
import {
  fillNetwork,
  isAccurate,
  networkOf,
  optimumOf,
  type ShippingNetwork,
  writableCopy,
} from "./shipping-network.js";
import type { TransportData, TransportListing } from "./transport-data.js";

/** With `distances` a true kernel. Without them the network is the whole one, and this is only a warm start. */
export interface TransportKernel {
  readonly network: ShippingNetwork;
  readonly distances: Omit<Distances, "network"> | null;
  /** Null where doubles found none. */
  readonly base: BaseFlow | null;
}

export function reduceTransport(instance: Instance<TransportData>): TransportKernel {
  const whole = networkOf(instance);
  const found = distancesOf(whole, instance.unknowns);
  const network = found?.network ?? whole;
  const simplex = new NetworkSimplex(network);
  const base = simplex.solve() ? { flow: simplex.flow, parent: simplex.tree.parent, link: simplex.tree.link } : null;
  return { network, distances: found && { vertex: found.vertex, origin: found.origin }, base };
}

/** Each call starts from the base again. It solves afresh where the base dwarfs the answer, or the repair stalls. */
export function warmShipper({ network: usual, base }: TransportKernel): (values: Values) => Shipment {
  const network = writableCopy(usual);
  const simplex = base && new DualSimplex(usual, base);
  let shipAfresh: ((values: Values) => Shipment) | undefined;
  return (values) => {
    const flow = simplex?.repair(fillNetwork(network, values));
    if (simplex && flow) {
      const optimum = optimumOf(network, flow);
      if (isAccurate(network, optimum, simplex.largest)) return { network, flow, optimum };
    }
    shipAfresh ??= afreshShipper(usual);
    return shipAfresh(values);
  };
}

export function transportLifter(
  kernel: TransportKernel,
  instance: Instance<TransportData>,
): (values: Values) => Solution<TransportListing> {
  const ship = warmShipper(kernel);
  if (!kernel.distances) return (values) => listShipment(ship(values));
  const whole = networkOf(instance);
  const spread = flowSpreader({ ...kernel.distances, network: kernel.network }, whole);
  return (values) => listShipment({ network: fillNetwork(whole, values), flow: spread(ship(values).flow) });
}
