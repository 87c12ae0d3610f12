import fc from "fast-check";
import { expect } from "vitest";
import { scenarioValues } from "../../src/core/model/news/resolve-values.js";

export const goals = fc.constantFrom("MINIMIZE", "MAXIMIZE", null);

/** An element's weight, from few enough to tie often, and its promises if it is an unknown. */
export const weighings = fc.record({
  weight: fc.integer({ min: -3, max: 3 }),
  unknown: fc.option(
    fc.record({
      below: fc.option(fc.nat(3), { freq: 2 }),
      above: fc.option(fc.nat(3), { freq: 2 }),
      closes: fc.boolean(),
    }),
    { freq: 2 },
  ),
});

/** The first `most` unknowns among the weighings, whose elements are keyed by position from 1. */
export function unknownsOf(weighed, selector, most) {
  const unknowns = weighed.flatMap(({ weight, unknown }, at) =>
    unknown
      ? {
          key: `${at + 1}`,
          [selector]: `${at + 1}`,
          min: unknown.below === null ? null : weight - unknown.below,
          max: unknown.above === null ? null : weight + unknown.above,
          canBeUnavailable: unknown.closes,
        }
      : [],
  );
  return unknowns.slice(0, most);
}

/** Every way to put each unknown at either end of its range, at its default, or out of use. */
export function everyScenario(unknowns) {
  return unknowns.reduce(
    (scenarios, { key, min, max, canBeUnavailable }) => {
      const choices = [{ value: min ?? -4.5 }, { value: max ?? 4.5 }, { available: true }];
      if (canBeUnavailable) choices.push({ available: false });
      return scenarios.flatMap((scenario) => choices.map((choice) => [...scenario, { key, ...choice }]));
    },
    [[]],
  );
}

export function weightsUnder(weighed, scenario) {
  const weights = weighed.map(({ weight }) => weight);
  for (const { key, value, available } of scenario) {
    weights[key - 1] = available === false ? null : (value ?? weights[key - 1]);
  }
  return weights;
}

export function subsetsOf(count) {
  const all = [...Array(count).keys()];
  return Array.from({ length: 2 ** count }, (_, mask) => all.filter((element) => mask & (1 << element)));
}

/** The largest of the independent sets whose elements are all available, each with its weight. */
export function basesAmong(independentSets, weights) {
  const usable = independentSets.filter((set) => set.every((element) => weights[element] !== null));
  const rank = Math.max(...usable.map((set) => set.length));
  return usable
    .filter((set) => set.length === rank)
    .map((set) => ({ set, weight: set.reduce((sum, element) => sum + weights[element], 0) }));
}

export function bestWeight(bases, goal) {
  return (goal === "MAXIMIZE" ? Math.max : Math.min)(...bases.map(({ weight }) => weight));
}

/** `appraise` must weigh every basis, and turn down every other subset. */
export function holdAppraisal(problem, instance, { scenario, bases, elementCount, listingOf }) {
  const values = scenarioValues(scenario, instance.unknowns);
  const weightOf = new Map(bases.map(({ set, weight }) => [set.join(), weight]));
  const subsets = [...subsetsOf(elementCount), [0, 0], [-1], [elementCount]];
  const appraised = subsets.map((set) => problem.appraise(instance, values, listingOf(Int32Array.from(set))));
  expect(appraised).toEqual(subsets.map((set) => weightOf.get(set.join()) ?? null));
}
