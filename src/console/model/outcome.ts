import type { Optimum } from "../../core/model/optimum.js";
import type { Problem } from "../../core/model/problem.js";
import { formatNumber, formatOutcome, formatTravelTime } from "../parts/format.js";
import type { Model } from "./contents.js";

/** A solution as the API gives it. */
export interface MeasuredSolution {
  readonly status: Optimum["status"];
  readonly objective: number | null;
  readonly measures: unknown;
}

/** How the measure that comes before the objective, such as a forest's components, differs between two optima. */
export interface Shift {
  readonly isWorse: boolean;
  /** Such as "Components: 2, from 1". */
  readonly text: string;
}

export function measuredOptimum({ presentation: { measures = {} } }: Problem, solution: MeasuredSolution): Optimum {
  const fields = solution.measures as Readonly<Record<string, number>>;
  const measured = Object.entries(measures).map(([name, { of }]) => [of, fields[name]]);
  return { status: solution.status, objective: solution.objective, count: 0, ...Object.fromEntries(measured) };
}

/** The name of the measure that comes before the objective. */
export function leadingMeasureOf({ presentation: { measures = {} } }: Problem): string | undefined {
  return Object.keys(measures).find((name) => measures[name].worse);
}

/** By their names, for showing beside the objective. */
export function measuresOf({ presentation: { measures = {} } }: Problem, optimum: Optimum): Record<string, string> {
  if (optimum.status !== "OPTIMAL") return {};
  return Object.fromEntries(Object.entries(measures).map(([name, { of }]) => [name, formatNumber(optimum[of])]));
}

/** Null where it is the same, so that the two objectives can be compared. */
export function shiftBetween(
  { presentation: { measures = {} } }: Problem,
  before: Optimum,
  after: Optimum,
): Shift | null {
  const [name, measure] = Object.entries(measures).find(([, { worse }]) => worse) ?? [];
  if (!name || !measure || before.status !== "OPTIMAL" || after.status !== "OPTIMAL") return null;
  const [was, is] = [before[measure.of] ?? 0, after[measure.of] ?? 0];
  if (Math.abs(is - was) <= 1e-9 * Math.abs(was)) return null;
  const text = `${name[0].toUpperCase()}${name.slice(1)}: ${formatNumber(is)}, from ${formatNumber(was)}`;
  return { isWorse: is > was === (measure.worse === "higher"), text };
}

/** What an optimum leaves undone, which its objective does not show. Null where it leaves nothing. */
export function shortcomingOf({ presentation: { measures = {} } }: Problem, optimum: Optimum): string | null {
  if (optimum.status !== "OPTIMAL") return null;
  if ("components" in measures && optimum.count > 1) {
    return `The network falls apart into ${formatNumber(optimum.count)} components. The total covers only what can be joined.`;
  }
  return optimum.unserved
    ? `A demand of ${formatNumber(optimum.unserved)} is not met. The total covers only what is served.`
    : null;
}

/** The objective and, where the problem has one, the measure that comes before it. */
export function describeOptimum(problem: Problem, optimum: Optimum | null): string {
  const name = leadingMeasureOf(problem);
  const figure = name && optimum && measuresOf(problem, optimum)[name];
  return figure ? `${formatOutcome(optimum)} · ${name} ${figure}` : formatOutcome(optimum);
}

/** Null unless the objective is a route's seconds. */
export function travelTimeOf(
  { graph, hasLengths }: Model,
  solution: Pick<Optimum, "objective"> | null | undefined,
): string | null {
  const isTime = !!graph?.roads?.metres && hasLengths && !graph.capacity;
  return isTime && solution?.objective != null ? `seconds, or ${formatTravelTime(solution.objective)}` : null;
}
