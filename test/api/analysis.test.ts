import { readdirSync, readFileSync } from "node:fs";
import { getPriority } from "node:os";
import { expect, onTestFinished, test, vi } from "vitest";
import { pickFromHistory } from "../../src/core/analysis/draws.js";
import { TOWN } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const priority = getPriority();
const api = servedApi({
  FORESOLVE_THREADS: "2",
  FORESOLVE_MAX_SAMPLES: "50000000",
  FORESOLVE_MAX_COST: "100000000",
  FORESOLVE_MAX_CONTINGENCY_SOLVES: "4000000",
});
const latest = async (key, select) =>
  (await api.instance(key, `instantiation(key: "today") { latest { ${select} } }`)).instantiation.latest;
const refusal = (code, key) => expect.objectContaining({ code, ...(key && { key }) });
const overLimit = (words) =>
  expect.objectContaining({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(words) });
const { graph } = TOWN.problem.shortestPath;

const DRAWS = `[{ keys: ["bridge"], chanceUnavailable: 0.3 }, { keys: ["ferry"], value: { uniform: { min: 5, max: 20 } } }]`;
const EVERYTHING = `
  evaluate(scenarios: [{ values: [] }, { values: [{ key: "ferry", value: 5 }] }]) { objective }
  sensitivity { atMin { objective ... on Route { vertices } } ifUnavailable { objective } breakEven }
  simulate(input: { samples: 30000, seed: 5, draws: ${DRAWS} }) { mean quantiles(at: [0.9]) }
  changes { costOfStaying added { key } removed(offset: 1) { key } }`;
const ADVICE = "recommendation { solution { method ... on Route { edges { key weight } } } maxRegret askNext { key } }";

async function decideEverything(key, method) {
  expect(
    await api.reveal(key, { bridge: 12 }, { select: `${ADVICE} sensitivity { breakEven } changes { objectiveDelta }` }),
  ).toEqual({
    recommendation: {
      solution: {
        method,
        edges: [
          { key: "high-street", weight: 4 },
          { key: "bridge", weight: 12 },
        ],
      },
      maxRegret: 4,
      askNext: [{ key: "ferry" }],
    },
    sensitivity: null,
    changes: null,
  });
  await api.reveal(key, { ferry: 7 });
  await api.reveal(key, { ferry: 15 });
  const recorded = await api.events(key);
  expect(await latest(key, EVERYTHING)).toEqual({
    evaluate: [{ objective: 16 }, { objective: 12 }],
    sensitivity: [
      {
        atMin: { objective: 10, vertices: ["depot", "market", "harbour"] },
        ifUnavailable: { objective: 22 },
        breakEven: 18,
      },
      {
        atMin: { objective: 12, vertices: ["depot", "mill", "harbour"] },
        ifUnavailable: { objective: 16 },
        breakEven: 9,
      },
    ],
    // A seed's result may never change.
    simulate: { mean: 16.608442119993526, quantiles: [21.991581842768937] },
    changes: { costOfStaying: 6, added: [{ key: "high-street" }, { key: "bridge" }], removed: [{ key: "ferry" }] },
  });
  expect(await api.events(key)).toEqual(recorded);
}

test("every question is answered on the kernel, and nothing is recorded", async () => {
  await decideEverything(await api.register(), "KERNEL");
});

test("a route that cannot avoid risk takes the least, and a route that is gone is all removed", async () => {
  const problem = { shortestPath: { ...TOWN.problem.shortestPath, graph: { edges: graph.edges.slice(1) } } };
  const key = await api.register({ ...TOWN, problem });
  expect((await api.reveal(key, {}, { select: ADVICE })).recommendation).toMatchObject({
    solution: { edges: [{ key: "high-street" }, { key: "bridge", weight: 6 }] },
    maxRegret: null,
    askNext: [{ key: "bridge" }],
  });
  await api.reveal(key, { bridge: 6, ferry: false });
  const select = `changes { objectiveDelta costOfStaying added { key } removed { key } } none: changes(since: 1) { objectiveDelta }
    sensitivity(keys: ["ferry"]) { atMax { objective } breakEven } simulate(input: {}) { mean quantiles(at: [0]) }`;
  expect(await api.reveal(key, { bridge: false }, { select })).toEqual({
    changes: {
      objectiveDelta: null,
      costOfStaying: null,
      added: [],
      removed: [{ key: "high-street" }, { key: "bridge" }],
    },
    none: null,
    sensitivity: [{ atMax: { objective: 27 }, breakEven: null }],
    simulate: { mean: null, quantiles: [null] },
  });
});

const LP = "Maximize\n obj: 3 x + 2 y\nSubject To\n room: x + y <= 4\nEnd\n";
const BRIDGE = { edge: "bridge", min: 1, max: 9 };

