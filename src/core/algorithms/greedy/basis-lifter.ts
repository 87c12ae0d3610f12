import type { Values } from "../../model/values.js";
import { Sum } from "../sum.js";
import type { GroundSet } from "./ground-set.js";
import { totalCost } from "./remainder.js";
import type { RemainderGreedy } from "./remainder-greedy.js";

export interface LiftedBasis {
  /** In ascending order. */
  readonly elements: Int32Array;
  /** Those of them that are not forced. */
  readonly choices: Int32Array;
  readonly weight: number;
}

/** Joins the forced elements to the choices of greedy's last run, and weighs them as the instance lists them. */
export function basisLifter(
  { weight }: GroundSet,
  forced: Int32Array,
): (greedy: RemainderGreedy, values: Values) => LiftedBasis {
  const forcedWeight = totalCost(weight, 1, forced);
  return ({ remainder, taken, takenCount }, values) => {
    const { element, unknown, certainCost } = remainder;
    const total = new Sum().startAt(forcedWeight);
    const choices = taken.slice(0, takenCount);
    for (const at of choices) {
      total.add(at < certainCost.length ? weight[element[at]] : values[unknown[at - certainCost.length]]);
    }
    const originals = choices.map((at) => element[at]).sort();
    return { elements: mergedInOrder(forced, originals), choices: originals, weight: total.value };
  };
}

/** Both ascend, and so does the result. */
export function mergedInOrder(many: Int32Array, few: Int32Array): Int32Array {
  const all = new Int32Array(many.length + few.length);
  let from = 0;
  for (let at = 0; at < few.length; at++) {
    for (; from < many.length && many[from] < few[at]; from++) all[from + at] = many[from];
    all[from + at] = few[at];
  }
  all.set(many.subarray(from), from + few.length);
  return all;
}
