import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyCheapRules } from "../../src/core/algorithms/disjoint-paths/cheap-rules.js";
import { pathForm } from "../../src/core/algorithms/disjoint-paths/matching-form.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { keyAt } from "../../src/core/model/keys.js";
import { scenarioValues } from "../../src/core/model/news/resolve-values.js";
import { inlineSources } from "../../src/core/model/sources.js";
import { splitVertices } from "../../src/core/problems/vertex-cut/split-vertices.js";
import { vertexCut } from "../../src/core/problems/vertex-cut/vertex-cut.js";
import { holdProblem } from "../support/hold-problem.js";
import { allScenarios, layeredArcs, mostPaths, randoms, range, sample, subsets } from "./cut-cases.js";

const { reduction } = vertexCut;
const pairs = (text) => text.split(" ").map((pair) => [...pair]);
const verticesOf = (edges) => [...new Set(edges.flat())];
const innerOf = (edges) => verticesOf(edges).filter((vertex) => vertex !== "s" && vertex !== "t");
const unknownsOf = (vertices) => vertices.map((vertex) => ({ key: vertex, vertex }));

function inputOf(edges, directed) {
  return { graph: { edges: edges.map(([from, to]) => ({ from, to })) }, directed, source: "s", target: "t" };
}

const withZones = (zones) => ({
  async graph(input, needs) {
    const { graph, placeOf } = await inlineSources.graph(input, needs);
    const zone = Uint8Array.from(range(graph.vertices.count), (v) => zones.includes(keyAt(graph.vertices, v)));
    return { graph: { ...graph, zone }, placeOf };
  },
});

function parts(arcs, cut) {
  const reached = new Set(["s"]);
  for (const vertex of reached)
    for (const [tail, head] of arcs) if (tail === vertex && !cut.includes(head)) reached.add(head);
  return !reached.has("t");
}

function smallestCut(arcs) {
  const cuts = subsets(innerOf(arcs)).sort((a, b) => a.length - b.length);
  return cuts.find((cut) => parts(arcs, cut))?.length ?? null;
}

function hold({ edges, directed, vertices, zones = [], optimum = smallestCut }) {
  const [names, unknowns] = [verticesOf(edges), unknownsOf(vertices)];
  const arcsIn = (scenario) => {
    const barred = [...innerOf([zones]), ...scenario.map(({ key }) => key)];
    const usable = edges.filter((edge) => !edge.some((vertex) => barred.includes(vertex)));
    return directed ? usable : usable.concat(usable.map((edge) => edge.toReversed()));
  };
  const witness = (listing, scenario) => {
    const arcs = arcsIn(scenario);
    const cut = Array.from(listing.vertices, (vertex) => names[vertex]);
    const onPaths = Array.from(listing.pathVertices, (vertex) => names[vertex]);
    const paths = range(listing.pathStart.length - 1).map((i) =>
      onPaths.slice(listing.pathStart[i], listing.pathStart[i + 1]),
    );
    const isArc = (tail, head) => arcs.some((arc) => arc[0] === tail && arc[1] === head);
    const isPath = (path) => path[0] === "s" && path.at(-1) === "t" && path.slice(1).every((v, i) => isArc(path[i], v));
    const inner = paths.flatMap((path) => path.slice(1, -1));
    expect([parts(arcs, cut), paths.every(isPath), paths.length, innerOf([inner]).length]).toEqual([
      true,
      true,
      cut.length,
      inner.length,
    ]);
  };
  return holdProblem(vertexCut, {
    input: inputOf(edges, directed),
    unknowns,
    scenarios: allScenarios(unknowns),
    expected: (scenario) => optimum(arcsIn(scenario)),
    witness,
    sources: withZones(zones),
  });
}

