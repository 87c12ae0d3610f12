import { unknownOfItem } from "../../model/unknowns.js";
import { UNAVAILABLE } from "../../model/values.js";
import { indicesWhere } from "../indices-where.js";
import { CostSorter } from "./cost-sorter.js";
import { type GroundSet, type IndependentSet, signOf } from "./ground-set.js";

/** The certain elements that some reveal may need. Together they are independent. */
export interface Settlement {
  /** In the best basis of every reveal; in ascending order. */
  readonly forced: Int32Array;
  /** No more than there are unknowns; cheapest first. */
  readonly open: Int32Array;
}

/**
 * Theorems 1 and 2, with promises. Greedy takes an element exactly if those before it do not span it, so a certain
 * element's fate turns only on which unknowns come before it. Both passes order by cost and then by number: the
 * argument needs one order.
 */
export function settle(ground: GroundSet, set: IndependentSet): Settlement {
  const { weight, goal, kind, unknowns } = ground;
  const sign = signOf(goal);
  const unknownOf = unknownOfItem(unknowns, kind, weight.length);
  const sorter = new CostSorter(weight.length);
  const { cost } = sorter;
  const [best, worst] = sign > 0 ? [unknowns.min, unknowns.max] : [unknowns.max, unknowns.min];

  /** Runs greedy on the elements that have a cost, and returns the certain ones that it leaves out, cheapest first. */
  const leftOut = (costOfUnknown: (unknown: number) => number): Int32Array => {
    for (let unknown = 0; unknown < unknowns.count; unknown++) cost[unknowns.item[unknown]] = costOfUnknown(unknown);
    const order = indicesWhere(cost.length, (element) => cost[element] !== UNAVAILABLE);
    sorter.sort(order, order.length);
    set.clear();
    let count = 0;
    for (let at = 0; at < order.length; at++) {
      if (!set.add(order[at]) && unknownOf[order[at]] < 0) order[count++] = order[at];
    }
    return order.slice(0, count);
  };
  const remove = (elements: Int32Array): void => {
    for (let at = 0; at < elements.length; at++) cost[elements[at]] = UNAVAILABLE;
  };

  for (let element = 0; element < cost.length; element++) cost[element] = sign * weight[element];
  // What cheaper elements span while every unknown is at its worst, they span in every reveal.
  const dropped = leftOut((unknown) => (unknowns.canBeUnavailable[unknown] ? UNAVAILABLE : sign * worst[unknown]));
  remove(dropped);
  // What is taken while every unknown is at its best is always taken. The rest is independent, so each unknown
  // pushes out one element at most.
  const open = leftOut((unknown) => sign * best[unknown]);
  remove(open);
  const forced = indicesWhere(cost.length, (element) => unknownOf[element] < 0 && cost[element] !== UNAVAILABLE);
  return { forced, open };
}
