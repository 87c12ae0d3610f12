import fc from "fast-check";
import { expect, test } from "vitest";
import { pickFromHistory } from "../../../src/core/analysis/draws.js";
import { chance, quantile } from "../../../src/core/analysis/odds.js";
import { planDraws } from "../../../src/core/analysis/plan-draws.js";
import { INFEASIBLE, optimal, UNBOUNDED } from "../../../src/core/model/optimum.js";
import { oddsFrom, samplesOf } from "./ask.js";
import { forest, GONE, solversFor, toys } from "./toys.js";

const { instance } = await solversFor(forest("MINIMIZE", "a b 1", "b c 2", "c d 3", "d a 4"), [
  { edge: "1" },
  { edge: "2" },
  { edge: "3", min: 0, max: 5, canBeUnavailable: false },
  { edge: "4" },
]);
const { unknowns } = instance;
const DRAWS = [
  { keys: ["1", "2"], chanceUnavailable: 0.25, value: { uniform: { min: -1, max: 3 } } },
  { keys: ["3"], value: { among: [0, 5, 5] } },
  { keys: ["4"], chanceUnavailable: 0.5 },
];

test("a seed's samples never change", () => {
  expect(samplesOf(DRAWS, unknowns, 4, 7).map((values) => values.join())).toEqual([
    "-0.553468270227313,-0.553468270227313,5,4",
    "0.8570240139961243,0.8570240139961243,5,4",
    "-0.5425743954256177,-0.5425743954256177,5,4",
    "-0.951432672329247,-0.951432672329247,5,4",
  ]);
  expect(Object.values(pickFromHistory(7, 6, 4)).map((list) => list.join())).toEqual([
    "0,1,2,3",
    "0,1,3,5,6",
    "4,1,3,0,5,2",
  ]);
});

test("draws follow their distributions, apart from each other", () => {
  const samples = samplesOf(DRAWS, unknowns, 20_000);
  const share = (holds) => samples.filter(holds).length / samples.length;
  expect(share(([a, b, c, d]) => a === b && (a === GONE || Math.abs(a - 1) <= 2) && c % 5 === 0 && d >= 4)).toBe(1);
  for (const [holds, expected] of [
    [([a]) => a === GONE, 0.25],
    [([a]) => a < 0, 0.75 / 4],
    [([, , c]) => c === 0, 1 / 3],
    [([a, , c, d]) => a === GONE && c === 5 && d === 4, 1 / 12],
  ]) {
    expect(Math.abs(share(holds) - expected)).toBeLessThan(0.01);
  }
});

test("changing one draw leaves the outcomes of the others", () => {
  const rest = (draws) => samplesOf(draws, unknowns, 50).map((values) => values.slice(2));
  expect(rest([{ keys: ["1"] }, ...DRAWS.slice(1)])).toEqual(rest(DRAWS));
});

test("history is picked evenly, and once for each sample", () => {
  const { rank, firstSample, sample } = pickFromHistory(1, 10_000, 5);
  expect([...rank]).toEqual([0, 1, 2, 3, 4]);
  for (const pick of rank) expect(Math.abs(firstSample[pick + 1] - firstSample[pick] - 2000)).toBeLessThan(130);
  expect(sample.toSorted().every((number, at) => number === at)).toBe(true);
});

test.each([
  [{ value: { uniform: { min: 1, max: 6 } } }, "above its max of 5"],
  [{ value: { among: [1, -1, 2] } }, "below its min of 0"],
  [{ value: { among: [5 + 2 ** -50] } }, "above its max of 5"],
  [{ value: { among: [-Number.MIN_VALUE] } }, "below its min of 0"],
  [{ value: { among: [] } }, "empty `among`"],
  [{ value: { uniform: { min: 2, max: 1 } } }, "which is lower"],
  [{ value: { among: [1e101] } }, "beyond the largest size"],
  [{ chanceUnavailable: 0.1 }, "cannot be unavailable"],
  [{ chanceUnavailable: -0.1 }, "from 0 to 1"],
  [{ keys: ["2"], chanceUnavailable: 1.1 }, "from 0 to 1"],
  [{ keys: ["1"] }, "named twice"],
  [{ keys: ["nowhere"] }, "not an unknown"],
])("the draw %j is refused by its key", (draw, words) => {
  const { keys = ["3"] } = draw;
  expect(() => planDraws([{ keys: ["1"] }, { keys, ...draw }], unknowns)).toThrow(
    expect.objectContaining({
      code: "BAD_USER_INPUT",
      details: { key: keys[0] },
      message: expect.stringContaining(words),
    }),
  );
});

test.each(["route", "forest", "basis", "flow"])("a %s's samples have the optima of brute force", async (kind) => {
  await fc.assert(
    fc.asyncProperty(toys(kind, { bounded: true }), fc.integer(), async (toy, seed) => {
      const solvers = await toy.solvers();
      const { min, max, canBeUnavailable } = solvers.instance.unknowns;
      const draws = toy.unknownItems.map((item, at) => ({
        keys: [`i${item}`],
        chanceUnavailable: 0.3 * canBeUnavailable[at],
        value: at % 2 ? { among: [min[at], max[at]] } : { uniform: { min: min[at], max: max[at] } },
      }));
      const samples = samplesOf(draws, solvers.instance.unknowns, 5, seed);
      const expected = samples.map((values) => toy.best(values)).filter((objective) => objective !== null);
      expect([...oddsFrom(samples.map(solvers.solve)).objectives]).toEqual(
        expected.sort((a, b) => a - b).map((objective) => expect.closeTo(objective, 9)),
      );
    }),
  );
});

test("means, quantiles and chances are those of counting", () => {
  const small = fc.integer({ min: -3, max: 3 });
  const optimum = fc.oneof(
    fc.constantFrom(INFEASIBLE, UNBOUNDED),
    fc.tuple(small, fc.nat(3)).map(([objective, count]) => optimal(objective, count)),
  );
  fc.assert(
    fc.property(fc.array(optimum, { minLength: 1, maxLength: 30 }), small, fc.nat(100), (optima, bound, percent) => {
      const odds = oddsFrom(optima);
      const solved = optima.filter(({ status }) => status === "OPTIMAL").sort((a, b) => a.objective - b.objective);
      const total = solved.reduce((sum, { objective }) => sum + objective, 0);
      expect(odds.mean).toBe(solved.length > 0 ? total / solved.length : null);
      const rank = Math.max(1, Math.ceil((percent * optima.length) / 100));
      expect(quantile(odds, percent / 100)).toBe(solved[rank - 1]?.objective ?? null);
      for (const [condition, met] of [
        [{ status: "UNBOUNDED" }, optima.filter((one) => one === UNBOUNDED)],
        [{ objectiveBelow: bound }, solved.filter(({ objective }) => objective < bound)],
        [{ objectiveAbove: bound }, solved.filter(({ objective }) => objective > bound)],
        [{ componentsAbove: bound }, solved.filter(({ count }) => count > bound)],
      ]) {
        const { value, low, high } = chance(odds, condition);
        expect(value).toBe(met.length / optima.length);
        // Wilson's ends are the chances from which the share is 1.96 standard errors away.
        for (const end of [low, high]) {
          expect((value - end) ** 2).toBeCloseTo((3.841458820694 * end * (1 - end)) / optima.length, 10);
        }
        expect(low <= value && value <= high && low < high).toBe(true);
      }
    }),
  );
});

test("a quantile's rank is not rounded up by its share's binary form", () => {
  expect(quantile(oddsFrom(Array.from({ length: 100 }, (_, at) => optimal(at + 1))), 0.07)).toBe(7);
});
