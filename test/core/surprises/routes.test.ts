import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildHierarchy, USUAL_BUDGET } from "../../../src/core/algorithms/hierarchy/hierarchy.js";
import { HierarchyMetric, LABELS } from "../../../src/core/algorithms/hierarchy/hierarchy-metric.js";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { sameObjective } from "../../../src/core/model/optimum.js";
import { UNAVAILABLE } from "../../../src/core/model/values.js";
import { routeTable } from "../../../src/core/problems/route-table/route-table.js";
import { tableQuestion } from "../../../src/core/problems/route-table/table-question.js";
import { shortestPath } from "../../../src/core/problems/shortest-path/shortest-path.js";
import { Solver } from "../../../src/core/solver.js";
import { randoms } from "../cut-cases.js";
import { edgesOf, fewer, roadCase, roadCases, sourcesWith } from "../routes/road-cases.js";
import { drawScenario, holdSurprises, solversOf } from "./hold-surprises.js";

const lengthsFrom = (random) => (listed) =>
  [UNAVAILABLE, 0, listed, listed / 2, 0.9 * listed, 3 * listed, listed + 0.1, 2 ** 24 + 1, 1e100][random.below(9)];

const defineRoads = (problem, { edges, directed, zones, unknowns }, ends) =>
  defineInstance(problem, { graph: { edges }, directed, ...ends }, unknowns, sourcesWith(zones));

function expectDistances(found, expected) {
  const isSame = (length, at) =>
    length === expected[at] || (expected[at] < Infinity && sameObjective(length, expected[at]));
  if (found.length !== expected.length || !found.every(isSame)) expect(found).toEqual(expected);
}

describe("a route under surprises", () => {
  it.each([
    [12, 2, 0.5],
    [250, 40, 0.15],
  ])("is Dijkstra's, on graphs of up to %i vertices", async (size, least, share) => {
    const methods = [];
    await fc.assert(
      fc.asyncProperty(roadCases(size, least), randoms, async (roads, random) => {
        const instance = await defineRoads(shortestPath, roads, { source: roads.picks[0], target: roads.picks[1] });
        const draw = (most) => drawScenario(shortestPath, instance, random, lengthsFrom(random), most);
        methods.push(...holdSurprises(shortestPath, instance, [1, 30, 2, 5, 5].map(draw)));
      }),
      fewer(share),
    );
    for (const way of ["KERNEL", "HIERARCHY"])
      expect(methods.filter((each) => each === way).length).toBeGreaterThan(15);
  });

  /** The route from s to t, where `changes` gives weights by the edges' positions from 0. */
  async function solved(text, changes, unknowns = [], values = []) {
    const instance = await defineInstance(
      shortestPath,
      { graph: { edges: edgesOf(text) }, source: "s", target: "t" },
      unknowns,
    );
    const surprises = Object.entries(changes).map(([item, value]) => ({ kind: "EDGE", item: Number(item), value }));
    const solver = new Solver(shortestPath, instance, shortestPath.reduction.reduce(instance, 1));
    const { optimum, method, listing } = solver.list({ values: Float64Array.from(values), surprises });
    return [optimum.objective, method, listing && [...listing.edges]];
  }

  it.each([
    ["stays on the kernel while an edge off it gets worse", { 1: UNAVAILABLE }, [10, "KERNEL", [0]]],
    ["stays on the kernel while an edge of it gets better", { 0: 7 }, [7, "KERNEL", [0]]],
    ["stays on the kernel while one edge off it gets a little better", { 1: 4.5 }, [10, "KERNEL", [0]]],
    ["moves where two such edges win together", { 1: 4.5, 2: 4.5 }, [9, "HIERARCHY", [1, 2]]],
    ["ends where all ways close", { 0: UNAVAILABLE, 2: UNAVAILABLE }, [null, "HIERARCHY", null]],
  ])("%s", async (_, changes, expected) => {
    expect(await solved("s t 10, s a 6, a t 6", changes)).toEqual(expected);
  });

  it("takes the twin of an edge that closes", async () => {
    expect(await solved("s t 1, s t 2", { 0: UNAVAILABLE })).toEqual([2, "HIERARCHY", [1]]);
  });

  it("follows a value that breaks its promise to an edge that the kernel dropped", async () => {
    const promise = [{ edge: "1", max: 1, canBeUnavailable: false }];
    expect(await solved("s t 1, s t 2", {}, promise, [3])).toEqual([2, "HIERARCHY", [1]]);
    expect(await solved("s t 1, s t 2", {}, promise, [UNAVAILABLE])).toEqual([2, "HIERARCHY", [1]]);
  });

  it("does not trust what a huge edge hid from the kernel", async () => {
    for (const rest of ["a t 2, a t 1", "a t 1, a t 2"])
      expect((await solved(`s a 1e90, ${rest}`, { 0: 0 }))[0]).toBe(1);
  });

  it("is solved in full while its index is not at hand", async () => {
    const input = { graph: { edges: edgesOf("s t 1, s t 2") }, source: "s", target: "t" };
    const instance = await defineInstance(shortestPath, input, []);
    const solver = new Solver(shortestPath, instance, shortestPath.reduction.reduce(instance, 1), () => null);
    const scenario = { values: new Float64Array(0), surprises: [{ kind: "EDGE", item: 0, value: 5 }] };
    expect(solver.solve(scenario)).toMatchObject({ optimum: { objective: 2 }, method: "FULL" });
  });
});

