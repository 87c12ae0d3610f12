import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { keyAt } from "../../../src/core/model/keys.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { sameObjective } from "../../../src/core/model/optimum.js";
import { pack, unpack } from "../../../src/core/model/pack.js";
import { LIMITLESS } from "../../../src/core/model/values.js";
import { CustomisedCore, LANES } from "../../../src/core/problems/route-table/customised-core.js";
import { routeTable } from "../../../src/core/problems/route-table/route-table.js";
import { buildCoreKernel } from "../../../src/core/problems/route-table/table-kernel.js";
import { tableQuestion } from "../../../src/core/problems/route-table/table-question.js";
import { distancesFrom, edgesOf, fewer, roadCase, roadCases, sourcesWith, withUnbounded } from "./road-cases.js";

const { inquiry, reduction } = routeTable;

function expectSame(found, expected) {
  const lengths = Array.from(found, (length) => (length === Infinity ? null : length));
  if (lengths.length === expected.length && lengths.every((length, at) => sameObjective(length, expected[at]))) return;
  expect.fail(`${JSON.stringify(lengths)} is not ${JSON.stringify(expected)}`);
}

function expectRoute(instance, values, { optimum, listing }, ends, length) {
  expectSame([optimum.objective, listing && routeTable.appraise(instance, values, listing)], [length, length]);
  expect(optimum.status).toBe(length === null ? "INFEASIBLE" : "OPTIMAL");
  if (listing) expect([0, -1].map((at) => keyAt(instance.data.graph.vertices, listing.vertices.at(at)))).toEqual(ends);
}

async function hold(roads, hasPlaces, effort) {
  const { edges, directed, zones, unknowns, picks } = roads;
  const places = hasPlaces ? [...new Set(picks)] : null;
  const defined = await defineInstance(
    routeTable,
    { graph: { edges }, directed, places },
    unknowns,
    sourcesWith(zones),
  );
  const instance = unpack(pack(defined));
  const kernel = unpack(pack(buildCoreKernel(instance, effort)));
  const answerers = [
    kernel,
    { ...kernel, links: null },
    ...(places ? [] : [unpack(pack(reduction.reduce(instance, 1)))]),
  ].map((each) => inquiry.onKernel(each, instance));
  answerers.push(inquiry.inFull(instance));
  const [from, to] = [picks.slice(0, 3), picks.slice(1)];
  const exported = reduction.export(kernel, instance);
  const reduced = exported && (await defineInstance(routeTable, exported.problem.shortestPath, exported.unknowns));
  expect(exported === null).toBe(!places || places.some((place) => zones.has(place)));
  if (exported) expect(reduction.size(kernel).vertices).toBeLessThanOrEqual(2 * unknowns.length + places.length);

  const reveals = roads.scenarios.map((scenario) => [scenario, scenarioValues(scenario, instance.unknowns)]);
  const limitless = reveals[1][1].map((value, at) => (instance.unknowns.max[at] < Infinity ? value : LIMITLESS));
  reveals.push([withUnbounded(reveals[1][0], unknowns, LIMITLESS), limitless]);
  for (const [scenario, values] of reveals) {
    const rows = from
      .map((key) => distancesFrom(key, roads, scenario))
      .map((row) => to.map((key) => row.get(key) ?? null));
    for (const answerer of answerers) {
      const ask = (request) => answerer.answer(values, tableQuestion(instance.data, request));
      expectSame(ask({ kind: "distances", from, to }), rows.flat());
      from.forEach((source, row) => {
        expectSame(ask({ kind: "distances", from: [source], to: [to[1]] }), [rows[row][1]]);
        expectRoute(instance, values, ask({ kind: "route", from: source, to: to[3] }), [source, to[3]], rows[row][3]);
      });
      expectSame(ask({ kind: "distances", from: [from[0]], to }), rows[0]);
    }
    if (!reduced || values === limitless) continue;
    const question = tableQuestion(reduced.data, { kind: "distances", from, to });
    expectSame(inquiry.inFull(reduced).answer(scenarioValues(scenario, reduced.unknowns), question), rows.flat());
  }
  return kernel;
}

describe.each([
  ["between places", true],
  ["between any vertices", false],
])("a route table %s agrees with Bellman and Ford", (_, hasPlaces) => {
  const holds = async (roads, effort) => void (await hold(roads, hasPlaces, effort));

  it("on small graphs", () =>
    fc.assert(
      fc.asyncProperty(roadCases(12), (roads) => holds(roads)),
      fewer(0.4),
    ));

  it("on graphs that are mostly contracted", () =>
    fc.assert(
      fc.asyncProperty(roadCases(200, 40), (roads) => holds(roads)),
      fewer(0.1),
    ));

  it("when the work runs out", () => fc.assert(fc.asyncProperty(roadCases(60), fc.nat(6), holds), fewer(0.15)));
});