describe("over every scenario", () => {
  test("of small graphs, directed or not, with zones", async () => {
    await fc.assert(
      fc.asyncProperty(randoms, fc.boolean(), async (random, directed) => {
        const names = [..."stabcdefg"].slice(0, 4 + random.below(6));
        const drawn = range(4 * names.length).map(() => range(2).map(() => names[random.below(names.length)]));
        const mayJoinEnds = random.below(10) === 0;
        const edges = [...pairs("ss tt"), ...drawn.filter((edge) => mayJoinEnds || innerOf([edge]).length > 0)];
        const zones = names.filter(() => random.below(8) === 0);
        await hold({ edges, directed, zones, vertices: sample(random, innerOf(edges), random.below(5)) });
      }),
    );
  });

  test("of layered graphs that need the matrix and cut covering", async () => {
    const ran = { matrix: 0, covering: 0 };
    await fc.assert(
      fc.asyncProperty(randoms, fc.boolean(), async (random, directed) => {
        const widths = [2, ...range(5).map(() => 3 + random.below(2)), 2];
        const { layers, arcs } = layeredArcs(random, widths, 70);
        const [first, last] = [layers[0], layers.at(-1)];
        const edges = [...first.map((v) => ["s", v]), ...arcs, ...last.map((v) => [v, "t"])].map((arc) =>
          arc.map(String),
        );
        const vertices = sample(random, innerOf(edges), 2 + random.below(2));
        const { instance, kernel, reduced } = await hold({
          edges,
          directed,
          vertices,
          optimum: (usable) => mostPaths(usable, "s", "t"),
        });
        const before = applyCheapRules(pathForm(splitVertices(instance)).network).role.length;
        const after = innerOf(reduced.problem.vertexCut.graph.edges.map(Object.values)).length - vertices.length;
        expect(reduction.errorBound(kernel)).toBeLessThanOrEqual(1e-9);
        if (reduction.errorBound(kernel) > 0) ran.matrix++;
        if (after < before) ran.covering++;
      }),
    );
    expect(Math.min(ran.matrix, ran.covering)).toBeGreaterThan(30);
  });
});

test.each([
  ["the ends are never in the cut", "sa at sb bt sc ct", false, ["a"]],
  ["a single vertex is not bypassed for an end", "sa at", false, ["a"]],
  ["an edge joins the ends", "st sa at", false, ["a"]],
  ["an edge joins the ends the wrong way round", "ts sa at", true, ["a"]],
  ["an unknown on no path", "sa at bc", true, ["b"]],
  ["nothing lies between the ends", "sa bt", true, []],
  ["a path must be backed out of a vertex", "sa ab bc ct sd de ec af fg gt", true, ["b", "e"]],
])("%s", async (_, edges, directed, vertices) => {
  await hold({ edges: pairs(edges), directed, vertices });
});

test("edges run both ways unless the input says otherwise", async () => {
  const instance = await defineInstance(vertexCut, inputOf(pairs("as ta"), null), []);
  expect(vertexCut.fullSolver(instance)(instance.unknowns.defaults).optimum.objective).toBe(1);
});

test("a cut is worth its available vertices, while it parts the ends", async () => {
  const instance = await defineInstance(vertexCut, inputOf(pairs("sa at sb bt")), unknownsOf(["b"]));
  const solve = vertexCut.fullSolver(instance);
  const [all, withoutB] = allScenarios(unknownsOf(["b"])).map((scenario) =>
    scenarioValues(scenario, instance.unknowns),
  );
  expect(vertexCut.appraise(instance, withoutB, solve(all).listing)).toBe(1);
  expect(vertexCut.appraise(instance, all, solve(withoutB).listing)).toBeNull();
});

test.each([
  [{ target: "s" }, [], 'source and target are both "s"'],
  [{ source: "x" }, [], 'source "x" is not a vertex'],
  [{}, [{ vertex: "s" }], "is the source, which must be certain"],
  [{}, [{ vertex: "t" }], "is the target, which must be certain"],
  [{}, [{ edge: "1" }], "no edge can be unknown"],
])("%j with the unknowns %j is refused", async (change, unknowns, message) => {
  await expect(defineInstance(vertexCut, { ...inputOf(pairs("sa at")), ...change }, unknowns)).rejects.toThrow(message);
});

test("a path may be as long as the graph", async () => {
  const names = ["s", ...range(30_000).map(String), "t"];
  const edges = names.slice(1).map((name, i) => [names[i], name]);
  const instance = await defineInstance(vertexCut, inputOf(edges), [{ vertex: "7" }]);
  const kernel = reduction.reduce(instance, 1);
  for (const list of [vertexCut.fullSolver(instance), reduction.lifter(kernel, instance)]) {
    expect([...list(instance.unknowns.defaults).listing.pathStart]).toEqual([0, names.length]);
  }
  expect(reduction.solver(kernel)(scenarioValues([{ key: "7", available: false }], instance.unknowns)).objective).toBe(
    0,
  );
});
