import { Sum } from "../../algorithms/sum.js";
import { type Solution, sameOptimum } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import type { AssignmentData, AssignmentListing } from "./assignment-data.js";
import { fillMarket, marketOf } from "./assignment-market.js";

/** What a few roundings of the weights as written can do to a sum, as a share of their sizes. */
const NOISE = 2 ** -50;

/** The weight at which an edge enters or leaves the optimum, or the least capacity that does as well as any. */
export function assignmentBreakEven(
  instance: Instance<AssignmentData>,
  values: Values,
  unknown: number,
  list: (values: Values) => Solution<AssignmentListing>,
): number | null {
  const [min, max] = [instance.unknowns.min[unknown], instance.unknowns.max[unknown]];
  const market = fillMarket(marketOf(instance), values);
  const listAt = (value: number): Solution<AssignmentListing> => list(values.with(unknown, value));
  const edge = market.edgeOf[unknown];
  if (edge < 0) {
    const vertex = market.vertexOf[unknown];
    const best = listAt(Math.max(min, Math.min(max, market.degree[vertex])));
    const isAtVertex = (each: number): boolean => market.tail[each] === vertex || market.head[each] === vertex;
    let [tooFew, enough] = [Math.max(min, 0) - 1, edgesOf(best).filter(isAtVertex).length];
    while (enough - tooFew > 1) {
      const middle = Math.floor((tooFew + enough) / 2);
      if (sameOptimum(listAt(middle).optimum, best.optimum)) enough = middle;
      else tooFew = middle;
    }
    return enough > Math.max(min, 0) && enough < max ? enough : null;
  }

  // No two solutions differ by more than all the other weights together, so that is as far as a break-even can lie.
  market.cost[edge] = 0;
  const reach = 1 + 2 * market.cost.reduce((total, cost) => total + (Number.isFinite(cost) ? Math.abs(cost) : 0), 0);
  const ends = [Math.min(Math.max(min, -reach), max), Math.max(Math.min(max, reach), min)];
  const [wanted, unwanted] = (market.sign > 0 ? ends : ends.toReversed()).map(
    (value) => new Set(edgesOf(listAt(value))),
  );
  if (!wanted.has(edge) || unwanted.has(edge)) return null;
  const gap = new Sum();
  let noise = 0;
  for (const [edges, others, sign] of [
    [unwanted, wanted, market.sign],
    [wanted, unwanted, -market.sign],
  ] as const) {
    for (const each of edges) {
      if (others.has(each)) continue;
      gap.add(sign * market.cost[each]);
      noise += NOISE * Math.abs(market.cost[each]);
    }
  }
  return gap.value - min > noise && max - gap.value > noise ? gap.value + 0 : null;
}

function edgesOf({ listing }: Solution<AssignmentListing>): Int32Array {
  return (listing as AssignmentListing).edges;
}
