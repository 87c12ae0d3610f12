import { signOf } from "../algorithms/greedy/ground-set.js";
import { LONG_ROUNDING, noiseAmong, ROUNDING } from "../algorithms/sum.js";
import { endOfRange, isReal } from "../model/extremes.js";
import type { ChosenItems, Traits } from "../model/problem.js";
import { LARGEST_WEIGHT, UNAVAILABLE } from "../model/values.js";
import { addsUpWeights, gapOf, weightsApart } from "./compare-items.js";
import { type Variations, withValue } from "./variations.js";

/** Objectives are trusted to place a break-even when their rounding is below this share of the values at hand. */
const PRECISION = 1e-9;
/** Where a range is open at the end that makes the item wanted, it is first tried this many times its value away. */
const REACH = 1024;

/** The ends of an unknown's range: where the objective follows its value, and where it may have stopped doing so. */
interface Ends {
  readonly sloped: number;
  readonly flat: number;
}

interface Estimate {
  readonly bend: number | null;
  readonly isSure: boolean;
}

/** False where no unknown has a number that the objective follows. */
export function hasBreakEven({ objective }: Traits): boolean {
  return objective !== "count" && objective !== "none";
}

/**
 * As one weight or capacity moves, the objective of a path, a basis or a flow is two straight lines: one of slope 1
 * while the item counts, and a flat one. This is where they meet, if that is strictly inside the range.
 */
export function breakEven(variations: Variations, unknown: number): number | null {
  const { traits, solvers } = variations;
  const { problem, instance } = solvers;
  const { unknowns } = instance;
  if (!(unknowns.min[unknown] < unknowns.max[unknown])) return null;
  if (problem.breakEven)
    return problem.breakEven(instance, variations.values, unknown, (values) => solvers.list(values));
  if (!addsUpWeights(traits) && traits.objective !== "flow") return null;
  const [low, high] = [endOfRange(unknowns, unknown, "low"), endOfRange(unknowns, unknown, "high")];
  const risesLast = traits.objective === "basis" && signOf(traits.goal) < 0;
  const ends = risesLast ? { sloped: high, flat: low } : { sloped: low, flat: high };
  const { bend, isSure } = fromObjectives(variations, unknown, ends);
  if (!addsUpWeights(traits)) return bend;
  // A path's length is rounded at every step, so what it suggests is always checked. Paths are short to list.
  return isSure && (bend === null || traits.objective === "basis") ? bend : fromItems(variations, unknown, ends);
}

/** The sloped line has risen by as much as the value has, up to the bend. */
function fromObjectives(variations: Variations, unknown: number, { sloped, flat }: Ends): Estimate {
  const now = variations.values[unknown];
  const usual = now === UNAVAILABLE ? 0 : Math.abs(now);
  const toFlat = Math.sign(flat - sloped);
  const atFlat = variations.optimumAt(unknown, flat).objective;
  if (atFlat === null || !isReal(atFlat)) return { bend: null, isSure: true };

  const reach = REACH * (1 + Math.max(usual, isReal(flat) ? Math.abs(flat) : 0));
  const start = isReal(sloped) ? sloped : -toFlat * Math.min(reach, LARGEST_WEIGHT);
  const atStart = variations.optimumAt(unknown, start).objective as number;
  const bend = start + (atFlat - atStart);
  const noise = noiseIn(variations.traits, [atFlat, atStart, start], flat);
  const isSharpAt = (value: number): boolean => noise <= PRECISION * Math.min(Math.abs(value), Math.abs(flat - sloped));
  if (toFlat * (bend - start) <= noise) {
    // Routes are chosen by their rounded lengths, so their items show no more than equal lengths do.
    const isLevel = variations.traits.objective === "path" && atFlat === atStart;
    return { bend: null, isSure: start === sloped && (isLevel || isSharpAt(start)) };
  }
  if (isReal(flat) && toFlat * (flat - bend) <= noise) return { bend: null, isSure: isSharpAt(flat) };
  return { bend, isSure: isSharpAt(bend) };
}

/** A flow has no items to check a bend by, so it is allowed the roundings of a long sum, unless all is whole. */
function noiseIn({ objective }: Traits, numbers: readonly number[], flat: number): number {
  const size = Math.max(...numbers.map(Math.abs));
  if (objective !== "flow") return ROUNDING * size;
  return noiseAmong(flat <= 2 * size ? [...numbers, flat] : numbers, LONG_ROUNDING);
}

/** What the best solution without the item weighs more than the rest of the best one with it. */
function fromItems({ solvers, values }: Variations, unknown: number, { sloped, flat }: Ends): number | null {
  const { item, min, max } = solvers.instance.unknowns;
  const chosenAt = (value: number): ChosenItems =>
    solvers.problem.chosen(solvers.list(withValue(values, unknown, value)).listing);
  const withItem = chosenAt(sloped);
  if (!withItem.items.includes(item[unknown])) return null;
  const without = chosenAt(flat);
  if (without.items.includes(item[unknown])) return null;
  const terms = weightsApart(solvers, withValue(values, unknown, 0), without, withItem);
  const sideOf = (end: number): number => (Number.isFinite(end) ? gapOf([...terms, -end]) : -end);
  return sideOf(min[unknown]) > 0 && sideOf(max[unknown]) < 0 ? gapOf(terms) : null;
}
