import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { define } from "../../src/core/index.js";
import { contentsOf } from "../../src/core/library/instance.js";
import { ValueReader } from "../../src/core/library/read-values.js";
import { scenarioValues } from "../../src/core/model/news/resolve-values.js";

const edges = [
  { key: "ring", from: "depot", to: "harbour", weight: 25 },
  { key: "7", from: "depot", to: "market", weight: 4 },
  { key: "bridge", from: "market", to: "harbour", weight: 6 },
];
const route = { shortestPath: { graph: { edges }, source: "depot", target: "harbour" } };
const unknowns = [
  { edge: "bridge", min: 6, max: 30 },
  { edge: "7", canBeUnavailable: false },
];
const ends = { from: "depot", to: "harbour" };

function outcomeOf(work) {
  try {
    return [...work()];
  } catch (error) {
    if (error.code !== "BAD_USER_INPUT") throw error;
    return "refused";
  }
}

it.each([
  [{ problem: route, unknowns }],
  [{ problem: { bipartiteMatching: { graph: { edges } } }, unknowns: unknowns.map(({ edge }) => ({ edge })) }],
])("the quick readings of values take what the API's reading takes, and no more (%#)", async (definition) => {
  const contents = contentsOf(await define(definition));
  const reader = new ValueReader(contents.unknowns, null);
  const number = fc.constantFrom(-1, 1, 6, 9, 30, 31, 1e101, Infinity, Number.NaN);
  const key = fc.constantFrom("bridge", "7", "bridge", "7", "ring", "07");
  const input = fc.oneof(
    fc.record({ key, value: number }),
    fc.record({ key, available: fc.boolean() }),
    fc.record({ key, value: number, available: fc.boolean(), factor: number }, { requiredKeys: ["key"] }),
  );
  let taken = 0;
  fc.assert(
    fc.property(fc.array(input, { maxLength: 3 }), (list) => {
      const expected = outcomeOf(() => scenarioValues(list, contents.unknowns));
      const read = (values) => outcomeOf(() => reader.read(values, {}).values);
      expect(read(list)).toEqual(expected);
      if (expected !== "refused") expect(read(Float64Array.from(expected))).toEqual(expected);
      taken += Number(expected !== "refused");
      const byKey = Object.fromEntries(list.map(({ key, value, available }) => [key, value ?? available]));
      const isSame = Object.keys(byKey).length === list.length && list.every((one) => Object.keys(one).length === 2);
      if (isSame && list.every(({ factor }) => factor === undefined)) expect(read(byKey)).toEqual(expected);
    }),
    { numRuns: 1000 },
  );
  expect(taken).toBeGreaterThan(100);
});

describe("a Float64Array", () => {
  it("is in the unknowns' order, and may be reused while a table is still read", async () => {
    const kernel = (await define({ problem: { shortestPath: { graph: { edges } } }, unknowns })).reduce();
    const values = Float64Array.of(9, 1);
    const first = kernel.solve(values);
    values[0] = Infinity;
    expect([kernel.solve(values), first].map((table) => table.route(ends).objective)).toEqual([25, 10]);
  });

  it.each([
    [[9], {}, "there are 2 unknowns, but 1 values"],
    [[5, 1], {}, '"bridge" cannot be 5, which is below its min of 6'],
    [[9, Infinity], {}, '"7" cannot be unavailable'],
    [[9, Number.NaN], {}, '"7" cannot be NaN'],
    [[9, -1], { allowSurprises: true }, "at least 0"],
    [[9, 1], { everyEdge: true }, "there are 3 edges, but 2 values"],
    [[9, -1, 2], { everyEdge: true }, '"7" cannot be -1'],
    [[9, 1, Number.NaN], { everyEdge: true }, '"bridge" cannot be NaN'],
  ])("is refused as %j with %j", async (values, options, message) => {
    const kernel = (await define({ problem: route, unknowns })).reduce();
    expect(() => kernel.solve(Float64Array.from(values), options)).toThrow(message);
  });

  it("does not take 0 for an absent item", async () => {
    const instance = await define({
      problem: { bipartiteMatching: { graph: { edges } } },
      unknowns: [{ left: "market" }],
    });
    expect(() => instance.solve(Float64Array.of(0))).toThrow("give 1 where it is available");
  });
});

describe("surprises", () => {
  const allowed = { allowSurprises: true };
  const weightsOf = ({ objective, method, edges }) => [objective, method, edges.map(({ weight }) => weight)];

  it("are refused unless allowed, and then listed with their weights", async () => {
    const instance = await define({ problem: route, unknowns });
    const kernel = instance.reduce();
    expect(() => kernel.solve({ ring: 3 })).toThrow("set `allowSurprises`");
    expect(weightsOf(kernel.lift({ ring: 3 }, allowed))).toEqual([3, "HIERARCHY", [3]]);
    expect(weightsOf(kernel.lift({ ring: false, bridge: 1 }, allowed))).toEqual([5, "KERNEL", [4, 1]]);
    expect(weightsOf(kernel.lift({ ring: 99 }, allowed))).toEqual([10, "KERNEL", [4, 6]]);
    expect(weightsOf(instance.solve([{ key: "ring", factor: 0.2 }], allowed))).toEqual([5, "FULL", [5]]);
  });

  it("on every edge hold for that call alone", async () => {
    const [table, single, forest] = await Promise.all(
      [{ shortestPath: { graph: { edges } } }, route, { spanningTree: { graph: { edges } } }].map(async (problem) =>
        (await define({ problem, unknowns })).reduce(),
      ),
    );
    const busy = [Float64Array.of(8, 1, 2), { everyEdge: true }];
    const tables = [table.solve(...busy), table.solve({ ring: 9 }, allowed), table.solve()];
    for (let round = 0; round < 2; round++) {
      expect(tables.map((each) => weightsOf(each.route(ends)))).toEqual([
        [3, "HIERARCHY", [1, 2]],
        [9, "HIERARCHY", [9]],
        [10, "KERNEL", [4, 6]],
      ]);
    }
    expect(weightsOf(single.lift(...busy))).toEqual([3, "HIERARCHY", [1, 2]]);
    expect(weightsOf(forest.lift(Float64Array.of(-8, 1, 2), busy[1]))).toEqual([-7, "HIERARCHY", [-8, 1]]);
  });
});

it("a group's key closes its members, or scales them", async () => {
  const kernel = (await define({ problem: route, groups: [{ key: "centre", edges: ["7", "bridge"] }] })).reduce();
  expect([{ centre: false }, [{ key: "centre", factor: 2 }]].map((values) => kernel.solve(values).objective)).toEqual([
    25, 20,
  ]);
});
