import { type Optimum, type Solution, sameObjective } from "../../model/optimum.js";
import { type Instance, kindOf } from "../../model/unknowns.js";
import { LIMITLESS, type Values } from "../../model/values.js";
import type { TransportData, TransportListing } from "./transport-data.js";

/** Two optima that differ by less than this share are equally good. */
const TIE = 1e-12;
/** Each step reaches a further straight piece of the objective, and few are ever needed. */
const MOST_STEPS = 200;

type Lister = (value: number) => Solution<TransportListing>;

/** The cost at which an edge stops carrying, or the least capacity or amount that does as well as its largest. */
export function transportBreakEven(
  { data, unknowns }: Instance<TransportData>,
  values: Values,
  unknown: number,
  list: (values: Values) => Solution<TransportListing>,
): number | null {
  const [kind, item] = [kindOf(unknowns, unknown), unknowns.item[unknown]];
  const sign = kind === "VERTEX" ? Math.sign(data.amount[item]) : 1;
  const [least, most] = [unknowns.min[unknown], unknowns.max[unknown]].map(Math.abs).sort((a, b) => a - b);
  const listAt: Lister = (size) => list(values.with(unknown, sign * size + 0));
  const loadIn = ({ listing }: Solution<TransportListing>): number => {
    const { edges, amounts } = listing as TransportListing;
    const { tail, head } = data.graph;
    const shareOf = (edge: number): number =>
      kind === "VERTEX" ? +(tail[edge] === item) - +(head[edge] === item) : +(edge === item);
    return Math.abs(amounts.reduce((total, amount, at) => total + shareOf(edges[at]) * amount, 0));
  };
  const finite = (total: number, cost: number): number => total + (Number.isFinite(cost) ? Math.abs(cost) : 0);
  // No way round an edge costs more than all edges together.
  const dearest =
    1 +
    2 *
      values.reduce(
        (total, value, each) => (kindOf(unknowns, each) === "EDGE" ? finite(total, value) : total),
        data.graph.weight.reduce(finite, 0),
      );
  const found =
    kind === "EDGE"
      ? lastUsefulCost(listAt, loadIn, least, Math.max(least, Math.min(most, dearest)))
      : leastLoad(listAt, loadIn, least, Math.min(most, LIMITLESS));
  const isInside = found !== null && found > least && found < Math.min(most, LIMITLESS / 2);
  return isInside && !sameObjective(found, least) && !(most < Infinity && sameObjective(found, most))
    ? sign * found
    : null;
}

/** The objective is concave in a cost and its slope is the load, so Newton's steps from below never overshoot. */
function lastUsefulCost(
  listAt: Lister,
  loadIn: (solution: Solution<TransportListing>) => number,
  least: number,
  most: number,
): number | null {
  const without = listAt(most);
  if (loadIn(without) > 0) return null;
  const flat = without.optimum.objective as number;
  let cost = least;
  for (let step = 0; step < MOST_STEPS; step++) {
    const solution = listAt(cost);
    const [load, gap] = [loadIn(solution), flat - (solution.optimum.objective as number)];
    if (load === 0 || gap <= TIE * flat) break;
    cost += gap / load;
  }
  return cost;
}

/** Less capacity first costs money, and then leaves demand unserved. */
function leastLoad(
  listAt: Lister,
  loadIn: (solution: Solution<TransportListing>) => number,
  least: number,
  most: number,
): number {
  const best = listAt(most);
  const load = loadIn(best);
  if (load <= least || load >= LIMITLESS / 2) return load;
  const { served, objective } = best.optimum as { served: number; objective: number };
  const rootOf = (from: number, scale: number, deficit: (optimum: Optimum) => number): number =>
    firstZero(from, load, (size) => {
      const lack = deficit(listAt(size).optimum);
      return lack > TIE * scale ? lack : 0;
    });
  const serving = rootOf(least, served, (optimum) => served - (optimum.served as number));
  return rootOf(serving, objective, (optimum) => (optimum.objective as number) - objective);
}

/** Of a convex function that is 0 at `high`. A secant through two points before its zero never passes that. */
function firstZero(low: number, high: number, deficitAt: (size: number) => number): number {
  let last = { size: low, deficit: low < high ? deficitAt(low) : 0 };
  if (last.deficit === 0) return low;
  let [enough, secant] = [high, Number.NaN];
  for (let step = 0; step < MOST_STEPS && !sameObjective(last.size, enough); step++) {
    if (secant >= enough || sameObjective(secant, enough)) break;
    const size = secant > last.size ? secant : (last.size + enough) / 2;
    const deficit = deficitAt(size);
    if (deficit === 0 && size === secant) return size;
    if (deficit === 0) enough = size;
    else {
      secant = size + (deficit * (size - last.size)) / (last.deficit - deficit);
      last = { size, deficit };
    }
  }
  return enough;
}
