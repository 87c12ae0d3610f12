import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { extremeValues, inRealTerms } from "../../../src/core/model/extremes.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { sameObjective, sameOptimum } from "../../../src/core/model/optimum.js";
import { reductionOf } from "../../../src/core/model/problem.js";
import { UNAVAILABLE } from "../../../src/core/model/values.js";
import { transport } from "../../../src/core/problems/transport/transport.js";
import { holdProblem } from "../../support/hold-problem.js";
import { cheapestShipment, NUMBERS, transportCases, tryEveryShipment } from "./every-shipment.js";

const fewerRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) };
const reduction = reductionOf(transport);
const inputOf = (edges, amounts) => ({
  graph: { edges: edges.map(([from, to, weight, capacity]) => ({ from, to, weight, capacity })) },
  supplies: Object.entries(amounts).map(([vertex, amount]) => ({ vertex, amount })),
});

async function hold({ networkIn, ...registered }, oracle, exponent) {
  const bests = new Map(registered.scenarios.map((scenario) => [scenario, oracle(...networkIn(scenario))]));
  const expected = (scenario) => Number(`${bests.get(scenario).cost}e${2 * exponent}`);
  const { instance, kernel } = await holdProblem(transport, { ...registered, expected });
  for (const [scenario, { served }] of bests) {
    const optimum = reduction.solver(kernel)(scenarioValues(scenario, instance.unknowns));
    const demand = networkIn(scenario)[1].reduce((sum, amount) => sum + BigInt(Math.max(0, -amount)), 0n);
    expect(sameObjective(optimum.served, Number(`${served}e${exponent}`))).toBe(true);
    if (demand === BigInt(served)) expect(optimum.unserved).toBe(0);
  }
}

it("agrees with trying every flow", async () => {
  const cases = transportCases({ ...NUMBERS.whole, amount: fc.nat(2) }, { mostEdges: 4, isLimited: fc.constant(true) });
  await fc.assert(
    fc.asyncProperty(cases, (given) => hold(given, tryEveryShipment, 0)),
    fewerRuns,
  );
});

it.each(Object.keys(NUMBERS))("agrees with exact augmenting paths on %s numbers", async (kind) => {
  await fc.assert(
    fc.asyncProperty(transportCases(NUMBERS[kind]), (given) => hold(given, cheapestShipment, NUMBERS[kind].exponent)),
    fewerRuns,
  );
});

it.each([
  ["with capacities, as a warm start", true, 1],
  ["without costs", true, 0],
  ["without capacities, on distances alone", false, 1],
])("ships across a larger mesh %s", async (_, isLimited, scale) => {
  const random = new Random(1);
  const edges = Array.from({ length: 1160 }, (_, at) => {
    const from = at >> 1;
    return [
      `${from}`,
      `${from + (at & 1 ? 1 : 20)}`,
      scale * random.fraction(),
      isLimited ? 1 + 5 * random.fraction() : null,
    ];
  });
  const places = Array.from({ length: 20 }, (_, at) => [`${29 * at}`, (at & 1 ? -9 : 9) * (0.5 + random.fraction())]);
  const unknowns = [
    ...places.slice(0, 8).map(([vertex]) => ({ vertex })),
    ...[59, 117, 175].flatMap((edge) => [
      { key: `cost ${edge}`, edge: `${edge}` },
      { key: `room ${edge}`, edge: `${edge + 1}`, of: "CAPACITY", max: 9 },
    ]),
  ];
  const instance = await defineInstance(
    transport,
    { ...inputOf(edges, Object.fromEntries(places)), directed: false },
    unknowns,
  );
  const kernel = reduction.reduce(instance, 1);
  expect(reduction.size(kernel).vertices).toBe(isLimited ? 600 : 26);
  const [solve, lift, solveInFull] = [
    reduction.solver(kernel),
    reduction.lifter(kernel, instance),
    transport.fullSolver(instance),
  ];
  for (let round = 0; round < 20; round++) {
    const values = instance.unknowns.defaults.map((usual) =>
      random.below(6) ? (usual || 3) * 1.5 * random.fraction() : UNAVAILABLE,
    );
    const { optimum } = solveInFull(values);
    expect(sameOptimum(solve(values), optimum)).toBe(true);
    expect(sameObjective(transport.appraise(instance, values, lift(values).listing), optimum.objective)).toBe(true);
  }
});

