import { UNAVAILABLE, type Values } from "../../model/values.js";
import { Sum } from "../sum.js";
import { CostSorter } from "./cost-sorter.js";
import { type GroundSet, greedyCost, signOf } from "./ground-set.js";

/** Marks with 1 in `taken` each element of `order` that those before it do not span, and returns their number. */
export type Scan = (order: Int32Array, taken: Uint8Array) => number;

/** The loop of a `Scan`, which ends early once `most` are taken. */
export function takeEach(
  order: Int32Array,
  taken: Uint8Array,
  most: number,
  take: (element: number) => boolean,
): number {
  let count = 0;
  for (let at = 0; at < order.length && count < most; at++) {
    if (!take(order[at])) continue;
    taken[order[at]] = 1;
    count++;
  }
  return count;
}

export interface GreedyBasis {
  /** In ascending order. */
  readonly elements: Int32Array;
  readonly weight: number;
}

/** The textbook greedy on a whole ground set, which it sorts anew for each solve. */
export class FullGreedy {
  readonly #ground: GroundSet;
  readonly #sign: number;
  readonly #sorter: CostSorter;
  readonly #order: Int32Array;
  readonly #taken: Uint8Array;

  constructor(ground: GroundSet) {
    const { weight, goal } = ground;
    this.#ground = ground;
    this.#sign = signOf(goal);
    this.#sorter = new CostSorter(weight.length);
    this.#order = new Int32Array(weight.length);
    this.#taken = new Uint8Array(weight.length);
    const { cost } = this.#sorter;
    for (let element = 0; element < cost.length; element++) cost[element] = this.#sign * weight[element];
  }

  /** Several scans are views of one matroid that may each miss some independence, so the best of them counts. */
  solve(values: Values, scans: readonly Scan[]): GreedyBasis {
    const order = this.#available(values);
    this.#sorter.sort(order, order.length);
    return scans
      .map((scan) => this.#listTaken(scan(order, this.#taken.fill(0))))
      .reduce((best, basis) => {
        const larger = basis.elements.length - best.elements.length;
        return larger > 0 || (larger === 0 && this.#sign * basis.weight < this.#sign * best.weight) ? basis : best;
      });
  }

  /** The weight of the listed elements, in any order; null unless they are a basis of those that are available. */
  appraise(values: Values, scans: readonly Scan[], listed: Int32Array): number | null {
    const { cost } = this.#sorter;
    const available = this.#available(values);
    const isListed = new Uint8Array(cost.length);
    for (const element of listed) {
      if (element < 0 || element >= cost.length || isListed[element] || cost[element] === UNAVAILABLE) return null;
      isListed[element] = 1;
    }
    const order = new Int32Array(available.length);
    order.set(listed);
    order.set(
      available.filter((element) => !isListed[element]),
      listed.length,
    );
    let independent = false;
    for (const scan of scans) {
      if (scan(order, this.#taken.fill(0)) > listed.length) return null;
      independent ||= listed.every((element) => this.#taken[element] === 1);
    }
    this.#taken.set(isListed);
    return independent ? this.#listTaken(listed.length).weight : null;
  }

  #available(values: Values): Int32Array {
    const { item } = this.#ground.unknowns;
    const { cost } = this.#sorter;
    const order = this.#order;
    for (let unknown = 0; unknown < item.length; unknown++)
      cost[item[unknown]] = greedyCost(values[unknown], this.#sign);
    let count = 0;
    for (let element = 0; element < cost.length; element++) if (cost[element] !== UNAVAILABLE) order[count++] = element;
    return order.subarray(0, count);
  }

  #listTaken(count: number): GreedyBasis {
    const { cost } = this.#sorter;
    const taken = this.#taken;
    const elements = new Int32Array(count);
    for (let element = 0, at = 0; at < count; at += taken[element++]) elements[at] = element;
    const total = new Sum();
    for (let at = 0; at < count; at++) total.add(cost[elements[at]]);
    return { elements, weight: this.#sign * total.value + 0 };
  }
}
