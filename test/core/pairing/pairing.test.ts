import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../../src/core/algorithms/random.js";
import { defineInstance } from "../../../src/core/model/declaring/define-instance.js";
import { reductionOf } from "../../../src/core/model/problem.js";
import { AVAILABLE, UNAVAILABLE } from "../../../src/core/model/values.js";
import { pairing } from "../../../src/core/problems/pairing/pairing.js";
import { holdProblem } from "../../support/hold-problem.js";

const fewerRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) };
const reduction = reductionOf(pairing);
const graphOf = (edges) => ({ edges: edges.map(([from, to]) => ({ from: `v${from}`, to: `v${to}` })) });

/** Tries every partner for the lowest vertex that is left. */
function mostPairs(edges, left = 2 ** 12 - 1, known = new Map()) {
  if (left === 0) return 0;
  if (known.has(left)) return known.get(left);
  const lowest = left & -left;
  let most = mostPairs(edges, left - lowest, known);
  for (const [from, to] of edges) {
    const ends = (1 << from) | (1 << to);
    if (from !== to && ends & lowest && (ends & left) === ends)
      most = Math.max(most, 1 + mostPairs(edges, left - ends, known));
  }
  known.set(left, most);
  return most;
}

it("agrees with trying every pairing", async () => {
  const edgeLists = fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { minLength: 1, maxLength: 22, size: "max" });
  const reveals = fc.array(fc.nat(2 ** 12 - 1), { minLength: 6, maxLength: 6 });
  const some = fc.uniqueArray(fc.nat(11), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(edgeLists, some, some, reveals, async (edges, vertices, unknownEdges, absences) => {
      const unknowns = [
        ...vertices.filter((vertex) => edges.flat().includes(vertex)).map((vertex) => ({ vertex: `v${vertex}` })),
        ...unknownEdges.filter((edge) => edge < edges.length).map((edge) => ({ edge: `${edge + 1}` })),
      ];
      const scenarios = absences.map((bits) =>
        unknowns
          .filter((_, at) => (bits >> at) & 1)
          .map(({ vertex, edge }) => ({ key: vertex ?? edge, available: false })),
      );
      const expected = (scenario) => {
        const isGone = (name) => scenario.some(({ key }) => key === name);
        return mostPairs(edges.filter(([from, to], at) => ![`v${from}`, `v${to}`, `${at + 1}`].some(isGone)));
      };
      await holdProblem(pairing, { input: { graph: graphOf(edges) }, unknowns, scenarios, expected });
    }),
    fewerRuns,
  );
});

it.each([
  ["a matrix, of a sparse graph", 600, 900, 40, "draws"],
  ["a matrix, of a graph with many left over", 400, 330, 60, "draws"],
  ["the folded graph, where nearly all is unknown", 1500, 3000, 1200, "graph"],
])("keeps %s, and agrees with the full solver", async (_, vertices, edgeCount, unknownCount, form) => {
  const random = new Random(vertices);
  const edges = Array.from({ length: edgeCount }, () => [random.below(vertices), random.below(vertices)]);
  const ends = [...new Set(edges.flat())];
  const unknowns = ends
    .slice(0, unknownCount)
    .map((vertex, at) => (at % 3 ? { vertex: `v${vertex}` } : { edge: `${2 * at + 1}` }));
  const instance = await defineInstance(pairing, { graph: graphOf(edges) }, unknowns);
  const kernel = reduction.reduce(instance, 1);
  expect(kernel).toHaveProperty(form);
  expect(reduction.errorBound(kernel)).toBeLessThanOrEqual(1e-9);
  if (form === "draws") expect(reduction.size(kernel).vertices).toBeLessThanOrEqual(4 * unknownCount);
  const [solve, lift, solveInFull] = [
    reduction.solver(kernel),
    reduction.lifter(kernel, instance),
    pairing.fullSolver(instance),
  ];
  for (let round = 0; round < 30; round++) {
    const values = instance.unknowns.defaults.map(() => (random.below(30) < round ? UNAVAILABLE : AVAILABLE));
    const { optimum } = solveInFull(values);
    expect([solve(values), pairing.appraise(instance, values, lift(values).listing)]).toEqual([
      optimum,
      optimum.objective,
    ]);
  }
});

it("appraises no edges that share a vertex, and no loop", async () => {
  const instance = await defineInstance(
    pairing,
    {
      graph: graphOf([
        [0, 1],
        [1, 2],
        [3, 3],
      ]),
    },
    [{ vertex: "v0" }],
  );
  const appraise = (value, ...edges) =>
    pairing.appraise(instance, Float64Array.of(value), { edges: Int32Array.from(edges) });
  expect([appraise(AVAILABLE, 0), appraise(AVAILABLE, 0, 1), appraise(AVAILABLE, 2), appraise(UNAVAILABLE, 0)]).toEqual(
    [1, null, null, null],
  );
});
