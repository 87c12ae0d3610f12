import { expect, test } from "vitest";
import { CostSorter } from "../../src/core/algorithms/greedy/cost-sorter.js";
import { Random } from "../../src/core/algorithms/random.js";

const EXTREMES = [0, -0, 5e-324, -5e-324, 1e200, -1e200, Infinity, -Infinity];
const draws = {
  "whole numbers that tie": (random) => random.below(9) - 4,
  "numbers of every size": (random) => (random.fraction() - 0.5) * 10 ** (random.below(60) - 30),
  "numbers that differ in their last bits": (random) => (random.below(2) - 0.5) * (1 + random.below(5000) * 2 ** -52),
  "zeros of both signs and extremes": (random) => EXTREMES[random.below(EXTREMES.length)],
};

test.each(Object.keys(draws))("sorts %s, keeping ties in order", (name) => {
  const random = new Random(1);
  for (const count of [0, 1, 48, 49, 700, 5000]) {
    const sorter = new CostSorter(count);
    const { cost } = sorter;
    cost.set(cost.map(() => draws[name](random)));
    const order = Int32Array.from(cost.keys());
    sorter.sort(order, count);
    expect(order.join()).toBe([...cost.keys()].sort((a, b) => cost[a] - cost[b] || 0).join());
  }
});
