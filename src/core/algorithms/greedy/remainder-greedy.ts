import { UNAVAILABLE, type Values } from "../../model/values.js";
import { Sum } from "../sum.js";
import { CostSorter } from "./cost-sorter.js";
import { greedyCost, type IndependentSet } from "./ground-set.js";
import type { Remainder } from "./remainder.js";

/** Greedy on a remainder. Only the unknowns are sorted, and then merged with the certain elements. */
export class RemainderGreedy {
  readonly remainder: Remainder;
  /** The first `takenCount` are the last run's choices, by their numbers in the remainder. */
  readonly taken: Int32Array;
  takenCount = 0;
  /** With that of the forced elements. */
  readonly cost = new Sum();
  readonly #minor: IndependentSet;
  readonly #rank: number;
  readonly #sorter: CostSorter;
  readonly #order: Int32Array;

  /** `minor` is the matroid on the remainder once the forced elements are contracted. */
  constructor(remainder: Remainder, minor: IndependentSet, rank = remainder.element.length) {
    this.remainder = remainder;
    this.taken = new Int32Array(rank);
    this.#minor = minor;
    this.#rank = rank;
    this.#sorter = new CostSorter(remainder.unknown.length);
    this.#order = new Int32Array(remainder.unknown.length);
  }

  /** The size of the whole basis that the last run found. */
  get basisSize(): number {
    return this.remainder.forcedCount + this.takenCount;
  }

  get objective(): number {
    return this.remainder.sign * this.cost.value;
  }

  run(values: Values): this {
    const { certainCost, forcedCost } = this.remainder;
    const available = this.#sortUnknowns(values);
    const order = this.#order;
    const revealed = this.#sorter.cost;
    this.#minor.clear();
    this.takenCount = 0;
    this.cost.startAt(forcedCost);
    let certain = 0;
    for (let at = 0; at < available; at++) {
      const cost = revealed[order[at]];
      for (; certain < certainCost.length && certainCost[certain] <= cost; certain++) {
        this.#offer(certain, certainCost[certain]);
      }
      this.#offer(certainCost.length + order[at], cost);
    }
    for (; certain < certainCost.length; certain++) this.#offer(certain, certainCost[certain]);
    return this;
  }

  #sortUnknowns(values: Values): number {
    const { unknown, sign } = this.remainder;
    const { cost } = this.#sorter;
    let available = 0;
    for (let at = 0; at < unknown.length; at++) {
      cost[at] = greedyCost(values[unknown[at]], sign);
      if (cost[at] !== UNAVAILABLE) this.#order[available++] = at;
    }
    this.#sorter.sort(this.#order, available);
    return available;
  }

  #offer(element: number, cost: number): void {
    if (this.takenCount === this.#rank || !this.#minor.add(element)) return;
    this.taken[this.takenCount++] = element;
    this.cost.add(cost);
  }
}
