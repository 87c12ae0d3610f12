import { selectorOf } from "../../model/declaring/item-finder.js";
import type { UnknownInput } from "../../model/input.js";
import { listedWeight, restated } from "../../model/unknowns.js";
import { Sum, type SumParts } from "../sum.js";
import { type GroundSet, signOf } from "./ground-set.js";
import type { Settlement } from "./settle.js";

/** The elements that a reveal still has to decide, numbered afresh: the open certain ones, then the unknown ones. */
export interface Remainder {
  readonly sign: number;
  /** Each one's number in the ground set. */
  readonly element: Int32Array;
  /** Of the certain ones, in ascending order. */
  readonly certainCost: Float64Array;
  /** Of the others, their unknowns. */
  readonly unknown: Int32Array;
  readonly forcedCount: number;
  /** Not rounded, since the unknowns may nearly cancel it. */
  readonly forcedCost: SumParts;
}

/** Leaves out the unknown elements that the forced ones span: they are never taken, however cheap. */
export function remainderOf(
  { weight, goal, unknowns }: GroundSet,
  { forced, open }: Settlement,
  isSpanned: (element: number) => boolean,
): Remainder {
  const sign = signOf(goal);
  const unknown = Int32Array.from(unknowns.item.keys()).filter((each) => !isSpanned(unknowns.item[each]));
  const { high, low, rest } = totalCost(weight, sign, forced);
  return {
    sign,
    element: Int32Array.from([...open, ...unknown.map((each) => unknowns.item[each])]),
    certainCost: Float64Array.from(open, (element) => sign * weight[element]),
    unknown,
    forcedCount: forced.length,
    forcedCost: { high, low, rest },
  };
}

export function totalCost(weight: Float64Array, sign: number, elements: Int32Array): Sum {
  const total = new Sum();
  for (let at = 0; at < elements.length; at++) total.add(sign * weight[elements[at]]);
  return total;
}

export interface RestatedRemainder {
  readonly items: { readonly key: string; readonly weight?: number }[];
  readonly unknowns: UnknownInput[];
  readonly offset: number;
}

/** A reduced instance's weights and unknowns, with the items keyed "1", "2", … in the remainder's order. */
export function restatedRemainder(remainder: Remainder, { kind, weight, unknowns }: GroundSet): RestatedRemainder {
  const { sign, element, certainCost, unknown, forcedCost } = remainder;
  const certain = certainCost.length;
  return {
    items: Array.from(element, (original, at) => ({
      key: String(at + 1),
      ...(at < certain ? { weight: weight[original] } : listedWeight(unknowns, unknown[at - certain])),
    })),
    unknowns: Array.from(unknown, (each, at) => ({
      ...restated(unknowns, each),
      [selectorOf(kind)]: String(certain + at + 1),
    })),
    offset: sign * new Sum().startAt(forcedCost).value + 0,
  };
}
