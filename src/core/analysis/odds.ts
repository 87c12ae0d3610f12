import { Sum } from "../algorithms/sum.js";
import type { Measures } from "../model/measures.js";
import { type Optimum, SOLUTION_STATUSES, type SolutionStatus } from "../model/optimum.js";
import { badInput } from "../model/refusal.js";

/** Each sample's optimum, by the sample's number. */
export interface Outcomes {
  /** A position in `SOLUTION_STATUSES`. */
  readonly status: Uint8Array;
  readonly objective: Float64Array;
  readonly count: Int32Array;
  readonly unserved: Float64Array;
}

/** Outcomes, arranged so that any question about them takes a bisection at most. */
export interface Odds {
  readonly samples: number;
  readonly withStatus: Readonly<Record<SolutionStatus, number>>;
  readonly mean: number | null;
  /** Those of the OPTIMAL samples, each list ascending. */
  readonly objectives: Float64Array;
  readonly counts: Int32Array;
  readonly unserved: Float64Array;
}

export interface Condition {
  readonly status?: SolutionStatus | null;
  readonly objectiveBelow?: number | null;
  readonly objectiveAbove?: number | null;
  readonly componentsAbove?: number | null;
  readonly pairsBelow?: number | null;
  readonly unservedAbove?: number | null;
}

export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** 95% of a normal distribution lies within this many standard deviations. */
const Z = 1.959963984540054;
const OPTIMAL = SOLUTION_STATUSES.indexOf("OPTIMAL");

export function newOutcomes(samples: number, allocate: (bytes: number) => ArrayBufferLike): Outcomes {
  return {
    status: new Uint8Array(allocate(samples)),
    objective: new Float64Array(allocate(8 * samples)),
    count: new Int32Array(allocate(4 * samples)),
    unserved: new Float64Array(allocate(8 * samples)),
  };
}

export function setOutcome(outcomes: Outcomes, sample: number, optimum: Optimum): void {
  const { status, objective, count, unserved = 0 } = optimum;
  outcomes.status[sample] = SOLUTION_STATUSES.indexOf(status);
  outcomes.objective[sample] = objective ?? Number.NaN;
  outcomes.count[sample] = count;
  outcomes.unserved[sample] = unserved;
}

export function oddsOf({ status, objective, count, unserved }: Outcomes): Odds {
  const withStatus = { OPTIMAL: 0, INFEASIBLE: 0, UNBOUNDED: 0 };
  for (const position of status) withStatus[SOLUTION_STATUSES[position]]++;
  const isOptimal = (_: number, sample: number): boolean => status[sample] === OPTIMAL;
  const objectives = objective.filter(isOptimal).sort();
  const total = new Sum();
  for (const term of objectives) total.add(term);
  const mean = objectives.length > 0 ? total.value / objectives.length : null;
  return {
    samples: status.length,
    withStatus,
    mean,
    objectives,
    counts: count.filter(isOptimal).sort(),
    unserved: unserved.filter(isOptimal).sort(),
  };
}

/** The least objective that this share of the samples does not exceed; null where that sample has no optimum. */
export function quantile({ samples, objectives }: Odds, share: number): number | null {
  if (!(share >= 0 && share <= 1)) throw badInput(`there is no quantile at ${share}: a share is from 0 to 1`);
  // Multiplying instead would put 0.07 of 100 samples beyond the seventh.
  const index = firstWhere(samples, (at) => (at + 1) / samples >= share);
  return index < objectives.length ? objectives[index] : null;
}

/** False where the condition is on a measure that the problem's solutions do not have. */
export function appliesTo({ componentsAbove, pairsBelow, unservedAbove }: Condition, measures: Measures = {}): boolean {
  const asked = { components: componentsAbove, pairs: pairsBelow, unserved: unservedAbove };
  return Object.entries(asked).every(([measure, bound]) => bound == null || measure in measures);
}

export function chance(odds: Odds, condition: Condition): Estimate {
  return wilson(samplesWhere(odds, condition), odds.samples);
}

function samplesWhere({ withStatus, objectives, counts, unserved }: Odds, condition: Condition): number {
  const { status, objectiveBelow, objectiveAbove, componentsAbove, pairsBelow, unservedAbove } = condition;
  const { length } = objectives;
  if (status != null) return withStatus[status];
  if (objectiveBelow != null) return firstWhere(length, (at) => objectives[at] >= objectiveBelow);
  if (objectiveAbove != null) return length - firstWhere(length, (at) => objectives[at] > objectiveAbove);
  if (componentsAbove != null) return length - firstWhere(length, (at) => counts[at] > componentsAbove);
  if (pairsBelow != null) return firstWhere(length, (at) => counts[at] >= pairsBelow);
  if (unservedAbove != null) return length - firstWhere(length, (at) => unserved[at] > unservedAbove);
  throw badInput(
    "a condition needs one of `status`, `objectiveBelow`, `objectiveAbove`, `componentsAbove`, `pairsBelow` and `unservedAbove`",
  );
}

function wilson(hits: number, samples: number): Estimate {
  const centre = (hits + (Z * Z) / 2) / (samples + Z * Z);
  const radius = (Z * Math.sqrt((hits * (samples - hits)) / samples + (Z * Z) / 4)) / (samples + Z * Z);
  return { value: hits / samples, low: hits === 0 ? 0 : centre - radius, high: hits === samples ? 1 : centre + radius };
}

/** For a test that holds from some index on; `length` if it never does. */
function firstWhere(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
