import { LONG_ROUNDING, noiseAmong } from "../algorithms/sum.js";
import type { Goal } from "./input.js";
import type { Optimum } from "./optimum.js";

/** A number that a solution has beside its objective. */
export interface SolutionMeasure {
  readonly of: "count" | "served" | "unserved";
  /** Set on the one measure that comes before the objective, as a forest's components do. */
  readonly worse?: "higher" | "lower";
}

export type Measures = Readonly<Record<string, SolutionMeasure>>;

/** An outcome as three numbers that are compared in turn. Higher is worse. */
export type Severity = readonly [status: number, measure: number, objective: number];

const STATUS_SEVERITY = { UNBOUNDED: -1, OPTIMAL: 0, INFEASIBLE: 1 };

/** Worse is INFEASIBLE; then a worse measure, such as more components or fewer pairs; then a worse objective. */
export function severityReader(measures: Measures | undefined, goal: Goal): (optimum: Optimum) => Severity {
  const first = Object.values(measures ?? {}).find(({ worse }) => worse);
  const [measureSign, objectiveSign] = [first?.worse === "higher" ? 1 : -1, goal === "MINIMIZE" ? 1 : -1];
  return (optimum) => [
    STATUS_SEVERITY[optimum.status],
    first ? measureSign * (optimum[first.of] ?? 0) : 0,
    objectiveSign * (optimum.objective ?? 0),
  ];
}

export function compareSeverities(one: Severity, other: Severity): number {
  return one[0] - other[0] || one[1] - other[1] || one[2] - other[2];
}

/** By more than a solver's rounding. */
export function isWorse(one: Severity, other: Severity): boolean {
  for (let at = 0; at < one.length; at++) {
    const gap = one[at] - other[at];
    if (gap !== 0 && Math.abs(gap) > noiseAmong([one[at], other[at]], LONG_ROUNDING)) return gap > 0;
  }
  return false;
}
