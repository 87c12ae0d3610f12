import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyCheapRules } from "../../src/core/algorithms/disjoint-paths/cheap-rules.js";
import { pathForm } from "../../src/core/algorithms/disjoint-paths/matching-form.js";
import { INNER_NODE, nodesOf } from "../../src/core/algorithms/disjoint-paths/path-network.js";
import { Random } from "../../src/core/algorithms/random.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { keyAt } from "../../src/core/model/keys.js";
import { scenarioValues } from "../../src/core/model/news/resolve-values.js";
import { bipartiteMatching } from "../../src/core/problems/bipartite-matching/bipartite-matching.js";
import { subdivide } from "../../src/core/problems/bipartite-matching/subdivide.js";
import { holdProblem } from "../support/hold-problem.js";
import { allScenarios, goneBy, mostPairs, randoms, range, sample, subsets } from "./cut-cases.js";

const { reduction } = bipartiteMatching;
const inputOf = (edges) => ({ graph: { edges: edges.map(([from, to]) => ({ from: `${from}`, to: `${to}` })) } });
const keyed = (selectors) => selectors.map((selector, i) => ({ key: `u${i}`, ...selector }));
const pairs = (text) => text.split(" ").map((pair) => [...pair]);
const sideOf = (edges, side) => [...new Set(edges.map((edge) => `${edge[side]}`))];

function availableEdges(edges, unknowns, scenario) {
  const [edge, left, right] = ["edge", "left", "right"].map((selector) => goneBy(selector, unknowns, scenario));
  return range(edges.length).filter(
    (e) => !edge.has(`${e + 1}`) && !left.has(`${edges[e][0]}`) && !right.has(`${edges[e][1]}`),
  );
}

function hold(edges, selectors, scenariosOf = allScenarios) {
  const unknowns = keyed(selectors);
  const sides = [sideOf(edges, 0), sideOf(edges, 1)];
  const witness = (listing, scenario) => {
    const names = (side, vertices) => Array.from(vertices, (vertex) => sides[side][vertex]);
    const cover = [names(0, listing.coverLeft), names(1, listing.coverRight)];
    const isCovered = (e) => edges[e].some((end, side) => cover[side].includes(`${end}`));
    const unmatched = ["left", "right"].map((selector, side) => {
      const taken = [...goneBy(selector, unknowns, scenario), ...Array.from(listing.edges, (e) => `${edges[e][side]}`)];
      return sides[side].filter((vertex) => !taken.includes(vertex));
    });
    expect([
      Object.values(listing).every((list) => list.every((item, i) => i === 0 || list[i - 1] < item)),
      availableEdges(edges, unknowns, scenario).every(isCovered),
      cover.flat().length,
      `${names(0, listing.unmatchedLeft)} | ${names(1, listing.unmatchedRight)}`,
    ]).toEqual([true, true, listing.edges.length, unmatched.join(" | ")]);
  };
  const expected = (scenario) => mostPairs(availableEdges(edges, unknowns, scenario).map((e) => edges[e]));
  return holdProblem(bipartiteMatching, {
    input: inputOf(edges),
    unknowns,
    scenarios: scenariosOf(unknowns),
    expected,
    witness,
  });
}

function randomEdges(random, mostVertices, mostEdges) {
  const [lefts, rights] = [1 + random.below(mostVertices), 1 + random.below(mostVertices)];
  return range(1 + random.below(mostEdges)).map(() => [random.below(lefts), random.below(rights)]);
}

const selectorsOf = (edges) => [
  ...sideOf(edges, 0).map((left) => ({ left })),
  ...sideOf(edges, 1).map((right) => ({ right })),
  ...edges.map((_, e) => ({ edge: `${e + 1}` })),
];

/** A perfect matching with more edges at random, in which an absence has far-reaching effects. */
const tightEdges = (random, size, degree) =>
  range(size).flatMap((left) => [[left, left], ...range(degree).map(() => [left, random.below(size)])]);

describe("over every scenario", () => {
  test("of small graphs with unknowns of each kind", async () => {
    await fc.assert(
      fc.asyncProperty(randoms, async (random) => {
        const edges = randomEdges(random, 7, 18);
        await hold(edges, sample(random, selectorsOf(edges), random.below(5)));
      }),
    );
  });

  test("of graphs that need the matrix and cut covering", async () => {
    const ran = { matrix: 0, covering: 0 };
    await fc.assert(
      fc.asyncProperty(randoms, async (random) => {
        const edges = tightEdges(random, 10 + random.below(6), 3);
        const selectors = selectorsOf(edges);
        const some = (kind, count) =>
          sample(
            random,
            selectors.filter((selector) => kind in selector),
            count,
          );
        const count = random.below(3);
        const { instance, kernel, reduced } = await hold(edges, [
          ...some("left", count),
          ...some("right", count),
          ...some("edge", 2 - count),
        ]);
        const before = nodesOf(applyCheapRules(pathForm(subdivide(instance)).network), INNER_NODE).length;
        const after = kernel.base - instance.unknowns.count - reduced.offset;
        expect(after).toBeLessThanOrEqual(4);
        expect(reduction.errorBound(kernel)).toBeLessThanOrEqual(1e-9);
        if (reduction.errorBound(kernel) > 0) ran.matrix++;
        if (after < before) ran.covering++;
      }),
    );
    expect(Math.min(ran.matrix, ran.covering)).toBeGreaterThan(50);
  });
});

