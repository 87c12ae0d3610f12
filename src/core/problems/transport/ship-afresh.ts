import { DecimalUnits, lesser } from "../../algorithms/decimal-units.js";
import { shipExactly } from "../../algorithms/exact-shipping.js";
import type { Optimum } from "../../model/optimum.js";
import type { Values } from "../../model/values.js";
import { NetworkSimplex } from "./network-simplex.js";
import {
  fillNetwork,
  isAccurate,
  optimumOf,
  type ShippingNetwork,
  SLIVER,
  servedBy,
  writableCopy,
} from "./shipping-network.js";

/** An optimal flow on a network with the revealed costs and capacities. The next solve overwrites both. */
export interface Shipment {
  readonly network: ShippingNetwork;
  readonly flow: Float64Array;
  readonly optimum: Optimum;
}

/** Solves from scratch in doubles, and again in whole numbers where costs or amounts differ too much in size. */
export function afreshShipper(usual: ShippingNetwork): (values: Values) => Shipment {
  const network = writableCopy(usual);
  const simplex = new NetworkSimplex(network);
  return (values) => {
    fillNetwork(network, values);
    if (simplex.solve()) {
      const { flow, tree } = simplex;
      const served = servedBy(network, flow);
      for (let arc = 0; arc < flow.length; arc++) if (flow[arc] <= SLIVER * served) flow[arc] = 0;
      const optimum = optimumOf(network, flow);
      if (isAccurate(network, optimum, { price: tree.largestPrice, flow: served })) return { network, flow, optimum };
    }
    const flow = exactFlow(network);
    return { network, flow, optimum: optimumOf(network, flow) };
  };
}

function exactFlow({ root, tail, head, cost, capacity, firstDemand }: ShippingNetwork): Float64Array {
  const [money, goods] = [new DecimalUnits([cost]), new DecimalUnits([capacity])];
  const demand = capacity.subarray(firstDemand).reduce((total, each) => total + goods.count(each), 0n);
  const flow = shipExactly({
    root,
    tail,
    head,
    cost: Array.from(cost, (each) => money.count(each)),
    capacity: Array.from(capacity, (each) => (each === Infinity ? demand : lesser(goods.count(each), demand))),
  });
  return Float64Array.from(flow, (units) => goods.number(units));
}
