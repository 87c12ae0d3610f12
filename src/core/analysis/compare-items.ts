import { Sum } from "../algorithms/sum.js";
import { tableOf } from "../model/items.js";
import type { ChosenItems, Instance, Problem, Traits } from "../model/problem.js";
import { kindOf } from "../model/unknowns.js";
import type { Values } from "../model/values.js";
import type { Solvers } from "./solvers.js";

/** What a few roundings can do to a number, as a share of its size. */
export const ROUNDING = 2 ** -50;

/** Whether an objective is the sum of the chosen items' weights. */
export function addsUpWeights({ objective }: Traits): boolean {
  return objective === "path" || objective === "basis";
}

/** The items that `others` lacks, in their own order. */
export function itemsNotIn(items: Int32Array, others: Int32Array): Int32Array {
  let last = 0;
  for (let at = 0; at < others.length; at++) last = Math.max(last, others[at]);
  const isOther = new Uint8Array(last + 1);
  for (let at = 0; at < others.length; at++) isOther[others[at]] = 1;
  return items.filter((item) => item > last || isOther[item] === 0);
}

export interface WeightGap {
  readonly gap: number;
  /** A gap this small may come of how the weights were written: 0.1 + 0.2 is not 0.3 in binary. */
  readonly noise: number;
}

/** How much more one choice weighs than another. What they share is never added up, so its size costs no digits. */
export function weightGap(
  { problem, instance }: Solvers,
  values: Values,
  one: ChosenItems,
  other: ChosenItems,
): WeightGap {
  const weightOf = weigher(problem, instance, values, one);
  const sum = new Sum();
  let size = 0;
  const add = (weight: number): void => {
    sum.add(weight);
    size += Math.abs(weight);
  };
  for (const item of itemsNotIn(one.items, other.items)) add(weightOf(item));
  for (const item of itemsNotIn(other.items, one.items)) add(-weightOf(item));
  return { gap: sum.value, noise: ROUNDING * size };
}

/** How much worse a solution is than an optimum of the same values. */
export function excessOver(solvers: Solvers, values: Values, optimum: unknown, listing: unknown): number {
  const { problem, instance } = solvers;
  const { gap, noise } = weightGap(solvers, values, problem.chosen(listing), problem.chosen(optimum));
  const excess = problem.traits(instance.data).goal === "MINIMIZE" ? gap : -gap;
  return excess > noise ? excess : 0;
}

function weigher(
  problem: Problem,
  { data, unknowns }: Instance,
  values: Values,
  { kind }: ChosenItems,
): (item: number) => number {
  const listed = tableOf(problem.items(data), kind).weight as Float64Array;
  const revealed = new Map<number, number>();
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    if (kindOf(unknowns, unknown) === kind) revealed.set(unknowns.item[unknown], values[unknown]);
  }
  return (item) => revealed.get(item) ?? listed[item];
}
