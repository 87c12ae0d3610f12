import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/algorithms/random.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { numberedKeys } from "../../src/core/model/keys.js";
import { LIMITLESS, UNAVAILABLE } from "../../src/core/model/values.js";
import { spanningTree } from "../../src/core/problems/spanning-tree/spanning-tree.js";
import { holdProblem } from "../support/hold-problem.js";
import {
  basesAmong,
  bestWeight,
  everyScenario,
  goals,
  holdAppraisal,
  subsetsOf,
  unknownsOf,
  weighings,
  weightsUnder,
} from "./basis-cases.js";

const { reduction } = spanningTree;
const edge = (from, to, weight) => ({ from: `${from}`, to: `${to}`, weight });
const smallGraphs = fc.array(fc.tuple(fc.nat(4), fc.nat(4), weighings), { minLength: 1, maxLength: 8, size: "max" });

function isForest(edges) {
  let tree = [0, 1, 2, 3, 4];
  return edges.every(({ from, to }) => {
    const [a, b] = [tree[from], tree[to]];
    tree = tree.map((each) => (each === a ? b : each));
    return a !== b;
  });
}

/** The optimum by the kernel, its lift and Kruskal. */
function optima(instance, values) {
  const kernel = reduction.reduce(instance, 1);
  const revealed = Float64Array.from(values);
  return [
    reduction.solver(kernel)(revealed),
    reduction.lifter(kernel, instance)(revealed).optimum,
    spanningTree.fullSolver(instance)(revealed).optimum,
  ];
}

async function expectOptimum({ edges, goal, unknowns, values }, objective, count = 1) {
  const instance = await defineInstance(spanningTree, { graph: { edges }, goal }, unknowns);
  expect(optima(instance, values)).toEqual(Array(3).fill({ status: "OPTIMAL", objective, count }));
}

test("agrees with brute force in every scenario of small graphs", async () => {
  await fc.assert(
    fc.asyncProperty(smallGraphs, goals, async (drawn, goal) => {
      const weighed = drawn.map(([, , weighing]) => weighing);
      const edges = drawn.map(([from, to, { weight }]) => edge(from, to, weight));
      const unknowns = unknownsOf(weighed, "edge", 3);
      const scenarios = everyScenario(unknowns);
      const forests = subsetsOf(edges.length).filter((set) => isForest(set.map((at) => edges[at])));
      const basesUnder = (scenario) => basesAmong(forests, weightsUnder(weighed, scenario));
      const { instance, kernel } = await holdProblem(spanningTree, {
        input: { graph: { edges }, goal },
        unknowns,
        scenarios,
        expected: (scenario) => bestWeight(basesUnder(scenario), goal),
        witness: (listing, scenario) =>
          expect(basesUnder(scenario).map(({ set }) => set.join())).toContain(listing.edges.join()),
      });
      expect(reduction.size(kernel).items).toBeLessThanOrEqual(2 * unknowns.length);
      if (edges.length > 5) return;
      const scenario = scenarios.at(-1);
      const listingOf = (listed) => ({ edges: listed });
      holdAppraisal(spanningTree, instance, {
        scenario,
        bases: basesUnder(scenario),
        elementCount: edges.length,
        listingOf,
      });
    }),
  );
});

test("agrees with Kruskal where the unknowns tangle into blocks that do not fold up", async () => {
  const blockCounts = [];
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const size = 4 + random.below(40);
    const edges = Array.from({ length: 9 * size }, (_, at) => {
      const end = () => (at % 3) * (size - 1) + random.below(size);
      return edge(end(), end(), random.below(40) - 10);
    });
    const unknowns = edges.flatMap((_, at) => (random.below(3) ? { key: `${at + 1}`, edge: `${at + 1}` } : []));
    const draw = () => (random.below(5) ? { value: random.below(400) / 8 - 15 } : { available: false });
    const input = { graph: { edges }, goal: seed % 2 ? "MAXIMIZE" : "MINIMIZE" };
    const inFull = spanningTree.fullSolver(await defineInstance(spanningTree, input, unknowns));
    const { kernel } = await holdProblem(spanningTree, {
      input,
      unknowns,
      scenarios: Array.from({ length: 4 }, () => unknowns.map(({ key }) => ({ key, ...draw() }))),
      expected: (scenario) =>
        inFull(Float64Array.from(scenario, ({ value }) => value ?? UNAVAILABLE)).optimum.objective,
    });
    blockCounts.push(kernel.plan.blockStart.length - 1);
  }
  expect(Math.max(...blockCounts)).toBeGreaterThan(1);
});