it("fills a table of more rows than WebAssembly spreads at once, the last batch part full", () =>
  fc.assert(
    fc.asyncProperty(roadCases(120, 40), fc.boolean(), async (roads, hasPlaces) => {
      const { edges, directed, zones, unknowns, vertices } = roads;
      const ends = Array.from({ length: 2 * LANES + 3 }, (_, at) => vertices[(7 * at) % vertices.length]);
      const input = { graph: { edges }, directed, places: hasPlaces ? [...new Set(ends)] : null };
      const instance = await defineInstance(routeTable, input, unknowns, sourcesWith(zones));
      const kernel = buildCoreKernel(instance);
      expect(CustomisedCore.of(kernel)).not.toBeNull();
      const answerer = inquiry.onKernel(kernel, instance);
      const question = tableQuestion(instance.data, { kind: "distances", from: ends, to: ends });
      for (const scenario of roads.scenarios.slice(0, 2)) {
        const rows = ends.map((key) => distancesFrom(key, roads, scenario));
        const expected = rows.flatMap((row) => ends.map((key) => row.get(key) ?? null));
        expectSame(answerer.answer(scenarioValues(scenario, instance.unknowns), question), expected);
      }
    }),
    fewer(0.1),
  ));

it("stops contracting a graph that fills up with shortcuts, and joins the places and tolls directly", async () => {
  const random = new Random(1);
  const edges = Array.from({ length: 6000 }, (_, at) => ({
    from: `${at % 1000}`,
    to: `${random.below(1000)}`,
    weight: 1 + random.below(9),
  }));
  const unknowns = ["1", "1001", "2001"].map((edge) => ({ edge }));
  const scenarios = [[], [{ key: "1", value: 0 }]];
  const roads = { edges, zones: new Set(), unknowns, scenarios, picks: ["0", "1", "2", "3", "4"] };
  expect((await hold(roads, true)).coreSize).toBe(8);
  expect((await hold(roads, false)).coreSize).toBeGreaterThan(100);
});

it("searches row by row where the core is too dense to link up", async () => {
  const roads = roadCase({ seed: 1, size: 2500, shape: "tangle", weights: "roads", directed: false, zoned: false });
  expect((await hold(roads, false, 0)).links).toBeNull();
});

describe("a question", () => {
  const define = (places) => defineInstance(routeTable, { graph: { edges: edgesOf("a b 1, b c 2") }, places }, []);

  it("is about all places, in their order, unless it says otherwise", async () => {
    const instance = await define(["c", "a"]);
    const answerer = inquiry.onKernel(reduction.reduce(instance, 1), instance);
    const ask = (lists) => [
      ...answerer.answer(new Float64Array(0), tableQuestion(instance.data, { kind: "distances", ...lists })),
    ];
    expect(ask({})).toEqual([0, Infinity, 3, 0]);
    expect(ask({ from: ["a"], to: null })).toEqual([3, 0]);
    expect(ask({ from: [] })).toEqual([]);
  });

  it.each([
    [["a", "c"], { kind: "distances", to: ["b"] }, "is not one of the instance's places", { key: "b" }],
    [["a", "c"], { kind: "route", from: "b", to: "c" }, "is not one of the instance's places", { key: "b" }],
    [null, { kind: "route", from: "a", to: "z" }, "is not a vertex", { key: "z" }],
    [null, { kind: "distances", from: ["a"] }, "`to` is needed", {}],
    [null, { kind: "distances", from: Array(4000).fill("a"), to: Array(4000).fill("b") }, "4000 by 4000", {}],
  ])("is refused by its fault (%#)", async (places, request, words, details) => {
    const { data } = await define(places);
    const refusal = expect.objectContaining({ message: expect.stringContaining(words), details });
    expect(() => tableQuestion(data, request)).toThrow(refusal);
  });

  it("needs places that are vertices, each listed once", async () => {
    await expect(define([])).rejects.toThrow("`places` is empty");
    await expect(define(["a", "a"])).rejects.toThrow('place "a" is listed twice');
    await expect(define(["z"])).rejects.toThrow('place "z" is not a vertex');
  });

  it("is the only work: a reveal has no objective and no listing", async () => {
    const instance = await define(null);
    const kernel = reduction.reduce(instance, 1);
    const values = new Float64Array(0);
    const unlisted = { optimum: { status: "OPTIMAL", objective: null, count: 0 }, listing: null };
    expect(routeTable.fullSolver(instance)(values)).toEqual(unlisted);
    expect(reduction.lifter(kernel, instance)(values)).toEqual(unlisted);
    expect(reduction.solver(kernel)(values)).toEqual(unlisted.optimum);
    expect([{}, { places: ["a"] }, { source: "a" }].map(routeTable.accepts)).toEqual([true, true, false]);
  });
});
