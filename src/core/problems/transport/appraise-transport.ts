import { adjacency } from "../../algorithms/graph/adjacency.js";
import { ROUNDING } from "../../algorithms/sum.js";
import type { Instance } from "../../model/unknowns.js";
import type { Values } from "../../model/values.js";
import { fillNetwork, networkOf, optimumOf, type ShippingNetwork, servedBy } from "./shipping-network.js";
import type { TransportData, TransportListing } from "./transport-data.js";

/** The shares of what is served that rounding may leave at a vertex. */
const [SLACK, STRICT_SLACK] = [1e-9, 1e-12];

/** The flows' cost; null where they break a capacity or an amount, or more could be served. */
export function appraiseTransport(
  instance: Instance<TransportData>,
  values: Values,
  listing: TransportListing,
  strictly = false,
): number | null {
  const network = fillNetwork(networkOf(instance), values);
  const { root, firstSupply, firstDemand, tail, head, capacity, item } = network;
  const unplaced = new Map(
    Array.from(listing.edges, (edge, at) => [listing.amounts[at] < 0 ? ~edge : edge, Math.abs(listing.amounts[at])]),
  );
  if (new Set(listing.edges).size < listing.edges.length) return null;
  const [flow, sent] = [new Float64Array(item.length), new Float64Array(root)];
  for (let lane = 0; lane < firstSupply; lane++) {
    flow[lane] = unplaced.get(item[lane]) ?? 0;
    unplaced.delete(item[lane]);
    sent[tail[lane]] += flow[lane];
    sent[head[lane]] -= flow[lane];
  }
  for (let arc = firstSupply; arc < item.length; arc++) {
    flow[arc] = arc < firstDemand ? sent[item[arc]] : -sent[item[arc]];
    sent[item[arc]] = 0;
  }
  const slack = (strictly ? STRICT_SLACK : SLACK) * servedBy(network, flow);
  const fits = flow.every(
    (amount, arc) => amount >= -slack && amount <= capacity[arc] + (arc < firstSupply ? ROUNDING * amount : slack),
  );
  if (unplaced.size > 0 || !fits || sent.some((net) => Math.abs(net) > slack)) return null;
  return canServeMore(network, flow, slack) ? null : optimumOf(network, flow).objective;
}

function canServeMore(network: ShippingNetwork, flow: Float64Array, slack: number): boolean {
  const { root, firstDemand, tail, head, capacity } = network;
  const arcs = adjacency(root + 1, tail, head, true);
  const reached = new Set([root]);
  for (const vertex of reached) {
    for (let at = arcs.first[vertex]; at < arcs.first[vertex + 1]; at++) {
      const arc = arcs.edge[at];
      const isForward = tail[arc] === vertex;
      if ((isForward ? capacity[arc] - flow[arc] : flow[arc]) <= slack) continue;
      if (arc < firstDemand) reached.add(arcs.head[at]);
      else if (isForward) return true;
    }
  }
  return false;
}
