import fc from "fast-check";
import { expect, test } from "vitest";
import { costOfStaying } from "../../../src/core/analysis/cost-of-staying.js";
import { recommend } from "../../../src/core/analysis/recommend.js";
import { ask } from "./ask.js";
import { flow, forest, route, solversFor } from "./toys.js";

const MAKERS = { route, forest: (...edges) => forest("MINIMIZE", ...edges), flow };
const small = fc.integer({ min: 1, max: 9 });
const huge = fc.constantFrom(1e10, 1e13, 1e15, 4e15);
const RUNS = { numRuns: 40 };

const breakEvenAt = (solvers, value) => ask(solvers, Float64Array.of(value), [{ unknown: 0, about: "breakEven" }])[0];

function staying(solvers, before, after) {
  const values = Float64Array.of(after);
  const { optimum, listing } = solvers.list(values);
  return costOfStaying(solvers, {
    earlier: solvers.list(Float64Array.of(before)).listing,
    values,
    listing,
    ...optimum,
  });
}

test.each(["route", "forest", "flow"])("the present value has no say in a %s's break-even", async (kind) => {
  for (const onKernel of [true, false]) {
    const input = kind === "flow" ? flow("s a 1", "a t 0.5") : MAKERS[kind]("s t 1", "s t 0.5");
    const solvers = await solversFor(input, [{ edge: "1", min: 0, max: 1e15 }], onKernel);
    expect([0, 1e-20, 999999999, 1e15].map((value) => breakEvenAt(solvers, value))).toEqual([0.5, 0.5, 0.5, 0.5]);
  }
});

test.each(["route", "forest", "flow"])("a %s's break-even is found next to a huge end of its range", (kind) =>
  fc.assert(
    fc.asyncProperty(huge, small, small, fc.boolean(), async (base, below, above, onKernel) => {
      const edges = kind === "flow" ? [`s a ${base}`, `a t ${base}`] : [`s t ${base}`, `s t ${base}`];
      const unknown = { edge: "1", min: base - below, max: base + above };
      expect(breakEvenAt(await solversFor(MAKERS[kind](...edges), [unknown], onKernel), base)).toBe(base);
    }),
    RUNS,
  ),
);

test.each(["route", "forest"])("a %s's small regret and cost of staying show between huge weights", (kind) =>
  fc.assert(
    fc.asyncProperty(huge, small, fc.boolean(), async (base, regret, onKernel) => {
      const unknown = { edge: "1", min: base - 20, max: base + regret, canBeUnavailable: false };
      const solvers = await solversFor(MAKERS[kind](`s t ${base}`, `s t ${base}`), [unknown], onKernel);
      expect(recommend(solvers, Float64Array.of(Number.NaN))).toMatchObject({ maxRegret: regret, askNext: [0] });
      expect(staying(solvers, base - 1, base + regret)).toBe(regret);
    }),
    RUNS,
  ),
);

test("weights that tie as they were written leave no regret, at any size", async () => {
  for (const power of [-30, -1, 0, 23, 60]) {
    const [first, second, both] = [1.1, 2.2, 3.3].map((digits) => Number(`${digits}e${power}`));
    const input = route(`s a ${first}`, `a t ${second}`, `s t ${both}`);
    const solvers = await solversFor(input, [{ edge: "1", min: 0, max: first, canBeUnavailable: false }]);
    expect(recommend(solvers, Float64Array.of(Number.NaN)).maxRegret).toBe(0);
  }
});

test("a huge flow no longer fits a capacity that drops a little, and loses what it rises by", () =>
  fc.assert(
    fc.asyncProperty(huge, small, fc.boolean(), async (base, step, onKernel) => {
      const solvers = await solversFor(flow(`s t ${base}`), [{ edge: "1", max: 2 * base }], onKernel);
      expect([-step, 0, step].map((change) => staying(solvers, base, base + change))).toEqual([null, 0, step]);
    }),
    { ...RUNS, examples: [[1e10, 5, true]] },
  ));

test("a flow still fits a capacity that it passes by rounding alone", async () => {
  const solvers = await solversFor(flow("a t 1", "s a 0.1", "s a 0.2"), [{ edge: "1" }]);
  expect(staying(solvers, 1, 0.3)).toBe(0);
});
