import fc from "fast-check";
import { expect, test } from "vitest";
import { withValue } from "../../../src/core/analysis/variations.js";
import { ask, variationsOf } from "./ask.js";
import { flow, forest, route, solversFor, toys } from "./toys.js";

/** Weights are small and whole, so any bend is at a small whole number. */
function bendOf(toy, values, unknown, { min, max }) {
  const at = (value) => toy.best(withValue(values, unknown, value));
  const [first, last] = toy.isBasis ? [-5, 6] : [0, 45];
  for (let value = Math.max(first, min[unknown] + 1); value < Math.min(last, max[unknown]); value++) {
    if (at(value - 1) + at(value + 1) !== 2 * at(value)) return value;
  }
  return null;
}

test.each(["route", "forest", "basis", "flow"])("a %s's sensitivity is that of brute force", async (kind) => {
  let bends = 0;
  await fc.assert(
    fc.asyncProperty(toys(kind), fc.integer({ min: 1, max: 4 }), async (toy, size) => {
      const [solvers, values] = [await toy.solvers(), toy.values()];
      const queries = variationsOf(solvers);
      expect(ask(solvers, values, queries, size).map(({ objective }) => objective)).toEqual(
        queries.map(({ unknown, value }) => toy.best(withValue(values, unknown, value))),
      );
      const all = [...values.keys()];
      const expected = all.map((unknown) => bendOf(toy, values, unknown, solvers.instance.unknowns));
      const breakEvens = all.map((unknown) => ({ unknown, about: "breakEven" }));
      expect(ask(solvers, values, breakEvens, size)).toEqual(expected);
      bends += expected.filter((bend) => bend !== null).length;
    }),
  );
  expect(bends).toBeGreaterThan(10);
});

test.each([
  ["beside a huge route", route("s a 1", "s a 3.3", "a t 1e13"), { max: 9 }, 3.3],
  ["beside a huge route, with no max", route("s a 1", "s a 3.3", "a t 1e13"), {}, 3.3],
  ["beside a huge forest", forest("MINIMIZE", "s a 1", "s a 3.3", "a t 1e30"), { min: 0, max: 9 }, 3.3],
  ["beside a huge heaviest forest", forest("MAXIMIZE", "s a 1", "s a 3.3", "a t -1e30"), {}, 3.3],
  ["beside a huge whole flow", flow("s a 1", "a t 5", "s t 1e15"), { max: 9 }, 5],
  ["far below a value with no min", forest("MINIMIZE", "s a 1", "s a -7e40"), {}, -7e40],
  ["far above a value with no max", forest("MAXIMIZE", "s a 1", "s a 7e40"), {}, 7e40],
  ["in a huge range", forest("MINIMIZE", "s a 1", "s a 3.3"), { min: -1e90, max: 1e90 }, 3.3],
  ["among tiny weights", forest("MINIMIZE", "s a 1e-30", "s a 3e-30"), {}, 3e-30],
  ["where a route ties at the min", route("s t 0.5", "s a 0.1", "a t 0.2"), { min: 0.3, max: 1 }, null],
  ["where a long route ties at the min", route("s b 0.5", "s a 0.1", "a b 0.2", "b t 1e9"), { min: 0.3, max: 1 }, null],
  ["where a route ties at the max", route("s t 0.5", "s a 0.1", "a t 0.7"), { max: 0.8 }, null],
  ["of a road without a way round", route("s a 0.2", "a t 1234567.1"), { min: 0.1, max: 0.3 }, null],
  ["of a forest's bridge", forest("MINIMIZE", "s a 0.2", "a t 1e12"), { min: 0.1, max: 0.3 }, null],
  ["of a capacity that always helps", flow("s t 0.2", "s t 1234567890.1"), { min: 0.1, max: 0.3 }, null],
])("rounding does not decide the break-even %s", async (_, input, promises, expected) => {
  for (const onKernel of [true, false]) {
    const solvers = await solversFor(input, [{ edge: "1", ...promises }], onKernel);
    expect(ask(solvers, solvers.instance.unknowns.defaults, [{ unknown: 0, about: "breakEven" }])).toEqual([expected]);
  }
});

test("unknowns that cannot matter take two solves a group", async () => {
  const detours = Array.from({ length: 16 }, () => "s t 20");
  const unknowns = detours.map((_, at) => ({ edge: `${at + 1}`, min: 10, max: 30 }));
  const solvers = await solversFor(route(...detours, "s t 5"), unknowns);
  const queries = unknowns.flatMap((_, unknown) =>
    ["atMin", "atMax", "ifUnavailable", "breakEven"].map((about) => ({ unknown, about })),
  );
  ask(solvers, solvers.instance.unknowns.defaults, queries);
  expect(solvers.calls).toBe(1 + 2 * 2);
});
