import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { sameObjective } from "../../../src/core/model/optimum.js";
import { LIMITLESS } from "../../../src/core/model/values.js";
import { compilePasses } from "../../../src/core/problems/shortest-path/compiled-passes.js";
import { KernelSearch, routeFinder } from "../../../src/core/problems/shortest-path/kernel-search.js";
import { RouteBounds } from "../../../src/core/problems/shortest-path/reducing/route-bounds.js";
import { buildRouteKernel } from "../../../src/core/problems/shortest-path/route-kernel.js";
import { shortestPath } from "../../../src/core/problems/shortest-path/shortest-path.js";
import { TrailWalker } from "../../../src/core/problems/shortest-path/trail-walker.js";
import { holdProblem } from "../../support/hold-problem.js";
import { distancesFrom, edgesOf, fewer, roadCases, sourcesWith, withUnbounded } from "./road-cases.js";

async function hold(roads, problem = shortestPath) {
  const { edges, directed, zones = new Set(), unknowns = [], scenarios = [[]], picks = ["s", "t"] } = roads;
  const [source, target] = picks;
  const expected = (scenario) => distancesFrom(source, roads, scenario).get(target) ?? null;
  const input = { graph: { edges }, directed, source, target };
  const held = await holdProblem(problem, { input, unknowns, scenarios, expected, sources: sourcesWith(zones) });
  expect(problem.reduction.size(held.kernel).vertices).toBeLessThanOrEqual(2 * unknowns.length + 2);
  return { ...held, expected };
}

describe("the route kernel agrees with Bellman and Ford", () => {
  it("on small graphs", () => fc.assert(fc.asyncProperty(roadCases(12), async (roads) => void (await hold(roads)))));

  it("on graphs that are mostly contracted", () =>
    fc.assert(
      fc.asyncProperty(roadCases(250, 40), async (roads) => void (await hold(roads))),
      fewer(0.25),
    ));

  it("when the work runs out, before the first contraction or part of the way", () =>
    fc.assert(
      fc.asyncProperty(roadCases(80), fc.nat(6), async (roads, effort) => {
        const reduce = (instance) => buildRouteKernel(instance, effort);
        await hold(roads, { ...shortestPath, reduction: { ...shortestPath.reduction, reduce } });
      }),
      fewer(0.4),
    ));

  it("in WebAssembly exactly as in JavaScript", async () => {
    await fc.assert(
      fc.asyncProperty(roadCases(120), fc.nat(3), async (roads, scans) => {
        const { instance, kernel } = await hold(roads);
        const passes = compilePasses(kernel, 0);
        expect(passes).not.toBeNull();
        const [plain, compiled] = [new KernelSearch(kernel), new KernelSearch(kernel, passes, scans)];
        for (const scenario of roads.scenarios) {
          const values = scenarioValues(scenario, instance.unknowns);
          const [right, found] = [plain, compiled].map((search) => search.solve(values));
          expect(found === right || (right < Infinity && sameObjective(found, right))).toBe(true);
          // Of equally short routes, both must list the same.
          if (right < Infinity && scans === 3) expect(compiled.trails()).toEqual(plain.trails());
        }
      }),
      fewer(0.3),
    );
  });

  it("with a kernel large enough to be solved in WebAssembly", async () => {
    const random = new Random(3);
    const side = 24;
    const edges = Array.from({ length: 2 * side * side }, (_, edge) => {
      const vertex = edge >> 1;
      const next = edge % 2 ? vertex + side : vertex + Number((vertex + 1) % side > 0);
      return { from: `${vertex}`, to: `${Math.min(next, side * side - 1)}`, weight: 1 + random.below(9) };
    });
    const unknowns = edges.flatMap((_, edge) => (edge % 4 === 1 ? [{ edge: `${edge + 1}` }] : []));
    const input = { graph: { edges }, directed: false, source: "0", target: `${side * side - 1}` };
    const instance = await defineInstance(shortestPath, input, unknowns);
    const kernel = buildRouteKernel(instance);
    expect(kernel.network.head.length).toBeGreaterThan(1000);
    const [solve, solveInFull] = [shortestPath.reduction.solver(kernel), shortestPath.fullSolver(instance)];
    for (let reveal = 0; reveal < 200; reveal++) {
      const values = instance.unknowns.defaults.map(() => (random.below(5) === 0 ? Infinity : random.below(30)));
      expect(solve(values)).toEqual(solveInFull(values).optimum);
    }
  });

  it("when values are limitless, and when the sweep gives way to A*", () =>
    fc.assert(
      fc.asyncProperty(roadCases(60), async (roads) => {
        const { instance, kernel, expected } = await hold(roads);
        const searches = [
          [new KernelSearch(kernel), "solve"],
          [new KernelSearch(kernel, null, 0), "solve"],
          [new KernelSearch(kernel), "solveBestFirst"],
        ];
        for (const scenario of roads.scenarios) {
          const values = scenarioValues(scenario, instance.unknowns);
          const limitless = values.map((value, at) => (instance.unknowns.max[at] < Infinity ? value : LIMITLESS));
          const reveals = [
            [values, scenario],
            [limitless, withUnbounded(scenario, roads.unknowns, LIMITLESS)],
          ];
          for (const [revealed, written] of reveals) {
            const right = expected(written);
            expect(sameObjective(shortestPath.fullSolver(instance)(revealed).optimum.objective, right)).toBe(true);
            for (const [search, method] of searches) {
              const length = search[method](revealed);
              expect(sameObjective(length < Infinity ? length : null, right)).toBe(true);
              if (right === null) continue;
              const route = new TrailWalker(kernel.trails).walk(kernel.start, search.trails());
              expect(sameObjective(shortestPath.appraise(instance, revealed, route), right)).toBe(true);
            }
          }
        }
      }),
      fewer(0.3),
    ));

  it("around a junction with too many arcs to contract", async () => {
    const random = new Random(1);
    const spokes = Array.from(
      { length: 400 },
      (_, at) => `s a${at} 1, a${at} hub ${1 + random.below(9)}, hub b${at} 2, b${at} t 1`,
    );
    const edges = edgesOf(spokes.join(", "));
    const unknowns = edges.flatMap((_, at) => (at % 4 === 1 || at % 4 === 2 ? [{ edge: `${at + 1}` }] : []));
    const { kernel } = await hold({ edges, unknowns, scenarios: [[], [{ key: "6", value: 0 }]] });
    expect(kernel.network.head.length).toBe(1600);
  });
});

