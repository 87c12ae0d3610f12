import fc from "fast-check";
import { expect, it } from "vitest";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { scenarioValues } from "../../../src/core/model/news/resolve-values.js";
import { connectedVertexCover } from "../../../src/core/problems/connected-vertex-cover/connected-vertex-cover.js";
import { holdProblem } from "../../support/hold-problem.js";

const inputOf = (edges, maxSize) => ({
  graph: { edges: edges.map(([from, to]) => ({ from: `${from}`, to: `${to}` })) },
  maxSize,
});
const unknownsOf = (vertices) => vertices.map((vertex) => ({ vertex: `${vertex}` }));
const without = (vertices) => vertices.map((vertex) => ({ key: `${vertex}`, available: false }));
const upTo = (count) => [...Array(count).keys()];

async function solverOf(edges, maxSize, unknown = []) {
  const instance = await defineInstance(connectedVertexCover, inputOf(edges, maxSize), unknownsOf(unknown));
  const solve = connectedVertexCover.fullSolver(instance);
  return (gone = []) => solve(scenarioValues(without(gone), instance.unknowns)).optimum;
}

/** Tries every set of the vertices 0 to 8, as bits. */
function smallestOfAllSets(edges, maxSize) {
  const ends = edges.map(([a, b]) => (1 << a) | (1 << b));
  const isConnected = (set) => {
    let reached = set & -set;
    for (const _ of ends) for (const pair of ends) if (pair & reached) reached |= pair & set;
    return reached === set;
  };
  const sizes = upTo(512)
    .filter((set) => ends.every((pair) => pair & set) && isConnected(set))
    .map((set) => set.toString(2).replaceAll("0", "").length);
  return Math.min(...sizes) <= maxSize ? Math.min(...sizes) : null;
}

it("agrees with trying every set of vertices", async () => {
  const graphs = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 1, maxLength: 20, size: "max" });
  await fc.assert(
    fc.asyncProperty(graphs, fc.nat(9), async (edges, maxSize) => {
      const unknown = [...new Set(edges.flat())].slice(0, 2);
      const isThere = (scenario) => (vertex) => !scenario.some(({ key }) => key === `${vertex}`);
      await holdProblem(connectedVertexCover, {
        input: inputOf(edges, maxSize),
        unknowns: unknownsOf(unknown),
        scenarios: [[], unknown.slice(0, 1), unknown].map(without),
        expected: (scenario) =>
          smallestOfAllSets(
            edges.filter((edge) => edge.every(isThere(scenario))),
            maxSize,
          ),
      });
    }),
  );
});

it("gives away a hidden set of 64 numbers through 12 unknown vertices, as in Theorem 5", async () => {
  const bits = upTo(6);
  const spelling = (number) => bits.map((bit) => `bit ${bit} is ${(number >> bit) & 1}`);
  const unknown = [...spelling(0), ...spelling(63)];
  await fc.assert(
    fc.asyncProperty(fc.subarray(upTo(64)), async (hidden) => {
      const leaves = unknown.map((vertex) => [vertex, `leaf of ${vertex}`]);
      const members = hidden.flatMap((number) => spelling(number).map((vertex) => [number, vertex]));
      const solve = await solverOf([...leaves, ...members], bits.length + 1, unknown);
      expect(upTo(64).filter((number) => solve(spelling(63 - number)).status === "OPTIMAL")).toEqual(hidden);
    }),
    { numRuns: 5 },
  );
});

it("solves large graphs whose cover is small or forced", async () => {
  const hubs = upTo(10_000).flatMap((spoke) => [0, 1].map((step) => [`hub ${(spoke + step) % 6}`, spoke]));
  expect((await solverOf(hubs, 12))().objective).toBe(11);
  const path = upTo(30_000).map((vertex) => [vertex, vertex + 1]);
  expect((await solverOf(path, 30_000))().objective).toBe(29_999);
});

it.each([
  [[1, 2], [], 2],
  [[1], [], null],
  [[1, 3], [], null],
  [[1, 2], [2], null],
  [[1], [3], 1],
  [[0, 1, 2], [], null],
])("appraises %j on a path of four without %j as %s", async (vertices, gone, worth) => {
  const path = upTo(3).map((vertex) => [vertex, vertex + 1]);
  const instance = await defineInstance(connectedVertexCover, inputOf(path, 2), unknownsOf([2, 3]));
  const values = scenarioValues(without(gone), instance.unknowns);
  expect(connectedVertexCover.appraise(instance, values, { vertices: Int32Array.from(vertices) })).toBe(worth);
});

it.each([-1, 1.5])("refuses the maxSize %s", async (maxSize) => {
  await expect(solverOf([[0, 1]], maxSize)).rejects.toThrow("maxSize must be a whole number");
});
