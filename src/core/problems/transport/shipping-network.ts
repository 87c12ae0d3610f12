import { addsExactly, grainOf } from "../../algorithms/grain.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { type Optimum, optimal } from "../../model/optimum.js";
import { type Instance, unknownOfItem } from "../../model/unknowns.js";
import { NO_LIMIT, UNAVAILABLE, type Values } from "../../model/values.js";
import type { TransportData } from "./transport-data.js";

/** Flows below this share of the largest, and reduced costs below this share of the largest price, are rounding. */
export const SLIVER = 2 ** -46;
/** A shortfall below this share of what is served counts as none. */
const NO_SHORTFALL = 1e-12;
/** Slivers of numbers this many times the answer still leave it the nine digits that are promised. */
const WIDEST_SPREAD = 2 ** 15;

/**
 * A transport as a circulation, in plain data. The last vertex, the root, feeds each supply and is fed by each demand.
 * Lanes come first among the arcs, then supplies, then demands. Every unknown is some arcs' cost or capacity.
 */
export interface ShippingNetwork {
  readonly root: number;
  readonly firstSupply: number;
  readonly firstDemand: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** Under the defaults. An arc without one has no capacity, and an arc without limit an infinite one. */
  readonly cost: Float64Array;
  readonly capacity: Float64Array;
  /** For a lane its edge, or the complement of that where it runs against it. For any other arc, its vertex. */
  readonly item: Int32Array;
  readonly open: OpenArcs;
}

/** The arcs that unknowns bear on, ascending, each with the unknown of its cost and of its capacity, or -1. */
export interface OpenArcs {
  readonly arc: Int32Array;
  readonly costUnknown: Int32Array;
  readonly capacityUnknown: Int32Array;
  /** The capacity where that is certain. */
  readonly limit: Float64Array;
}

/** A zone keeps only its exits if it gives, and only its entries if it takes. */
export function networkOf({ data: { graph, amount }, unknowns }: Instance<TransportData>): ShippingNetwork {
  const { zone, directed } = graph;
  const root = amount.length;
  const isLane = (from: number, to: number): boolean =>
    from !== to && (!zone || ((!zone[from] || amount[from] > 0) && (!zone[to] || amount[to] < 0)));
  const along = indicesWhere(graph.tail.length, (edge) => isLane(graph.tail[edge], graph.head[edge]));
  const against = indicesWhere(directed ? 0 : graph.tail.length, (edge) => isLane(graph.head[edge], graph.tail[edge]));
  const supplies = indicesWhere(root, (vertex) => amount[vertex] > 0);
  const demands = indicesWhere(root, (vertex) => amount[vertex] < 0);
  const firstSupply = along.length + against.length;
  const firstDemand = firstSupply + supplies.length;
  const item = new Int32Array(firstDemand + demands.length);
  item.set(along);
  item.set(
    against.map((edge) => ~edge),
    along.length,
  );
  item.set(supplies, firstSupply);
  item.set(demands, firstDemand);

  const [tail, head] = [new Int32Array(item.length), new Int32Array(item.length)];
  const [cost, capacity] = [new Float64Array(item.length), new Float64Array(item.length)];
  item.forEach((each, arc) => {
    if (arc < firstSupply) {
      const edge = edgeOfLane(each);
      tail[arc] = (each < 0 ? graph.head : graph.tail)[edge];
      head[arc] = (each < 0 ? graph.tail : graph.head)[edge];
      cost[arc] = graph.weight[edge];
      capacity[arc] = graph.capacity[edge] < NO_LIMIT ? graph.capacity[edge] : Infinity;
    } else {
      tail[arc] = arc < firstDemand ? root : each;
      head[arc] = arc < firstDemand ? each : root;
      capacity[arc] = Math.abs(amount[each]);
    }
  });

  const [ofCost, ofCapacity] = (["EDGE", "CAPACITY"] as const).map((kind) =>
    unknownOfItem(unknowns, kind, graph.tail.length),
  );
  const ofAmount = unknownOfItem(unknowns, "VERTEX", root);
  const costUnknown = (arc: number): number => (arc < firstSupply ? ofCost[edgeOfLane(item[arc])] : -1);
  const capacityUnknown = (arc: number): number =>
    arc < firstSupply ? ofCapacity[edgeOfLane(item[arc])] : ofAmount[item[arc]];
  const arc = indicesWhere(item.length, (each) => costUnknown(each) >= 0 || capacityUnknown(each) >= 0);
  const limit = Float64Array.from(arc, (each) => capacity[each]);
  const open = { arc, costUnknown: arc.map(costUnknown), capacityUnknown: arc.map(capacityUnknown), limit };
  const network = { root, firstSupply, firstDemand, tail, head, cost, capacity, item, open };
  return fillNetwork(
    network,
    unknowns.defaults.map((value) => (Number.isNaN(value) ? UNAVAILABLE : value)),
  );
}

