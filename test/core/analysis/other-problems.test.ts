import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { itemsNotIn } from "../../../src/core/analysis/compare-items.js";
import { costOfStaying } from "../../../src/core/analysis/cost-of-staying.js";
import { canRecommend } from "../../../src/core/analysis/recommend.js";
import { withValue } from "../../../src/core/analysis/variations.js";
import { extremeValues } from "../../../src/core/model/extremes.js";
import { keyAt } from "../../../src/core/model/keys.js";
import { ask, oddsFrom, samplesOf, variationsOf } from "./ask.js";
import { otherToys } from "./other-toys.js";
import { GONE, solversFor } from "./toys.js";

const RUNS = fc.readConfigureGlobal().numRuns;
const near = (objective) => (objective === null ? null : expect.closeTo(objective, 9));

function forEveryToy(kind, check) {
  const checkOne = async (toy, onKernel, seed) => check(toy, await solversFor(toy.input, toy.unknowns, onKernel), seed);
  const numRuns = Math.ceil(RUNS / (kind === "program" ? 10 : 4));
  return fc.assert(fc.asyncProperty(otherToys[kind], fc.boolean(), fc.nat(), checkOne), { numRuns });
}

describe.each(Object.keys(otherToys))("for a %s, brute force agrees with", (kind) => {
  test("the best and the worst case, where there are any", () =>
    forEveryToy(kind, (toy, { problem, instance: { data, unknowns }, solve }, seed) => {
      const traits = problem.traits(data);
      const known = toy.now.map((value, unknown) => ((seed >> unknown) & 1 ? value : Number.NaN));
      expect(canRecommend(traits, unknowns, known)).toBe(false);
      expect(traits.favourable === null).toBe(kind === "cover" || kind === "program");
      if (traits.favourable === null) return;
      const outcomes = [...known]
        .reduce(
          (partial, value, unknown) => {
            const choices = Number.isNaN(value) ? [1, unknowns.canBeUnavailable[unknown] ? GONE : 1] : [value];
            return partial.flatMap((values) => choices.map((choice) => [...values, choice]));
          },
          [[]],
        )
        .map(toy.best);
      const at = (extreme) => solve(extremeValues(known, unknowns, traits.favourable, extreme)).objective;
      expect([at("best"), at("worst")]).toEqual([Math.max(...outcomes), Math.min(...outcomes)]);
    }));

  test("sensitivity", () =>
    forEveryToy(kind, (toy, solvers, seed) => {
      const queries = variationsOf(solvers);
      expect(ask(solvers, toy.now, queries, 1 + (seed % 4)).map(({ objective }) => objective)).toEqual(
        queries.map(({ unknown, value }) => near(toy.best(withValue(toy.now, unknown, value)))),
      );
      expect(ask(solvers, toy.now, [{ unknown: 0, about: "breakEven" }])).toEqual([null]);
    }));

  test("a simulation", () =>
    forEveryToy(kind, (toy, { instance: { unknowns }, solve }, seed) => {
      const draws = toy.unknowns.map(({ min, max }, unknown) => ({
        keys: [keyAt(unknowns.keys, unknown)],
        chanceUnavailable: 0.3 * unknowns.canBeUnavailable[unknown],
        value: min === undefined ? null : { among: [min, 0, max] },
      }));
      const samples = samplesOf(draws, unknowns, 3, seed);
      const solved = samples.map(toy.best).filter((objective) => objective !== null);
      const { objectives, withStatus } = oddsFrom(samples.map(solve));
      expect([...objectives]).toEqual(solved.sort((a, b) => a - b).map(near));
      expect(withStatus.INFEASIBLE + withStatus.UNBOUNDED).toBe(samples.length - solved.length);
    }));

  test("what changed, and the cost of staying", async () => {
    const seen = new Set();
    await forEveryToy(kind, (toy, solvers) => {
      const reveals = [toy.now, toy.earlier, solvers.instance.unknowns.defaults];
      const solved = reveals.map((values) => ({ values, ...solvers.list(values) })).filter(({ listing }) => listing);
      for (const { listing: earlier } of solved) {
        for (const { values, optimum, listing } of solved) {
          const worth = toy.worth(earlier, values, solvers.instance.data);
          const expected = worth === null ? null : Math.abs(worth - toy.best(values));
          expect(costOfStaying(solvers, { earlier, values, listing, ...optimum })).toEqual(near(expected));
          seen.add(expected && "some");
          const [old, now] = [earlier, listing].map((listed) => solvers.problem.chosen(listed).items);
          const [wasUsed, isUsed] = [earlier, listing].map(toy.itemsOf);
          expect([...itemsNotIn(now, old)]).toEqual(isUsed.filter((item) => !wasUsed.includes(item)));
        }
      }
    });
    expect(seen).toEqual(new Set([null, 0, "some"]));
  });
});
