import type { Goal } from "../../model/input.js";
import type { ItemKind } from "../../model/items.js";
import type { Traits } from "../../model/problem.js";
import type { Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE } from "../../model/values.js";

/** A matroid's elements with their listed weights. A graph's edges are one: its forests are the independent sets. */
export interface GroundSet {
  readonly kind: ItemKind;
  readonly weight: Float64Array;
  readonly goal: Goal;
  readonly unknowns: Unknowns;
}

/** All that greedy needs of a matroid. */
export interface IndependentSet {
  clear(): void;
  /** Adds an element that is not in the set, unless that would make the set dependent. */
  add(element: number): boolean;
}

/** Greedy always minimises a cost, which is the weight times this. */
export function signOf(goal: Goal): number {
  return goal === "MINIMIZE" ? 1 : -1;
}

/** An unavailable element comes last under either goal. */
export function greedyCost(weight: number, sign: number): number {
  return weight === UNAVAILABLE ? UNAVAILABLE : sign * weight;
}

export function basisTraits({ goal }: { readonly goal: Goal }): Traits {
  return { goal, favourable: goal === "MINIMIZE" ? "low" : "high", objective: "basis" };
}
