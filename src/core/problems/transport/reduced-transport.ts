import type { EdgeInput, UnknownInput } from "../../model/input.js";
import { keyAt } from "../../model/keys.js";
import type { Instance, ReducedInstance } from "../../model/problem.js";
import { kindOf, restated } from "../../model/unknowns.js";
import { NO_LIMIT } from "../../model/values.js";
import { edgeOfLane } from "./shipping-network.js";
import type { TransportData } from "./transport-data.js";
import type { TransportKernel } from "./transport-kernel.js";

/** The distances and the unknown edges, keyed by position. Null for a warm start, and where zones meet two-way edges. */
export function reducedTransport(
  { network, distances }: TransportKernel,
  { data: { graph, amount }, unknowns }: Instance<TransportData>,
): ReducedInstance | null {
  if (!distances || (graph.zone && !graph.directed)) return null;
  const keyOf = (vertex: number): string => keyAt(graph.vertices, vertex);
  const places = [...distances.vertex].filter((vertex) => amount[vertex] !== 0);
  // A loop keeps a supply that nothing reaches in the graph.
  const edges: EdgeInput[] = [0, ...places].map((vertex) => ({ from: keyOf(vertex), to: keyOf(vertex), weight: 0 }));
  const keptAs = new Map<number, string>();
  for (let lane = 0; lane < network.firstSupply; lane++) {
    const ends = { from: keyOf(distances.vertex[network.tail[lane]]), to: keyOf(distances.vertex[network.head[lane]]) };
    const edge = edgeOfLane(network.item[lane]);
    if (distances.origin[lane] < 0) edges.push({ ...ends, weight: network.cost[lane] });
    else if (!keptAs.has(edge)) {
      const [weight, capacity] = [graph.weight[edge], graph.capacity[edge]];
      edges.push({ ...ends, ...(!Number.isNaN(weight) && { weight }), ...(capacity < NO_LIMIT && { capacity }) });
      keptAs.set(edge, String(edges.length));
    }
  }
  const kept = Array.from(unknowns.item).flatMap((item, unknown): UnknownInput[] => {
    const [kind, edge] = [kindOf(unknowns, unknown), keptAs.get(item)];
    if (kind === "VERTEX") return [{ ...restated(unknowns, unknown), vertex: keyOf(item) }];
    return edge ? [{ ...restated(unknowns, unknown), edge, ...(kind === "CAPACITY" && { of: kind }) }] : [];
  });
  const supplies = (places.length > 0 ? places : [0]).map((vertex) => ({
    vertex: keyOf(vertex),
    amount: amount[vertex],
  }));
  return {
    problem: { transport: { graph: { edges }, directed: graph.directed, supplies } },
    unknowns: kept,
    offset: 0,
  };
}