test.each([
  [
    "a table of routes",
    { problem: { shortestPath: { graph, places: ["depot", "harbour"] } }, unknowns: [BRIDGE] },
    [{ value: 6 }, { value: 9 }],
    { simulate: null, changes: { costOfStaying: null, added: null } },
  ],
  [
    "a forest with an open range",
    { problem: { spanningTree: { graph } }, unknowns: [BRIDGE, { edge: "ring" }] },
    [{ value: 6 }, { value: 9 }],
    { sensitivity: null, simulate: { mean: 19, chance: { value: 0 } }, changes: null },
  ],
  [
    "a cut",
    {
      problem: { vertexCut: { graph: { edges: graph.edges.slice(1) }, source: "depot", target: "harbour" } },
      unknowns: [{ key: "bridge", vertex: "mill" }],
    },
    [{ available: false }, { available: true }],
    { simulate: { mean: 2, chance: null }, changes: { costOfStaying: null, added: [{ key: "mill" }] } },
  ],
  [
    "a linear program",
    { problem: { linearProgram: { file: { text: LP } } }, unknowns: [{ key: "bridge", variable: "y" }] },
    [{ value: 2 }, { value: 5 }],
    { simulate: { mean: 20, chance: null }, changes: { costOfStaying: 8, added: [{ key: "y" }] } },
  ],
])("%s gives null where a question has no meaning", async (_, input, news, expected) => {
  const key = await api.register(input);
  for (const value of news)
    await api.call("mutation($input: RevealInput!) { reveal(input: $input) { version } }", {
      input: { instance: key, instantiation: "today", values: [{ key: "bridge", ...value }] },
    });
  const select = `recommendation { settled } sensitivity { breakEven } changes { costOfStaying added { key } }
    simulate(input: { samples: 3 }) { mean chance(of: { componentsAbove: 1 }) { value } }`;
  expect(await latest(key, select)).toEqual({ recommendation: null, sensitivity: [{ breakEven: null }], ...expected });
});

test("bad questions are refused", async () => {
  const key = await api.register();
  await api.reveal(key, {});
  const simulate = (input, select = "mean") => `simulate(input: { ${input} }) { ${select} }`;
  for (const [select, expected] of [
    [simulate("samples: 0"), refusal("BAD_USER_INPUT")],
    [simulate("samples: 50000001"), overLimit("samples are more than")],
    [simulate("fromHistory: true"), refusal("BAD_USER_INPUT", key)],
    [simulate('draws: [{ keys: ["ferry"], value: { among: [4] } }]'), refusal("BAD_USER_INPUT", "ferry")],
    [simulate("draws: [{ keys: [] }]"), refusal("BAD_USER_INPUT")],
    [simulate("samples: 1", "quantiles(at: [50])"), refusal("BAD_USER_INPUT")],
    ['sensitivity(keys: ["ring"]) { breakEven }', refusal("BAD_USER_INPUT", "ring")],
    ["recommendation { askNext(first: -1) { key } }", refusal("BAD_USER_INPUT")],
  ]) {
    await expect(latest(key, select), select).rejects.toEqual(expected);
  }
});

test("history is drawn from every solved snapshot up to this one, across pages and checkpoints", async () => {
  const key = await api.register({
    ...TOWN,
    problem: { shortestPath: { ...TOWN.problem.shortestPath, graph: { edges: graph.edges.slice(1) } } },
  });
  const reveal = (instantiation, bridge) =>
    api.reveal(key, { bridge, ferry: false }, { instantiation, select: "version" });
  await Promise.all(
    Array.from({ length: 8 }, async (_, day) => {
      for (let hour = 0; hour < 70; hour++) await reveal(`day ${day}`, hour % 20 === 5 ? null : 6 + 100 * day + hour);
    }),
  );
  await reveal("today", 5000);
  await reveal("tomorrow", 9000);
  const query = `query($key: ID) { events(instance: $key, types: [INSTANTIATION_SOLVED], first: 1000) {
    nodes { ... on InstantiationSolved { snapshot { solution { objective } } } } } }`;
  const history = (await api.call(query, { key })).events.nodes
    .slice(0, -1)
    .map(({ snapshot }) => snapshot.solution.objective);
  expect(history).toHaveLength(8 * 66 + 1);
  for (const samples of [7, 5000]) {
    const { rank, firstSample } = pickFromHistory(3, samples, history.length);
    const total = rank.reduce((sum, at, pick) => sum + history[at] * (firstSample[pick + 1] - firstSample[pick]), 0);
    const { simulate } = await latest(
      key,
      `simulate(input: { samples: ${samples}, seed: 3, fromHistory: true }) { mean }`,
    );
    expect(simulate.mean).toBe(total / samples);
  }
});

const ENDLESS = `simulate(input: { samples: 50000000, draws: ${DRAWS} }) { mean }`;

/** The ids of this process's threads that run at a lower priority than it does. */
const yielding = () =>
  readdirSync("/proc/self/task").filter(
    (id) => Number(readFileSync(`/proc/self/task/${id}/stat`, "utf8").split(") ")[1].split(" ")[16]) > priority,
  );

