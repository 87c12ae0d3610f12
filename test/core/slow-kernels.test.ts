import { expect, test } from "vitest";
import { Random } from "../../src/core/algorithms/random.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { problemFor } from "../../src/core/problems/problems.js";
import { range, sample } from "./cut-cases.js";

async function reasonFor(input, unknowns) {
  const problem = problemFor(input);
  const instance = await defineInstance(problem, input[problem.field], unknowns);
  return problem.reduction.slowerThanFull(problem.reduction.reduce(instance, 1), instance);
}

/** Twice as many elements as slots or rows, each with some of them. */
function matroid(form, size, degree, unknownCount) {
  const random = new Random(1);
  const elements = range(2 * size).map((at) => ({ key: `x${at}`, weight: random.below(1000) }));
  const links = elements.map(() => [...new Set(range(degree).map(() => random.below(size)))]);
  const edges = links.flatMap((slots, at) => slots.map((slot) => ({ from: `s${slot}`, to: `x${at}` })));
  const rows = () => range(size).map((row) => links.map((own) => (own.includes(row) ? 1 + random.below(9) : 0)));
  const given = form === "matrix" ? { matrix: { rows: rows() } } : { transversal: { edges } };
  const unknowns = elements.slice(0, unknownCount).map(({ key }) => ({ element: key }));
  return reasonFor({ matroidBasis: { elements, matroid: given } }, unknowns);
}

test.each([
  ["transversal", 200, 3, 150, true],
  ["transversal", 200, 3, 30, false],
  ["transversal", 1000, 1, 500, false],
  ["matrix", 300, 2, 600, true],
  ["matrix", 200, 4, 60, false],
])(
  "a %s of rank %i and degree %i with %i unknowns is quicker in full: %s",
  async (form, size, degree, count, isSlow) => {
    expect(await matroid(form, size, degree, count)).toEqual(isSlow ? expect.stringContaining("solved in full") : null);
  },
);

test("a matching's kernel is set aside only where it keeps nearly all of a large graph", async () => {
  const random = new Random(2);
  const matching = (size, unknownCount) => {
    const edges = range(12 * size).map((at) => ({ from: `l${at % size}`, to: `r${random.below(size)}` }));
    const absent = sample(random, range(size), unknownCount);
    const unknowns = absent.map((at, turn) => (turn % 2 ? { left: `l${at}` } : { right: edges[at].to }));
    const distinct = [...new Map(unknowns.map((unknown) => [unknown.left ?? unknown.right, unknown])).values()];
    return reasonFor({ bipartiteMatching: { graph: { edges } } }, distinct);
  };
  expect(await matching(1100, 400)).toContain("solved in full");
  expect(await matching(400, 300)).toBeNull();
});