test("kernels with too many unknowns for a table agree too", async () => {
  const random = new Random(1);
  const kinds = new Set();
  for (const degree of range(12).map((i) => 1 + (i % 4))) {
    const edges = tightEdges(random, 60, degree).filter(() => random.below(5) > 0);
    const scenarios = (unknowns) =>
      range(8).map(() => sample(random, unknowns, random.below(13)).map(({ key }) => ({ key, available: false })));
    const { kernel } = await hold(edges, sample(random, selectorsOf(edges), 12), scenarios);
    kinds.add("draws" in kernel.paths ? "matrix" : "network");
  }
  expect(kinds).toEqual(new Set(["matrix", "network"]));
});

test("one absence moves only the pairs that it must", async () => {
  await fc.assert(
    fc.asyncProperty(randoms, async (random) => {
      const edges = random.below(2) ? randomEdges(random, 5, 10) : tightEdges(random, 5, 1);
      const unknowns = keyed(selectorsOf(edges));
      const instance = await defineInstance(bipartiteMatching, inputOf(edges), unknowns);
      const lift = reduction.lifter(reduction.reduce(instance, 1), instance);
      const chosen = (scenario) => lift(scenarioValues(scenario, instance.unknowns)).listing.edges;
      const base = chosen([]);
      const moved = (matching) => matching.filter((edge) => !base.includes(edge)).length;
      const isMatching = (some) =>
        [0, 1].every((side) => new Set(some.map((e) => edges[e][side])).size === some.length);
      const matchings = subsets(range(edges.length)).filter(isMatching);
      for (const { key } of unknowns) {
        const scenario = [{ key, available: false }];
        const [found, available] = [chosen(scenario), availableEdges(edges, unknowns, scenario)];
        const rivals = matchings.filter(
          (some) => some.length >= found.length && some.every((e) => available.includes(e)),
        );
        expect(Math.min(...rivals.map(moved))).toBe(moved(found));
      }
    }),
  );
});

test.each([
  ["one edge with an unknown left end", "ax", [{ left: "a" }]],
  ["a free vertex that is the only minimum cut", "ax ay", [{ right: "x" }, { right: "y" }]],
  ["one unknown edge, which adds a pair only while it is there", "ax", [{ edge: "1" }]],
  ["an unknown edge at an unknown vertex", "ax bx by", [{ edge: "1" }, { left: "a" }]],
  ["a shortcut beside an unknown edge", "ax ay bx by", [{ edge: "1" }, { left: "a" }]],
  ["an unknown edge that is listed twice", "ax ax by", [{ edge: "1" }]],
  [
    "two shortcuts that need the same pair",
    "aa bb vv xx yy ax by av bv vx vy",
    [{ right: "a" }, { right: "b" }, { left: "x" }, { left: "y" }],
  ],
  ["two mended pairs that open a path between others", "ax by ay az cy", [{ right: "x" }, { left: "b" }]],
  ["nothing unknown", "ax bx", []],
])("%s", async (_, edges, selectors) => {
  await hold(pairs(edges), selectors);
});

test("a listing is worth nothing once any part of a pair is gone", async () => {
  const unknowns = keyed([{ left: "a" }, { right: "x" }, { edge: "1" }, { left: "b" }]);
  const instance = await defineInstance(bipartiteMatching, inputOf(pairs("ax bx")), unknowns);
  const worth = (edges, gone) =>
    bipartiteMatching.appraise(instance, scenarioValues(gone, instance.unknowns), { edges: Int32Array.from(edges) });
  expect(unknowns.map(({ key }) => worth([0], [{ key, available: false }]))).toEqual([null, null, null, 1]);
  expect(worth([0, 1], [])).toBeNull();
});

test("the seed alone decides the kernel and the reduced instance, and never the lift", async () => {
  const unknowns = keyed([{ left: "0" }, { left: "1" }, { right: "2" }, { right: "3" }]);
  const instance = await defineInstance(bipartiteMatching, inputOf(tightEdges(new Random(1), 30, 3)), unknowns);
  const [kernel, again, other] = [1, 1, 2].map((seed) => reduction.reduce(instance, seed));
  expect(again).toEqual(kernel);
  expect(other.paths).not.toEqual(kernel.paths);
  expect(reduction.export(again, instance)).toEqual(reduction.export(kernel, instance));
  const values = scenarioValues(allScenarios(unknowns).at(-1), instance.unknowns);
  const lift = reduction.lifter(other, instance);
  const first = lift(values);
  lift(instance.unknowns.defaults);
  expect(first).toEqual(reduction.lifter(kernel, instance)(values));
  expect(lift(values)).toEqual(first);
});

test("an augmenting path may be as long as the graph", async () => {
  const size = 30_000;
  const edges = range(size)
    .flatMap((i) => [
      [i, i + 1],
      [i, i],
    ])
    .concat([[size, size]]);
  const instance = await defineInstance(bipartiteMatching, inputOf(edges), [{ edge: "2" }]);
  const kernel = reduction.reduce(instance, 1);
  const values = scenarioValues([{ key: "2", available: false }], instance.unknowns);
  const { listing } = reduction.lifter(kernel, instance)(instance.unknowns.defaults);
  expect(keyAt(instance.data.graph.edges, listing.edges[0])).toBe("2");
  expect(bipartiteMatching.fullSolver(instance)(instance.unknowns.defaults).optimum.objective).toBe(size + 1);
  expect(reduction.solver(kernel)(values).objective).toBe(size);
  expect(reduction.size(kernel)).toEqual({ vertices: 1, items: 0 });
});
