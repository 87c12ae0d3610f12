import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { keyAt } from "../../../src/core/model/keys.js";
import { sameObjective } from "../../../src/core/model/optimum.js";
import { inlineSources } from "../../../src/core/model/sources.js";
import { LIMITLESS, UNAVAILABLE } from "../../../src/core/model/values.js";
import { maxFlow } from "../../../src/core/problems/max-flow/max-flow.js";
import { holdProblem } from "../../support/hold-problem.js";
import { capacities, cheapestCut } from "./cheapest-cut.js";

/** Edges are `[from, to, weight]`, or `[from, to, weight, promises]` for unknowns. Flow runs from 0 to 1. */
function registration(edges, directed = true, zones = []) {
  const listed = [...edges, [0, 1, 0]].map(([from, to, weight]) => ({ from: `${from}`, to: `${to}`, weight }));
  const graph = async (...request) => {
    const reading = await inlineSources.graph(...request);
    const { vertices } = reading.graph;
    const zone = Uint8Array.from({ length: vertices.count }, (_, vertex) => zones.includes(+keyAt(vertices, vertex)));
    return { ...reading, graph: { ...reading.graph, zone: zones.length > 0 ? zone : null } };
  };
  return {
    input: { graph: { edges: listed }, directed, source: "0", target: "1" },
    unknowns: edges.flatMap(([, , , promises], edge) => (promises ? [{ edge: `${edge + 1}`, ...promises }] : [])),
    sources: { ...inlineSources, graph },
  };
}

function define(edges, directed = true) {
  const { input, unknowns } = registration(edges, directed);
  return defineInstance(maxFlow, input, unknowns);
}

/** Each reveal lists the unknowns' capacities in order, with null for one that is unavailable. */
function hold(edges, reveals, directed = true, zones = []) {
  const registered = registration(edges, directed, zones);
  const scenarios = reveals.map((reveal) =>
    registered.unknowns.map(({ edge: key }, at) =>
      reveal[at] === null ? { key, available: false } : { key, value: reveal[at] },
    ),
  );
  const isOpen = (vertex) => vertex < 2 || !zones.includes(vertex);
  const linksOf = (scenario) =>
    edges.map(([tail, head, weight], edge) => {
      const revealed = scenario.find(({ key }) => key === `${edge + 1}`);
      const forward = isOpen(tail) && isOpen(head) ? (revealed ? (revealed.value ?? 0) : weight) : 0;
      return { tail, head, forward, backward: directed ? 0 : forward };
    });
  const expected = (scenario) => cheapestCut(linksOf(scenario), 0);
  const witness = ({ cut }, scenario) => {
    const links = linksOf(scenario);
    const capacity = cut.reduce((sum, edge) => sum + links[edge].forward, 0);
    const uncut = links.filter((_, edge) => !cut.includes(edge));
    expect([sameObjective(capacity, expected(scenario)), cheapestCut(uncut, 0)]).toEqual([true, 0]);
  };
  return holdProblem(maxFlow, { ...registered, scenarios, expected, witness });
}

describe("against every cut", () => {
  it.each(Object.keys(capacities))("agrees on %s capacities", async (kind) => {
    const capacity = capacities[kind];
    const vertex = fc.nat(7);
    const unknown = fc.record({ isListed: fc.boolean(), hasMax: fc.boolean() });
    const edge = fc.tuple(vertex, vertex, capacity, fc.oneof({ arbitrary: fc.constant(null), weight: 3 }, unknown));
    const edges = fc.array(edge, { minLength: 6, maxLength: 24, size: "max" });
    const reveal = fc.array(fc.oneof(capacity, fc.constantFrom(null, 1e100)), { minLength: 24, maxLength: 24 });
    const reveals = fc.array(reveal, { minLength: 3, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        edges,
        reveals,
        fc.boolean(),
        fc.subarray([0, 1, 2]),
        async (edges, reveals, directed, zones) => {
          const listed = edges.map(([from, to, weight, how]) =>
            how ? [from, to, how.isListed ? weight : null, how.hasMax ? { max: weight } : {}] : [from, to, weight],
          );
          const maxes = listed.filter((edge) => edge[3]).map(([, , weight, { max }]) => max ?? weight ?? Infinity);
          const kept = reveals.map((values) => maxes.map((max, at) => values[at] && Math.min(values[at], max)));
          await hold(listed, kept, directed, zones);
        },
      ),
    );
  });
});

