import { noiseAmong, ROUNDING } from "../../algorithms/sum.js";
import type { Instance } from "../../model/problem.js";
import { fillIn } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { canCarry, type MaxFlowData, type MaxFlowListing } from "./flow-data.js";

/** The share of a flow that rounding may leave at a vertex. */
const TOLERANCE = 1e-9;

/** What reaches the target; null where an amount breaks its capacity, or a vertex does not pass on what it gets. */
export function appraiseFlow(
  { data, unknowns }: Instance<MaxFlowData>,
  values: Values,
  { edges, amounts }: MaxFlowListing,
): number | null {
  const { graph, source, target } = data;
  const capacity = fillIn(graph.weight.slice(), unknowns, "EDGE", values);
  const surplus = new Float64Array(graph.vertices.count);
  for (let at = 0; at < edges.length; at++) {
    const edge = edges[at];
    const amount = amounts[at];
    const most = canCarry(data, edge) && capacity[edge] !== UNAVAILABLE ? capacity[edge] : 0;
    const excess = Math.abs(amount) - most;
    if (!(excess <= 0 || excess <= noiseAmong([amount, most], ROUNDING)) || (graph.directed && amount < 0)) return null;
    surplus[graph.tail[edge]] -= amount;
    surplus[graph.head[edge]] += amount;
  }
  const value = surplus[target];
  surplus[source] = surplus[target] = 0;
  return surplus.every((amount) => Math.abs(amount) <= TOLERANCE * value) ? value : null;
}