test("a long simulation fills the pool, lets others in, and stops with its client", async () => {
  const key = await api.register();
  await api.reveal(key, {});
  const run = vi.spyOn(api.server.app.threads, "run");
  onTestFinished(() => run.mockRestore());
  const unfinished = () => run.mock.settledResults.filter(({ type }) => type === "incomplete").length;
  const client = new AbortController();
  const query = `{ instance(key: "${key}") { instantiation(key: "today") { latest { ${ENDLESS} } } } }`;
  const answer = api.post(query, {}, { signal: client.signal });
  await vi.waitFor(() => expect([unfinished(), run.mock.calls.length > 6]).toEqual([2, true]), 30_000);

  expect(await latest(key, "recommendation { settled }")).toEqual({ recommendation: { settled: false } });
  expect((await api.reveal(key, { bridge: 6, ferry: 5 })).solution.objective).toBe(10);
  expect(getPriority()).toBe(priority);
  if (process.platform === "linux") expect(yielding().length).toBeGreaterThanOrEqual(2);

  client.abort();
  await expect(answer).rejects.toThrow("aborted");
  await vi.waitFor(() => expect(unfinished()).toBe(0), 30_000);
  const turns = run.mock.settledResults.filter((_, call) => run.mock.calls[call][0] === "solveSamples");
  expect(turns.reduce((done, { value }) => done + (value.done ?? 0), 0)).toBeLessThan(50_000_000);
});

test("contingencies hold under surprises, and are refused past their limit", async () => {
  const ranked = (size) => `contingencies(size: ${size}) { keys solution { objective ... on Route { vertices } } }`;
  const key = await api.register();
  expect(await api.reveal(key, { bridge: 6 }, { select: ranked(1) })).toEqual({ contingencies: null });
  const select = `one: ${ranked(1)} two: ${ranked(2)}`;
  expect(await api.reveal(key, { ferry: 5, ring: false }, { allowSurprises: true, select })).toEqual({
    one: [{ keys: ["bridge"], solution: { objective: 12, vertices: ["depot", "mill", "harbour"] } }],
    two: [{ keys: ["bridge", "ferry"], solution: { objective: null, vertices: [] } }],
  });
  await expect(latest(key, 'contingencies(among: ["ring"]) { keys }')).rejects.toEqual(
    refusal("BAD_USER_INPUT", "ring"),
  );
  await expect(latest(key, ranked(4))).rejects.toThrow("from 1 to 3");

  const edges = Array.from({ length: 3000 }, (_, at) => ({ from: "hub", to: `v${at}` }));
  const star = await api.register({
    problem: { connectedVertexCover: { graph: { edges }, maxSize: 1 } },
    unknowns: edges.map(({ to }) => ({ vertex: to })),
  });
  await api.reveal(star, {}, { useDefaults: true });
  await expect(latest(star, "contingencies(size: 3) { keys }")).rejects.toEqual(overLimit("4000000 solves"));
});

test("a long search for contingencies goes in slices, and stops with its client", async () => {
  const edges = Array.from({ length: 3000 }, (_, at) => ({
    from: `v${at % 600}`,
    to: `v${(at + 1 + 7 * Math.floor(at / 600)) % 600}`,
    weight: (at * 7919) % 1009,
  }));
  const unknowns = edges.map((_, at) => ({ edge: `${at + 1}` }));
  const key = await api.register({ problem: { spanningTree: { graph: { edges } } }, unknowns });
  await api.reveal(key, {}, { useDefaults: true });
  const run = vi.spyOn(api.server.app.threads, "run");
  onTestFinished(() => run.mockRestore());
  const client = new AbortController();
  const query = `{ instance(key: "${key}") { instantiation(key: "today") { latest { contingencies(size: 3) { keys } } } } }`;
  const answer = api.post(query, {}, { signal: client.signal });
  await vi.waitFor(() => expect(run.mock.calls.length).toBeGreaterThan(3), 30_000);

  client.abort();
  await expect(answer).rejects.toThrow("aborted");
  await vi.waitFor(() => expect(run.mock.settledResults.map(({ type }) => type)).not.toContain("incomplete"), 30_000);
  const slices = run.mock.settledResults.filter(({ type }) => type === "fulfilled");
  expect(slices.every(({ value }) => value instanceof Uint8Array)).toBe(true);
});

test("without a kernel, and on one thread, the answers are the same, until time runs out", async () => {
  await api.restart({ FORESOLVE_THREADS: "1", FORESOLVE_BUILDERS: "0" });
  await api.call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
    input: { ...TOWN, key: "unbuilt" },
  });
  await decideEverything("unbuilt", "FULL");
  api.server.app.settings.limits.workSeconds = 0.1;
  await expect(latest("unbuilt", ENDLESS)).rejects.toEqual(overLimit("time limit"));
});