test("folds up a long ring of unknowns without recursion", async () => {
  const length = 20_000;
  const edges = Array.from({ length }, (_, at) => edge(at, (at + 1) % length, 1));
  const instance = await defineInstance(
    spanningTree,
    { graph: { edges } },
    edges.map((_, at) => ({ edge: `${at + 1}` })),
  );
  const kernel = reduction.reduce(instance, 1);
  expect(kernel.plan.coreCell).toHaveLength(0);
  expect(reduction.solver(kernel)(instance.unknowns.defaults).objective).toBe(length - 1);
});

test("counts declared vertices without edges as components", async () => {
  const { data, unknowns } = await defineInstance(spanningTree, { graph: { edges: [edge(1, 2, 3)] } }, [{ edge: "1" }]);
  const instance = { data: { ...data, graph: { ...data.graph, vertices: numberedKeys(5) } }, unknowns };
  expect(optima(instance, [3]).map(({ count }) => count)).toEqual([4, 4, 4]);
  expect(optima(instance, [UNAVAILABLE]).map(({ count }) => count)).toEqual([5, 5, 5]);
});

describe("an unknown beside a certain edge", () => {
  const beside = (certain, promises, value) => ({
    edges: [edge("a", "b", certain), edge("a", "b")],
    unknowns: [{ edge: "2", ...promises }],
    values: [value],
  });

  test("may close, whatever its max", () => expectOptimum(beside(2, { max: 1 }, UNAVAILABLE), 2));
  test("may undercut a negative weight", () => expectOptimum(beside(-1, {}, -2), -2));
  test("is not taken just for being negative", () => expectOptimum(beside(-5, { min: -2 }, -2), -5));

  test.each([
    ["MINIMIZE", LIMITLESS, 0.1],
    ["MINIMIZE", -LIMITLESS, -LIMITLESS],
    ["MAXIMIZE", LIMITLESS, LIMITLESS],
    ["MAXIMIZE", -LIMITLESS, 0.1],
  ])("to %s, at %d, gives %d", (goal, value, objective) =>
    expectOptimum({ ...beside(0.1, {}, value), goal }, objective),
  );
});

test("a limitless edge shows in the objective only where it is needed", async () => {
  const edges = [edge("a", "b", 0.25), edge("b", "c", 0.5), edge("a", "c", 1)];
  const unknowns = [{ edge: "2" }, { edge: "3" }];
  await expectOptimum({ edges, unknowns, values: [0.5, LIMITLESS] }, 0.75);
  await expectOptimum({ edges, unknowns, values: [UNAVAILABLE, LIMITLESS] }, LIMITLESS);
});

test("keeps the small part of an offset that an unknown cancels", () => {
  const edges = [edge("a", "b", 1e9), edge("b", "c", 0.1), edge("c", "d")];
  return expectOptimum({ edges, unknowns: [{ edge: "3" }], values: [-1e9] }, 0.1);
});

test("settles parallel edges that tie, leaving one loop as the reduced instance", async () => {
  const instance = await defineInstance(spanningTree, { graph: { edges: [edge("a", "b", 1), edge("a", "b", 1)] } }, []);
  const { problem, offset } = reduction.export(reduction.reduce(instance, 1), instance);
  expect(problem.spanningTree.graph.edges).toEqual([{ key: "1", from: "1", to: "1", weight: 0 }]);
  expect(offset).toBe(1);
});
