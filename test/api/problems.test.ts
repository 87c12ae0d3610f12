import { expect, test } from "vitest";
import { servedApi } from "../support/served-api.js";

const api = servedApi({ FORESOLVE_LOG_LEVEL: "silent" });
const graph = (...rows) => ({ file: { text: ["key from to weight", ...rows].join("\n") } });
const DIAMOND = graph("sa s a 3", "at a t 2", "sb s b 4", "tb t b 5");
const keys = (...names) => names.map((key) => ({ key }));

test.each([
  {
    problem: { spanningTree: { graph: DIAMOND } },
    unknowns: [{ edge: "sa" }, { edge: "sb" }, { edge: "tb" }],
    values: { sa: false, sb: false, tb: -1 },
    select: "... on SpanningForest { components edges { key weight } }",
    solution: {
      objective: 1,
      components: 2,
      edges: [
        { key: "at", weight: 2 },
        { key: "tb", weight: -1 },
      ],
    },
  },
  {
    problem: {
      matroidBasis: {
        matroid: { transversal: graph("1 day a", "2 day b", "3 night c") },
        goal: "MAXIMIZE",
        elements: [{ key: "a", weight: 2 }, { key: "b" }, { key: "c", weight: 1 }],
      },
    },
    unknowns: [{ element: "b" }],
    values: { b: 7 },
    select: "... on Basis { rank elements { key weight slot } }",
    solution: {
      objective: 8,
      rank: 2,
      elements: [
        { key: "b", weight: 7, slot: "day" },
        { key: "c", weight: 1, slot: "night" },
      ],
    },
  },
  {
    problem: { bipartiteMatching: { graph: graph("1 a a", "2 a b", "3 b a", "4 c c") } },
    unknowns: [{ left: "b" }, { edge: "1" }, { right: "c" }],
    values: { b: false, 1: false, c: false },
    select: "... on Matching { edges { key weight } unmatchedLeft unmatchedRight cover { key } }",
    solution: {
      objective: 1,
      edges: [{ key: "2", weight: null }],
      unmatchedLeft: ["c"],
      unmatchedRight: ["a"],
      cover: [{ key: expect.stringMatching(/a|b/) }],
    },
  },
  {
    problem: { vertexCut: { graph: DIAMOND, source: "s", target: "t" } },
    unknowns: [{ vertex: "a" }],
    values: { a: false },
    select: "... on VertexCut { vertices paths }",
    solution: { objective: 1, vertices: ["b"], paths: [["s", "b", "t"]] },
  },
  {
    problem: { maxFlow: { graph: DIAMOND, source: "s", target: "t", directed: false } },
    unknowns: [{ edge: "sb" }],
    values: { sb: 1.5 },
    select: "... on Flow { flows(offset: 2) { edge { key } amount } cut { key } }",
    solution: {
      objective: 3.5,
      flows: [
        { edge: { key: "sb" }, amount: 1.5 },
        { edge: { key: "tb" }, amount: -1.5 },
      ],
      cut: keys("at", "sb"),
    },
  },
  {
    problem: { connectedVertexCover: { graph: DIAMOND, maxSize: 2 } },
    unknowns: [{ vertex: "a" }],
    values: { a: false },
    select: "... on VertexCover { vertices }",
    solution: { objective: 1, method: "FULL", vertices: ["b"] },
  },
  {
    problem: {
      linearProgram: { file: { text: "Maximize\n 3 x + 2 y\nSubject To\n wood: x + y <= 4\n time: x <= 3\nEnd\n" } },
    },
    unknowns: [{ constraint: "wood" }, { variable: "y" }],
    values: { wood: 5, y: 1 },
    select: "... on LinearSolution { variables { key value } }",
    solution: {
      objective: 11,
      method: "FULL",
      variables: [
        { key: "x", value: 3 },
        { key: "y", value: 2 },
      ],
    },
  },
  {
    problem: { shortestPath: { graph: DIAMOND, places: ["s", "t"] } },
    unknowns: [{ edge: "sa" }],
    values: { sa: 0.5 },
    select:
      '... on RouteTable { distances there: route(from: "s", to: "t") { objective edges { key } } back: route(from: "t", to: "s") { status vertices } }',
    solution: {
      objective: null,
      distances: [
        [0, 2.5],
        [null, 0],
      ],
      there: { objective: 2.5, edges: keys("sa", "at") },
      back: { status: "INFEASIBLE", vertices: [] },
    },
  },
])("$select is revealed, listed and verified", async ({ problem, unknowns, values, select, solution }) => {
  const key = await api.register({ problem, unknowns });
  const snapshot = await api.reveal(key, values, {
    select: `solution { objective method ${select} } verify { ok reason }`,
  });
  expect(snapshot).toEqual({ solution: { method: "KERNEL", ...solution }, verify: { ok: true, reason: null } });
  const { kernel } = await api.instance(key, "kernel { status reason errorBound }");
  if (solution.method === "FULL")
    expect(kernel).toMatchObject({ status: "NOT_APPLICABLE", reason: expect.stringMatching(/kernel/) });
  else expect(kernel.errorBound).toBeLessThanOrEqual(1e-9);
});

test("a table refuses a vertex that is no place, by its key, and keeps the rest of the answer", async () => {
  const instance = await api.register({ problem: { shortestPath: { graph: DIAMOND, places: ["s", "t"] } } });
  const query = `mutation { reveal(input: {instance: "${instance}", instantiation: "today"}) { version solution { ... on RouteTable { distances(to: ["a"]) } } } }`;
  expect(await (await api.post(query)).json()).toMatchObject({
    data: { reveal: { version: 1, solution: { distances: null } } },
    errors: [{ extensions: { code: "BAD_USER_INPUT", key: "a" } }],
  });
});

test("a list too long to serve whole is refused rather than cut, and can be paged", async () => {
  const text = `p edge 100002 100001\n${Array.from({ length: 100_001 }, (_, i) => `e ${i + 1} ${i + 2} 1\n`).join("")}`;
  const key = await api.register({ problem: { spanningTree: { graph: { file: { text } } } } });
  const list = (args) => api.reveal(key, {}, { select: `solution { ... on SpanningForest { edges${args} { key } } }` });
  await expect(list("")).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining("page it") });
  expect((await list("(offset: 99999)")).solution.edges).toEqual(keys("100000", "100001"));
  await expect(list("(limit: -1)")).rejects.toMatchObject({ code: "BAD_USER_INPUT" });
});

test("any solution gives its measures by their names", async () => {
  const key = await api.register({ problem: { spanningTree: { graph: DIAMOND } } });
  expect(await api.reveal(key, {}, { select: "solution { measures }" })).toEqual({
    solution: { measures: { components: 1 } },
  });
});