export function edgeOfLane(item: number): number {
  return item < 0 ? ~item : item;
}

/** A copy that `fillNetwork` may write to. */
export function writableCopy(network: ShippingNetwork): ShippingNetwork {
  return { ...network, cost: network.cost.slice(), capacity: network.capacity.slice() };
}

/** Writes the values over the network's costs and capacities, and returns it. */
export function fillNetwork(network: ShippingNetwork, values: Values): ShippingNetwork {
  const { cost, capacity, firstSupply, open } = network;
  for (let at = 0; at < open.arc.length; at++) {
    const arc = open.arc[at];
    let limit = open.limit[at];
    if (open.capacityUnknown[at] >= 0) {
      limit = Math.abs(values[open.capacityUnknown[at]]);
      if (limit === UNAVAILABLE) limit = 0;
      else if (limit >= NO_LIMIT && arc < firstSupply) limit = Infinity;
    }
    if (open.costUnknown[at] >= 0) {
      const value = values[open.costUnknown[at]];
      if (value === UNAVAILABLE) limit = 0;
      cost[arc] = value === UNAVAILABLE ? 0 : value;
    }
    capacity[arc] = limit;
  }
  return network;
}

/** The most that can be served, as far as the amounts alone tell. */
export function mostServed({ firstSupply, firstDemand }: ShippingNetwork, capacity: Float64Array): number {
  let [supply, demand] = [0, 0];
  for (let arc = firstSupply; arc < firstDemand; arc++) supply += capacity[arc];
  for (let arc = firstDemand; arc < capacity.length; arc++) demand += capacity[arc];
  return Math.min(supply, demand);
}

export function servedBy({ firstDemand, tail }: ShippingNetwork, flow: Float64Array): number {
  let served = 0;
  for (let arc = firstDemand; arc < tail.length; arc++) served += flow[arc];
  return served;
}

export function shortfallOf(demand: number, received: number, served: number): number {
  return demand - received > NO_SHORTFALL * served ? demand - received : 0;
}

export function optimumOf(network: ShippingNetwork, flow: Float64Array): Optimum {
  const { firstSupply, firstDemand, cost, capacity } = network;
  const served = servedBy(network, flow);
  let [total, unserved] = [0, 0];
  for (let arc = 0; arc < firstSupply; arc++) total += cost[arc] * flow[arc];
  for (let arc = firstDemand; arc < cost.length; arc++) unserved += shortfallOf(capacity[arc], flow[arc], served);
  return { ...optimal(total), served, unserved };
}

/** Whether the rounding of prices and flows up to these sizes is too slight to show in the optimum. */
export function isAccurate(
  network: ShippingNetwork,
  optimum: Optimum,
  largest: { price: number; flow: number },
): boolean {
  const fitsServed = largest.flow <= WIDEST_SPREAD * (optimum.served as number);
  if (fitsServed && largest.price * largest.flow <= WIDEST_SPREAD * (optimum.objective as number)) return true;
  return addsExactly(grainOf(network.cost), largest.price) && addsExactly(grainOf(network.capacity), largest.flow);
}