describe("deciding", () => {
  const roads = [
    ["near", "shop", 1, 3],
    ["far", "shop", 4],
    ["far", "near", 2],
  ];
  const input = inputOf(roads, { near: 2, far: 10, shop: -6 });

  it.each([
    [{ edge: "1" }, "best", { objective: 14, served: 6 }],
    [{ edge: "1", of: "CAPACITY" }, "best", { objective: 14, served: 6 }],
    [{ vertex: "shop" }, "best", { objective: 41, served: 12 }],
    [{ edge: "2" }, "worst", { objective: 5, served: 3, unserved: 3 }],
    [{ edge: "2", canBeUnavailable: false }, "worst", { status: "UNBOUNDED" }],
    [{ edge: "1", canBeUnavailable: false }, "worst", { objective: 24, served: 6 }],
  ])("with %j pending, has a %s case of %j", async (unknown, extreme, expected) => {
    const instance = await defineInstance(transport, input, [unknown]);
    const values = extremeValues(Float64Array.of(Number.NaN), instance.unknowns, "low", extreme);
    expect(inRealTerms(reduction.solver(reduction.reduce(instance, 1))(values))).toMatchObject(expected);
    expect(inRealTerms(transport.fullSolver(instance)(values).optimum)).toMatchObject(expected);
  });

  it("finds each break-even where trying every whole value does", async () => {
    await fc.assert(
      fc.asyncProperty(
        transportCases(NUMBERS.whole, { mostEdges: 7 }),
        fc.nat(),
        async ({ input, unknowns, sources }, pick) => {
          fc.pre(unknowns.length > 0);
          const unknown = unknowns[pick % unknowns.length];
          const instance = await defineInstance(transport, input, [unknown], sources);
          const list = transport.fullSolver(instance);
          const sign = instance.unknowns.min[0] < 0 ? -1 : 1;
          const at = (size) => list(Float64Array.of(sign * size)).optimum;
          const found = transport.breakEven(instance, instance.unknowns.defaults, 0, list);
          let size = 0;
          for (const far = at(1000); size < 100 && !sameOptimum(at(size), far); ) size++;
          expect(found).toEqual(size === 0 || size === 100 ? null : expect.closeTo(sign * size, 8));
        },
      ),
      fewerRuns,
    );
  });

  it("appraises no flows that serve less than can be, or break a limit", async () => {
    const instance = await defineInstance(transport, input, []);
    const appraise = (...amounts) =>
      transport.appraise(instance, new Float64Array(0), {
        edges: Int32Array.of(0, 1, 2),
        amounts: Float64Array.from(amounts),
      });
    expect([appraise(3, 3, 1), appraise(3, 2, 1), appraise(4, 2, 2), appraise(3, 3, 0.5), appraise(1, 5, -1)]).toEqual([
      17,
      null,
      null,
      null,
      null,
    ]);
  });
});

it.each([
  [{ supplies: [{ vertex: "x", amount: 1 }] }, [], /no vertex "x"/, "x"],
  [{ graph: { edges: [{ key: "ferry", from: "s", to: "t", weight: -1 }] } }, [], /a cost must be at least 0/, "ferry"],
  [
    { graph: { edges: [{ key: "ferry", from: "s", to: "t", capacity: -1 }] } },
    [],
    /a capacity must be at least 0/,
    "ferry",
  ],
  [{}, [{ vertex: "via" }], /neither a supply nor a demand/, "via"],
  [{}, [{ vertex: "t", max: 1 }], /a demand is at most 0/, "t"],
  [{}, [{ vertex: "s", min: -1 }], /a supply is at least 0/, "s"],
])("refuses %j with the unknowns %j by its key", async (change, unknowns, message, key) => {
  const defining = defineInstance(
    transport,
    {
      ...inputOf(
        [
          ["s", "via", 1],
          ["via", "t", 1],
        ],
        { s: 1, t: -1 },
      ),
      ...change,
    },
    unknowns,
  );
  await expect(defining).rejects.toThrow(message);
  await expect(defining).rejects.toMatchObject({ details: { key } });
});
