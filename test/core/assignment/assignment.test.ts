import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { extremeValues, inRealTerms } from "../../../src/core/model/extremes.js";
import { reductionOf } from "../../../src/core/model/problem.js";
import { UNAVAILABLE } from "../../../src/core/model/values.js";
import { assignment } from "../../../src/core/problems/assignment/assignment.js";
import { holdProblem } from "../../support/hold-problem.js";
import { everyRoster, leastOf, rosterCases, WEIGHTS } from "./every-roster.js";

const fewerRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) };
const reduction = reductionOf(assignment);
const graphOf = (...edges) => ({ edges: edges.map(([from, to, weight]) => ({ from, to, weight })) });

describe("against every roster", () => {
  it.each(Object.keys(WEIGHTS))("agrees on %s weights", async (kind) => {
    const { weight, exactly, unit = 1 } = WEIGHTS[kind];
    await fc.assert(
      fc.asyncProperty(rosterCases(weight), async ({ sign, edgesIn, capacitiesIn, ...registered }) => {
        const scoreOf = (edges, roster) => [
          -roster.length,
          BigInt(sign) * roster.reduce((sum, edge) => sum + exactly(edges[edge].weight), 0n),
        ];
        const bests = new Map(
          registered.scenarios.map((scenario) => {
            const edges = edgesIn(scenario);
            return [
              scenario,
              leastOf(everyRoster(edges, capacitiesIn(scenario)).map((roster) => scoreOf(edges, roster))),
            ];
          }),
        );
        await holdProblem(assignment, {
          ...registered,
          expected: (scenario) => (sign * Number(bests.get(scenario)[1])) / unit + 0,
          witness: ({ edges }, scenario) => expect(edges.length).toBe(0 - bests.get(scenario)[0]),
        });
      }),
      fewerRuns,
    );
  });
});

it("repairs a larger roster as the full solver solves it, and drops edges that never matter", async () => {
  const random = new Random(1);
  const edges = Array.from({ length: 1500 }, (_, at) => [`l${at % 100}`, `r${random.below(80)}`, random.fraction()]);
  const unknowns = [
    { right: edges[0][1], max: 3 },
    ...[1, 2, 3, 4].flatMap((at) => [{ left: `l${at}`, max: 4 }, { edge: `${at}` }]),
  ];
  const instance = await defineInstance(assignment, { graph: graphOf(...edges), rightCapacity: 2 }, unknowns);
  const kernel = reduction.reduce(instance, 1);
  const [solve, solveInFull] = [reduction.solver(kernel), assignment.fullSolver(instance)];
  expect(reduction.size(kernel).items).toBeLessThan(750);
  for (let round = 0; round < 50; round++) {
    const draw = (unknown) => (unknowns[unknown].edge ? 2 * random.fraction() - 1 : random.below(4));
    const values = instance.unknowns.defaults.map((_, unknown) => (random.below(5) ? draw(unknown) : UNAVAILABLE));
    const { optimum } = solveInFull(values);
    expect(solve(values)).toEqual({ ...optimum, objective: expect.closeTo(optimum.objective, 10) });
  }
});

describe("deciding", () => {
  const graph = graphOf(["ann", "early", 1], ["ann", "late", 4], ["bob", "early", 2], ["bob", "late", 9]);

  it.each([
    [{ edge: "1" }, "best", { status: "UNBOUNDED" }],
    [{ edge: "1", min: -5 }, "best", { objective: 4, count: 2 }],
    [{ edge: "1", canBeUnavailable: false }, "worst", { objective: 6, count: 2 }],
    [{ left: "ann" }, "best", { objective: 5, count: 2 }],
    [{ left: "ann" }, "worst", { objective: 2, count: 1 }],
  ])("with %j pending, has a %s case of %j", async (unknown, extreme, expected) => {
    const instance = await defineInstance(assignment, { graph }, [unknown]);
    const values = extremeValues(Float64Array.of(Number.NaN), instance.unknowns, "low", extreme);
    expect(inRealTerms(reduction.solver(reduction.reduce(instance, 1))(values))).toMatchObject(expected);
    expect(inRealTerms(assignment.fullSolver(instance)(values).optimum)).toMatchObject(expected);
  });

  it.each([
    [{ edge: "1" }, -3],
    [{ edge: "2" }, 8],
    [{ edge: "2", max: 7 }, null],
    [{ left: "ann" }, 2],
    [{ left: "bob" }, 1],
  ])("finds the break-even of %j at %s", async (unknown, expected) => {
    const instance = await defineInstance(assignment, { graph }, [unknown]);
    expect(assignment.breakEven(instance, instance.unknowns.defaults, 0, assignment.fullSolver(instance))).toBe(
      expected,
    );
  });
});

it.each([
  [{ capacities: [{ left: "ann", capacity: -1 }] }, [], /capacity of "ann" cannot be -1/],
  [{ capacities: [{ left: "ann", capacity: 1.5 }] }, [], /whole number/],
  [{ capacities: [{ right: "ann", capacity: 1 }] }, [], /no right vertex "ann"/],
  [{ capacities: [{ left: "ann", right: "early", capacity: 1 }] }, [], /exactly one of `left` and `right`/],
  [{ capacities: [1, 2].map((capacity) => ({ left: "ann", capacity })) }, [], /given twice/],
  [{}, [{ left: "ann", max: 2.5 }], /whole number/],
])("refuses %j with the unknowns %j by its key", async (input, unknowns, message) => {
  const defining = defineInstance(assignment, { graph: graphOf(["ann", "early", 1]), ...input }, unknowns);
  await expect(defining).rejects.toThrow(message);
  await expect(defining).rejects.toMatchObject({ details: { key: "ann" } });
});