describe("a table under surprises", () => {
  it.each([true, false])("is Dijkstra's (places: %s)", (hasPlaces) =>
    fc.assert(
      fc.asyncProperty(roadCases(200), randoms, async (roads, random) => {
        const { picks } = roads;
        const instance = await defineRoads(routeTable, roads, { places: hasPlaces ? [...new Set(picks)] : null });
        const solver = solversOf(routeTable, instance)();
        for (const most of [3, 100, 1]) {
          const scenario = drawScenario(routeTable, instance, random, lengthsFrom(random), most);
          const table = tableQuestion(instance.data, { kind: "distances", from: picks, to: picks });
          const expected = solver.answerInFull(scenario, table);
          expectDistances(solver.answer(scenario, table), expected);
          const route = tableQuestion(instance.data, { kind: "route", from: picks[0], to: picks[1] });
          const { optimum, listing } = solver.answer(scenario, route);
          const lengths = [optimum.objective, listing && solver.appraise(scenario, listing)];
          expectDistances(
            lengths.map((length) => length ?? Infinity),
            [expected[1], expected[1]],
          );
          if (scenario.surprises.length > 0) expect(solver.solve(scenario).method).toBe("HIERARCHY");
        }
      }),
      fewer(0.2),
    ),
  );

  it("has more columns than there is room for labels", async () => {
    const roads = roadCase({ seed: 1, size: 900, shape: "grid", weights: "roads", directed: true, zoned: true });
    const instance = await defineRoads(routeTable, roads, {});
    const [solver, random] = [solversOf(routeTable, instance)(), new Random(1)];
    const scenario = drawScenario(routeTable, instance, random, lengthsFrom(random), 10);
    const to = roads.vertices.slice(0, 2 * LABELS + 3);
    const question = tableQuestion(instance.data, { kind: "distances", from: roads.picks, to });
    expectDistances(solver.answer(scenario, question), solver.answerInFull(scenario, question));
  });
});

describe("a hierarchy", () => {
  const graphOf = async (edges) => (await defineInstance(routeTable, { graph: { edges } }, [])).data.graph;
  const grid = roadCase({ seed: 2, size: 1600, shape: "grid", weights: "tenths", directed: true, zoned: false });
  const streets = grid.edges.map((edge) => ({ weight: 1, ...edge }));

  it("has the same lengths after small changes as when they are all worked out afresh, to the last bit", async () => {
    const graph = await graphOf(streets);
    const [hierarchy, random] = [buildHierarchy(graph), new Random(3)];
    const [followed, weight] = [HierarchyMetric.of(hierarchy, graph), graph.weight.slice()];
    for (let change = 0; change < 300; change++) {
      const edge = random.below(weight.length);
      weight[edge] = lengthsFrom(random)(graph.weight[edge]);
      followed.setWeight(edge, weight[edge]);
      followed.update();
    }
    const fresh = HierarchyMetric.of(hierarchy, { ...graph, weight });
    fresh.update();
    const [some, others] = [followed, fresh].map(({ compiled }) => compiled.arrays.lengths);
    expect(some.findIndex((length, at) => length !== others[at])).toBe(-1);
  });

  it("is shallow on a grid and on a chain", async () => {
    const chain = Array.from({ length: 4000 }, (_, at) => ({ from: `${at}`, to: `${at + 1}`, weight: 1 }));
    expect(buildHierarchy(await graphOf(streets)).height).toBeLessThan(4 * 40);
    expect(buildHierarchy(await graphOf(chain)).height).toBeLessThan(30);
  });

  it.each(Object.keys(USUAL_BUDGET))("is given up where it passes its budget of %s", async (part) => {
    expect(buildHierarchy(await graphOf(streets), { ...USUAL_BUDGET, [part]: 1 })).toBeNull();
  });

  it("is done without on a graph that has no small separators", async () => {
    const random = new Random(4);
    const edges = Array.from({ length: 7500 }, (_, at) => ({
      from: `${at % 1500}`,
      to: `${random.below(1500)}`,
      weight: 1,
    }));
    const instance = await defineInstance(routeTable, { graph: { edges } }, []);
    const solver = new Solver(routeTable, instance, routeTable.reduction.reduce(instance, 1));
    const scenario = { values: new Float64Array(0), surprises: [{ kind: "EDGE", item: 0, value: 0.5 }] };
    const question = tableQuestion(instance.data, { kind: "distances", from: ["0"], to: [edges[0].to] });
    expect([solver.solve(scenario).method, ...solver.answer(scenario, question)]).toEqual(["FULL", 0.5]);
    expect([...solver.answer({ ...scenario, surprises: [] }, question)]).toEqual([1]);
  });
});
