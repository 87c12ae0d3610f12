import { DecimalSum } from "../algorithms/decimal-sum.js";
import { ROUNDING, Sum } from "../algorithms/sum.js";
import { tableOf } from "../model/items.js";
import type { ChosenItems, Instance, Problem, Traits } from "../model/problem.js";
import { kindOf } from "../model/unknowns.js";
import type { Values } from "../model/values.js";
import type { Solvers } from "./solvers.js";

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

/** The terms by which one choice weighs more than another. What they share is left out, so its size costs no digits. */
export function weightsApart(
  { problem, instance }: Solvers,
  values: Values,
  one: ChosenItems,
  other: ChosenItems,
): number[] {
  const weightOf = weigher(problem, instance, values, one);
  return [
    ...Array.from(itemsNotIn(one.items, other.items), weightOf),
    ...Array.from(itemsNotIn(other.items, one.items), (item) => -weightOf(item)),
  ];
}

/** The exact sum, or 0 where it only comes of writing the terms in binary, in which 0.1 + 0.2 is not 0.3. */
export function gapOf(terms: readonly number[]): number {
  const sum = new Sum();
  let size = 0;
  for (const term of terms) {
    sum.add(term);
    size += Math.abs(term);
  }
  const gap = sum.value;
  if (gap === 0 || !(Math.abs(gap) <= ROUNDING * size)) return gap;
  const asWritten = terms.reduce((total, term) => total.add(term), new DecimalSum());
  return Math.sign(asWritten.value) === Math.sign(gap) ? gap : 0;
}

/** How much worse a solution is than an optimum of the same values. */
export function excessOver(solvers: Solvers, values: Values, optimum: unknown, listing: unknown): number {
  const { problem, instance } = solvers;
  const gap = gapOf(weightsApart(solvers, values, problem.chosen(listing), problem.chosen(optimum)));
  return Math.max(0, problem.traits(instance.data).goal === "MINIMIZE" ? gap : -gap);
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
