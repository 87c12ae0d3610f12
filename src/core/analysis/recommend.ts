import { signOf } from "../algorithms/greedy/ground-set.js";
import { endOfRange, extremeValues, isReal } from "../model/extremes.js";
import { optimal, type Solution } from "../model/optimum.js";
import type { Traits } from "../model/problem.js";
import { kindOf, type Unknowns } from "../model/unknowns.js";
import { LIMITLESS, type Values } from "../model/values.js";
import { addsUpWeights, excessOver } from "./compare-items.js";
import type { Solvers } from "./solvers.js";

/** A solution with the values that it is weighed by. */
export interface Supposed extends Solution {
  readonly values: Values;
}

export interface Recommendation {
  readonly solution: Supposed;
  /** Whether it took a solve of the whole instance, even if there is a kernel. */
  readonly inFull: boolean;
  /** Both are null where the solution relies on a risky unknown. */
  readonly maxRegret: number | null;
  readonly rival: Supposed | null;
  readonly askNext: number[];
}

export function canRecommend(traits: Traits, { min, max }: Unknowns, known: Values): boolean {
  if (traits.objective !== "basis") return addsUpWeights(traits);
  return known.every((value, unknown) => !Number.isNaN(value) || Number.isFinite(max[unknown] - min[unknown]));
}

/** What to commit to while some of `known` is pending. An unknown is risky if it may be unavailable or has no max. */
export function recommend(solvers: Solvers, known: Values): Recommendation {
  const { unknowns } = solvers.instance;
  const { min, max, canBeUnavailable } = unknowns;
  const pending = [...known.keys()].filter((unknown) => Number.isNaN(known[unknown]));
  const risky = pending.filter((unknown) => canBeUnavailable[unknown] || max[unknown] === Infinity);
  const middle = known.slice();
  for (const unknown of pending) {
    middle[unknown] = max[unknown] === Infinity ? min[unknown] : (min[unknown] + max[unknown]) / 2;
  }

  const safe = safeOptimum(solvers, middle, risky);
  const solution = { ...(safe ?? leastRisky(solvers, middle, risky)), values: middle };
  const own = usedAmong(solvers, pending, solution);
  if (!safe) return { solution, inFull: true, maxRegret: null, rival: null, askNext: widestFirst(unknowns, [...own]) };

  const { maxRegret, rival } = worstEvent(solvers, known, solution, own);
  const rivals = usedAmong(solvers, pending, rival);
  const contested = pending.filter((unknown) => own.has(unknown) !== rivals.has(unknown));
  return { solution, inFull: false, maxRegret, rival, askNext: widestFirst(unknowns, contested) };
}

/** The optimum without the risky unknowns; null where that costs a route its existence, or a basis an item. */
function safeOptimum(solvers: Solvers, middle: Values, risky: readonly number[]): Solution | null {
  const open = middle.slice();
  for (const unknown of risky) open[unknown] = Number.NaN;
  const safe = solvers.list(extremeValues(open, solvers.instance.unknowns, favourableEnd(solvers), "worst"));
  if (risky.length === 0) return safe;
  const { status, count } = solvers.solve(middle);
  return safe.optimum.status === status && safe.optimum.count === count && isReal(safe.optimum.objective ?? 0)
    ? safe
    : null;
}

/** The fewest risky unknowns, and then the best weight. Penalties break the promises, so no kernel may see them. */
function leastRisky({ problem, instance }: Solvers, middle: Values, risky: readonly number[]): Solution {
  const { data, unknowns } = instance;
  const unbound = { ...unknowns, min: unknowns.min.slice(), max: unknowns.max.slice() };
  const { goal, objective } = problem.traits(data);
  const sign = signOf(goal);
  for (const unknown of risky) unbound[sign > 0 ? "max" : "min"][unknown] = sign * Infinity;
  const solveInFull = problem.fullSolver({ data, unknowns: unbound });
  const solveWith = (order: readonly number[], weightOf: (unknown: number, rank: number) => number): Solution => {
    const values = middle.slice();
    for (const [rank, unknown] of order.entries()) values[unknown] = weightOf(unknown, rank);
    const { optimum, listing } = solveInFull(values);
    return { optimum: optimal(problem.appraise(instance, middle, listing) as number, optimum.count), listing };
  };

  if (objective === "basis") {
    // Only the order of the weights decides a basis, so the risky go last and keep their order.
    const bestFirst = risky.toSorted((a, b) => sign * (middle[a] - middle[b]));
    return solveWith(bestFirst, (_, rank) => sign * LIMITLESS * (rank + 1));
  }
  // A penalty above the length of any route with the fewest is enough, and one far above it drowns the lengths.
  for (let penalty = LIMITLESS; ; ) {
    const route = solveWith(risky, (unknown) => middle[unknown] + penalty);
    const length = route.optimum.objective as number;
    if (length === 0 || penalty <= 16 * length) return route;
    penalty = 2 * length;
  }
}

/** Against any rival, a solution loses most with its own items at their worst and all others at their best. */
function worstEvent(
  solvers: Solvers,
  known: Values,
  { listing, optimum }: Solution,
  own: ReadonlySet<number>,
): { maxRegret: number; rival: Supposed } {
  const { problem, instance } = solvers;
  const favourable = favourableEnd(solvers);
  const values = extremeValues(known, instance.unknowns, favourable, "best");
  for (const unknown of own) {
    values[unknown] = endOfRange(instance.unknowns, unknown, favourable === "low" ? "high" : "low");
  }
  const rival = { ...solvers.list(values), values };
  if (listing === null) return { maxRegret: 0, rival };
  const maxRegret = excessOver(solvers, values, rival.listing, listing);
  if (maxRegret > 0) return { maxRegret, rival };
  // One that only ties is no rival, and gives nothing to ask about.
  const objective = problem.appraise(instance, values, listing) as number;
  return { maxRegret, rival: { optimum: optimal(objective, optimum.count), listing, values } };
}

function usedAmong({ problem, instance }: Solvers, candidates: readonly number[], { listing }: Solution): Set<number> {
  if (listing === null) return new Set();
  const { unknowns } = instance;
  const { kind, items } = problem.chosen(listing);
  const ofKind = candidates.filter((unknown) => kindOf(unknowns, unknown) === kind);
  const unknownOf = new Map(ofKind.map((unknown) => [unknowns.item[unknown], unknown]));
  return new Set(items.filter((item) => unknownOf.has(item)).map((item) => unknownOf.get(item) as number));
}

function widestFirst({ min, max }: Unknowns, asked: readonly number[]): number[] {
  const width = (unknown: number): number => Math.min(max[unknown] - min[unknown], LIMITLESS);
  return asked.toSorted((a, b) => width(b) - width(a) || a - b);
}

function favourableEnd({ problem, instance }: Solvers): "low" | "high" {
  return problem.traits(instance.data).favourable as "low" | "high";
}