describe("what looks safe to merge and is not", () => {
  it("keeps a vertex that is on the target's side with all unknowns low, and with all high", async () => {
    const edges = [
      [0, 2, 2, {}],
      [2, 1, 1],
      [2, 1, 3, {}],
    ];
    const { kernel } = await hold(edges, [[2, 0]]);
    expect(maxFlow.reduction.solver(kernel)(Float64Array.of(2, 0)).objective).toBe(1);
  });

  it("keeps apart vertices that are joined by exactly the largest flow", async () => {
    const edges = [
      [0, 2, 2, {}],
      [2, 3, 1],
      [3, 1, 2, {}],
    ];
    const { kernel } = await hold(edges, [[2, 2]], false);
    expect(maxFlow.reduction.solver(kernel)(Float64Array.of(2, 2)).objective).toBe(1);
  });
});

describe("capacities without limit", () => {
  it("count only where a cut needs them", async () => {
    const instance = await define([
      [0, 2, null, {}],
      [2, 3, 1e-30],
      [2, 3, null, {}],
      [3, 1, null, {}],
    ]);
    const onKernel = maxFlow.reduction.solver(maxFlow.reduction.reduce(instance, 1));
    for (const solve of [onKernel, (values) => maxFlow.fullSolver(instance)(values).optimum]) {
      expect(solve(Float64Array.of(LIMITLESS, UNAVAILABLE, LIMITLESS)).objective).toBe(1e-30);
      expect(solve(Float64Array.of(LIMITLESS, LIMITLESS, LIMITLESS)).objective).toBe(LIMITLESS);
    }
  });
});

describe("a grid", () => {
  it.each([true, false])("shrinks tenfold and keeps its flows (directed: %s)", async (directed) => {
    const [side, random] = [30, new Random(5)];
    const edges = [];
    for (let cell = 0; cell < side * side; cell++) {
      const neighbours = [cell % side > 0 && cell - 1, cell >= side && cell - side].filter((other) => other !== false);
      for (const other of neighbours) {
        edges.push([cell + 2, other + 2, 1 + 9 * random.fraction()], [other + 2, cell + 2, 1 + 9 * random.fraction()]);
      }
    }
    for (const cell of [40, 200, 333]) edges.push([0, cell, 6, {}], [side * side - cell, 1, 6, {}]);
    const instance = await define(edges, directed);
    const kernel = maxFlow.reduction.reduce(instance, 1);
    const [onKernel, inFull] = [maxFlow.reduction.solver(kernel), maxFlow.fullSolver(instance)];
    expect(maxFlow.reduction.size(kernel).vertices).toBeLessThan(90);
    for (let reveal = 0; reveal < 30; reveal++) {
      const values = instance.unknowns.max.map((max) => max * random.fraction());
      const { optimum, listing } = inFull(values);
      expect(onKernel(values).objective).toBeCloseTo(optimum.objective, 9);
      expect(maxFlow.appraise(instance, values, listing)).toBeCloseTo(optimum.objective, 9);
    }
  });
});

describe("a listed flow", () => {
  const path = [
    [2, 0, 3],
    [2, 1, 2, {}],
  ];

  it("is negative where an undirected edge carries it backwards", async () => {
    const { listing } = maxFlow.fullSolver(await define(path, false))(Float64Array.of(2));
    expect(listing).toEqual({ edges: Int32Array.of(0, 1), amounts: Float64Array.of(-2, 2), cut: Int32Array.of(1) });
  });

  it.each([
    [false, 2, [-1, 1], 1],
    [false, 0.5, [-1, 1], null],
    [false, UNAVAILABLE, [-1, 1], null],
    [false, 2, [-2, 1], null],
    [true, 2, [-1, 1], null],
  ])("with directed %s, capacity %s and amounts %j is worth %s", async (directed, capacity, amounts, worth) => {
    const listing = { edges: Int32Array.of(0, 1), amounts: Float64Array.from(amounts), cut: Int32Array.of() };
    expect(maxFlow.appraise(await define(path, directed), Float64Array.of(capacity), listing)).toBe(worth);
  });
});

it("refuses a source that is the target", async () => {
  const input = { ...registration([]).input, target: "0" };
  await expect(defineInstance(maxFlow, input, [])).rejects.toThrow('source and target are both "0"');
});