describe("a route", () => {
  it("survives sums that round differently from either end", async () => {
    await hold({ edges: edgesOf("s a 0.3, a b 0.2, b t 0.1") });
    await hold({ edges: edgesOf("s a 0.1, a b 0.2, b t 0.3") });
  });

  it("may run against the order that the defaults suggest, by the sweep or by A*", async () => {
    const scenarios = [[{ key: "1", value: 50 }]];
    const edges = edgesOf("s a 1, s b 5, b a 1, a t 9");
    const unknowns = ["1", "3", "4"].map((edge) => ({ edge }));
    const { kernel } = await hold({ edges, unknowns, scenarios });
    expect(kernel.backward.arc.length).toBeGreaterThan(0);
    expect([3, 0].map((scans) => new KernelSearch(kernel, null, scans).solve(Float64Array.of(50, 1, 9)))).toEqual([
      15, 15,
    ]);
  });

  it("keeps the way round an unknown that is cheap but can close", async () => {
    const scenarios = [[], [{ key: "2", available: false }]];
    await hold({ edges: edgesOf("s t 2, s t 1"), unknowns: [{ edge: "2", max: 1 }], scenarios });
  });

  it("drops the way round an unknown that is cheap and stays open", async () => {
    const unknowns = [{ edge: "2", max: 1, canBeUnavailable: false }];
    const { reduced } = await hold({ edges: edgesOf("s t 2, s t 1"), unknowns });
    expect(reduced.problem.shortestPath.graph.edges.map(({ weight }) => weight)).toEqual([0, 1, 0]);
  });

  it("makes no turn inside an undirected unknown edge", async () => {
    const unknowns = ["3", "4"].map((edge) => ({ edge, max: 0, canBeUnavailable: false }));
    await hold({ edges: edgesOf("s a 0, a t 0, a b 0, s t 0"), directed: false, unknowns });
  });

  it("starts and ends at zones but passes none", async () => {
    const { instance, kernel } = await hold({ edges: edgesOf("s z 1, z t 1, s a 5, a t 5"), zones: new Set("szt") });
    expect(routeFinder(kernel)(new Float64Array(0))).toEqual({
      edges: Int32Array.of(2, 3),
      vertices: Int32Array.of(0, 3, 2),
    });
    const throughZone = { edges: Int32Array.of(0, 1), vertices: Int32Array.of(0, 1, 2) };
    expect(shortestPath.appraise(instance, new Float64Array(0), throughZone)).toBeNull();
  });

  it("is appraised under other values, and not at all if it is broken or closed", async () => {
    const { instance } = await hold({ edges: edgesOf("s a 1, a t 2, t a 1"), unknowns: [{ edge: "2" }] });
    const appraise = (value, edges, vertices) =>
      shortestPath.appraise(instance, Float64Array.of(value), {
        edges: Int32Array.from(edges),
        vertices: Int32Array.from(vertices),
      });
    expect(appraise(7, [0, 1], [0, 1, 2])).toBe(8);
    expect(appraise(Infinity, [0, 1], [0, 1, 2])).toBeNull();
    expect(appraise(7, [0, 2], [0, 1, 2])).toBeNull();
    expect(appraise(7, [0], [0, 1])).toBeNull();
    expect(appraise(7, [0, 1, 2, 1], [0, 1, 2, 1, 2])).toBeNull();
  });

  it.each([
    [{ source: "s" }, "`target` is missing"],
    [{ target: "t", source: null }, "`source` is missing"],
    [{ source: "s", target: "t", places: ["s"] }, "or `places`"],
    [{ source: "s", target: "nowhere" }, 'target "nowhere" is not a vertex'],
  ])("is refused for %j", async (ends, message) => {
    const input = { graph: { edges: edgesOf("s t 1") }, ...ends };
    expect(shortestPath.accepts(input)).toBe(true);
    await expect(defineInstance(shortestPath, input, [])).rejects.toThrow(message);
  });
});

it("keeps a route of a million steps that each round away, though from the other end they add up", () => {
  const steps = 1_000_000;
  const first = new Int32Array(steps + 2).map((_, vertex) => Math.min(vertex, steps));
  const head = first.subarray(1, steps + 1);
  const weight = new Float64Array(steps).fill(1.1e-16).fill(1, 0, 1);
  const network = { unknownAt: new Int32Array(steps + 1).fill(-1), first, head, weight, trail: head };
  const bounds = new RouteBounds({ network, source: 0, target: steps }, { min: [], max: [] });
  expect(bounds.admits(0, 1, 1)).toBe(true);
});
