import fc from "fast-check";
import { expect, it } from "vitest";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { assignment } from "../../../src/core/problems/assignment/assignment.js";
import { bipartiteMatching } from "../../../src/core/problems/bipartite-matching/bipartite-matching.js";
import { everyRoster, leastOf, rosterCases, WEIGHTS } from "./every-roster.js";

const fewerRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) };
const someEdges = (most) => fc.uniqueArray(fc.nat(11), { maxLength: most });

/** Holds one replanning against every roster, and returns its solution unless the pins were rightly refused. */
function holdReplanning(replan, values, { edges, capacityOf, costOf, plan, pin, movePenalty, penalty }) {
  const [planned, pinned] = [plan, pin].map((list) => Int32Array.from(list.filter((edge) => edge < edges.length)));
  const scoreOf = (roster) => {
    const moves = planned.filter((edge) => !roster.includes(edge)).length;
    return [-roster.length, roster.reduce((sum, edge) => sum + costOf(edges[edge]), BigInt(moves) * penalty), moves];
  };
  const rosters = everyRoster(edges, capacityOf).filter((roster) => pinned.every((edge) => roster.includes(edge)));
  const solve = () => replan(values, { plan: planned, pin: pinned, movePenalty });
  if (rosters.length === 0) return void expect(solve).toThrow(/the pin "\d+" cannot hold/);
  const solution = solve();
  const roster = [...solution.listing.edges];
  expect(rosters.map(String)).toContain(String(roster));
  const [found, best] = [scoreOf(roster), leastOf(rosters.map(scoreOf))];
  // Weights that agree to twelve digits are a tie, which fewer moves may then settle.
  const isTie = Number(found[1] - best[1]) <= 1e-12 * Math.abs(Number(best[1]));
  expect([found[0], isTie, found[2] <= best[2]]).toEqual([best[0], true, true]);
  return solution;
}

it.each(Object.keys(WEIGHTS))("replans an assignment of %s weights as well as any roster", async (kind) => {
  const { weight, exactly } = WEIGHTS[kind];
  const penalties = fc.oneof(fc.constant(0), weight.map(Math.abs));
  await fc.assert(
    fc.asyncProperty(
      rosterCases(weight),
      someEdges(7),
      someEdges(2),
      penalties,
      async (given, plan, pin, movePenalty) => {
        const instance = await defineInstance(assignment, given.input, given.unknowns);
        const replan = assignment.replanner(instance);
        for (const scenario of given.scenarios) {
          const edges = given.edgesIn(scenario);
          const solution = holdReplanning(replan, scenarioValues(scenario, instance.unknowns), {
            edges,
            capacityOf: given.capacitiesIn(scenario),
            costOf: (edge) => BigInt(given.sign) * exactly(edge.weight),
            ...{ plan, pin, movePenalty, penalty: exactly(movePenalty) },
          });
          const total = [...(solution?.listing.edges ?? [])];
          const weights = total.reduce((sum, edge) => sum + edges[edge].weight, 0);
          if (solution)
            expect(Math.abs(solution.optimum.objective - weights)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(weights)));
        }
      },
    ),
    fewerRuns,
  );
});

it("replans a matching as well as any other, and proves it largest where it is", async () => {
  const cases = rosterCases(fc.constant(0), fc.constant(1));
  await fc.assert(
    fc.asyncProperty(cases, someEdges(7), someEdges(2), fc.nat(1), async (given, plan, pin, movePenalty) => {
      const unknowns = given.unknowns.map(({ min, max, ...unknown }) => unknown);
      const instance = await defineInstance(bipartiteMatching, { graph: given.input.graph }, unknowns);
      const replan = bipartiteMatching.replanner(instance);
      for (const scenario of given.scenarios) {
        const values = scenarioValues(
          scenario.filter(({ available }) => available === false),
          instance.unknowns,
        );
        const asked = { edges: given.edgesIn(scenario), capacityOf: given.capacitiesIn(scenario), costOf: () => 0n };
        const solution = holdReplanning(replan, values, {
          ...asked,
          plan,
          pin,
          movePenalty,
          penalty: BigInt(movePenalty),
        });
        if (pin.length > 0) continue;
        const { edges, coverLeft, coverRight } = solution.listing;
        expect([
          bipartiteMatching.appraise(instance, values, solution.listing),
          coverLeft.length + coverRight.length,
        ]).toEqual([edges.length, edges.length]);
      }
    }),
    fewerRuns,
  );
});

it("moves nobody for nothing at a second absence", async () => {
  const pairs = ["cy late", "dee night", "eve late", "eve night"].map((pair) => pair.split(" "));
  const graph = { edges: pairs.map(([from, to]) => ({ from, to })) };
  const instance = await defineInstance(bipartiteMatching, { graph }, [{ left: "cy" }, { left: "dee" }]);
  const values = scenarioValues(
    ["cy", "dee"].map((key) => ({ key, available: false })),
    instance.unknowns,
  );
  for (const eves of [2, 3]) {
    const replanning = { plan: Int32Array.of(eves), pin: new Int32Array(0), movePenalty: 0 };
    expect([...bipartiteMatching.replanner(instance)(values, replanning).listing.edges]).toEqual([eves]);
  }
});

it.each([-1, Number.NaN, Infinity])("refuses a penalty of %s", async (movePenalty) => {
  const instance = await defineInstance(assignment, { graph: { edges: [{ from: "a", to: "b", weight: 1 }] } }, []);
  const replanning = { plan: new Int32Array(0), pin: new Int32Array(0), movePenalty };
  expect(() => assignment.replanner(instance)(new Float64Array(0), replanning)).toThrow(/`movePenalty` cannot be/);
});
