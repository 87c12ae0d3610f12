import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { verifyLog } from "../../src/app/audit/verify-log.js";
import { TOWN, valueInputs } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();

const GROUPED = {
  ...TOWN,
  groups: [{ key: "mill", edges: ["mill-lane"], unknowns: ["ferry"], minFactor: 1, maxFactor: 4 }],
};
const at = (minute) => new Date(Date.UTC(2020, 0, 1, 8, minute)).toISOString();
const latest = async (key, select) =>
  (await api.instance(key, `instantiation(key: "today") { latest { ${select} } }`)).instantiation.latest;
const revealMany = async (inputs, select = "version") =>
  (await api.call(`mutation($inputs: [RevealInput!]!) { revealMany(inputs: $inputs) { ${select} } }`, { inputs }))
    .revealMany;

async function alertsOf(key, only) {
  const query =
    "subscription($key: ID!, $only: AlertInput) { instantiationSolved(instance: $key, only: $only) { version } }";
  const alerts = await api.subscribe(query, { key, only });
  onTestFinished(alerts.close);
  return alerts;
}

describe("surprises and groups", () => {
  test("are told by a reveal's event as they were given, and found by their keys", async () => {
    const key = await api.register(GROUPED);
    await api.reveal(key, { bridge: 7 }, { observedAt: at(10) });
    const values = [
      { key: "bridge", value: 9 },
      { key: "ring", factor: 2 },
      { key: "mill", factor: 2 },
    ];
    const select =
      "events { ... on ValuesRevealed { values { key value isDefault } surprises { item { key } value } groups { key available factor } } }";
    const { events } = await api.reveal(key, values, { observedAt: at(5), allowSurprises: true, select });
    expect(events[0]).toEqual({
      values: [
        { key: "bridge", value: 9, isDefault: false },
        { key: "ferry", value: 8, isDefault: true },
        { key: "mill-lane", value: 7, isDefault: true },
      ],
      surprises: [{ item: { key: "ring" }, value: 50 }],
      groups: [{ key: "mill", available: null, factor: 2 }],
    });
    const query = "query($key: ID!, $item: ID) { events(instance: $key, item: $item) { nodes { type } } }";
    const count = async (item) => (await api.call(query, { key, item })).events.nodes.length;
    expect(await Promise.all(["bridge", "ring", "mill", "ferry", "high-street"].map(count))).toEqual([2, 1, 1, 0, 0]);
    await expect(count("nowhere")).rejects.toThrow("has never been the key");
  });

  test("stand in every kind of deciding", async () => {
    const key = await api.register(TOWN);
    await api.reveal(key, { "high-street": 1, ring: 12 }, { allowSurprises: true });
    const edges = "... on Route { edges { key weight } }";
    expect(
      await latest(
        key,
        `bestCase { objective ${edges} } worstCase { objective } recommendation { maxRegret solution { ${edges} } }`,
      ),
    ).toEqual({
      bestCase: {
        objective: 7,
        edges: [
          { key: "high-street", weight: 1 },
          { key: "bridge", weight: 6 },
        ],
      },
      worstCase: { objective: 12 },
      recommendation: { maxRegret: 5, solution: { edges: [{ key: "ring", weight: 12 }] } },
    });
    await api.reveal(key, { bridge: 2, ferry: 20 }, { allowSurprises: true });
    const simulate = 'simulate(input: { samples: 9, draws: [{ keys: ["bridge"], value: { among: [30] } }] }) { mean }';
    expect(await latest(key, `sensitivity { atMin { objective } breakEven } ${simulate}`)).toEqual({
      sensitivity: [
        { atMin: { objective: 7 }, breakEven: 11 },
        { atMin: { objective: 3 }, breakEven: null },
      ],
      simulate: { mean: 12 },
    });
  });

  test("draw a group's factor, within its members' promises", async () => {
    const key = await api.register(GROUPED);
    await api.reveal(key, { bridge: false, ferry: 5 }, { useDefaults: true });
    const draw = (value) =>
      latest(key, `simulate(input: { samples: 50, draws: [{ keys: ["mill"], ${value} }] }) { quantiles(at: [0, 1]) }`);
    expect(await draw("value: { among: [1, 2] }")).toEqual({ simulate: { quantiles: [12, 24] } });
    expect(await draw("chanceUnavailable: 1")).toEqual({ simulate: { quantiles: [25, 25] } });
    await expect(draw("value: { among: [1, 5] }")).rejects.toThrow("above its max");
  });

  test.each([
    [[{ key: "mill", factor: 3 }], {}, 'by the group "mill": "ferry" cannot be 24, which is above its max of 20'],
    [[{ key: "mill", factor: -1 }], { allowSurprises: true }, "below 0"],
    [[{ key: "mill", pending: true }], {}, "is a group"],
    [[{ key: "bridge", value: -1 }], { allowSurprises: true }, "in this problem it is at least 0"],
    [[{ key: "ring", available: true }], {}, "set `allowSurprises`"],
    [[{ key: "ring", pending: true }], { allowSurprises: true }, "cannot be pending"],
    [
      [
        { key: "ring", value: 1 },
        { key: "ring", kind: "EDGE", value: 2 },
      ],
      { allowSurprises: true },
      "given twice",
    ],
    [[{ key: "bridge", speedKmh: 30 }], {}, "takes no speed"],
    [[], { allowSurprises: true, skipCertain: true }, "set only one"],
  ])("refuse %j with %j", async (values, options, message) => {
    await expect(api.reveal(await api.register(GROUPED), values, options)).rejects.toThrow(message);
  });
});

describe("a feed", () => {
  test("has a batch recorded over several instantiations, with a key that comes twice answered once", async () => {
    const instance = await api.register();
    const input = (instantiation, bridge, more = {}) => ({
      instance,
      instantiation,
      values: valueInputs({ bridge, ferry: 20 }),
      ...more,
    });
    const once = input("a", 7, { idempotencyKey: "once" });
    const snapshots = await revealMany(
      [once, input("b", 8), once, input("a", 9, { expectedVersion: 1 })],
      "version solution { objective }",
    );
    expect(snapshots.map(({ version, solution }) => [version, solution.objective])).toEqual([
      [1, 11],
      [1, 12],
      [1, 11],
      [2, 13],
    ]);
    await expect(revealMany([input("c", 7), { ...once, note: "other" }])).rejects.toMatchObject({
      code: "IDEMPOTENCY_CONFLICT",
      index: 1,
    });
    const twins = [7, 8].map((bridge) => input("c", bridge, { idempotencyKey: "twins" }));
    await expect(revealMany(twins)).rejects.toMatchObject({ code: "IDEMPOTENCY_CONFLICT", index: 1 });
    expect(await api.instance(instance, 'instantiation(key: "c") { key }')).toEqual({ instantiation: null });
    await expect(revealMany(Array(1001).fill(once))).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("tells a retry from the same values at another time", async () => {
    const key = await api.register();
    const sent = (minute) => api.reveal(key, { bridge: 7 }, { observedAt: at(minute), idempotencyKey: "once" });
    expect(await sent(1)).toEqual(await sent(1));
    await expect(sent(2)).rejects.toMatchObject({ code: "IDEMPOTENCY_CONFLICT" });
  });

  test("rounds down a capacity that a retraction leaves fractional", async () => {
    const edges = ["x", "y", "z"].map((to) => ({ from: "ann", to, weight: 1 }));
    const problem = { assignment: { graph: { edges }, leftCapacity: 3 } };
    const key = await api.register({
      problem,
      unknowns: [{ left: "ann" }],
      groups: [{ key: "staff", unknowns: ["ann"] }],
    });
    await api.reveal(key, { ann: 2 });
    await api.reveal(key, [{ key: "staff", factor: 0.5 }]);
    await expect(api.reveal(key, { ann: 3 })).rejects.toThrow("not a whole number");
    expect(await api.retract(key, 1, { select: "values { value } solution { objective }" })).toEqual({
      values: [{ value: 1 }],
      solution: { objective: 1 },
    });
  });

  test("has the audit catch a retraction that restores the wrong reading", async () => {
    const key = await api.register();
    for (const ferry of [19, 20]) await api.reveal(key, { bridge: 7, ferry });
    await api.retract(key, 2);
    const { store, threads } = api.server.app;
    const forge = (from, to) =>
      store.sql.transaction().execute(async (transaction) => {
        const own = sql`instance = ${key} and type = 'REVEAL_RETRACTED'`;
        await sql`alter table events disable trigger append_only`.execute(transaction);
        await sql`update events set payload = replace(payload::text, ${from}, ${to})::json where ${own}`.execute(
          transaction,
        );
        await sql`update events set seal = seal_of(events) where ${own}`.execute(transaction);
        await sql`alter table events enable always trigger append_only`.execute(transaction);
      });
    await forge("[7,19]", "[7,18]");
    onTestFinished(() => forge("[7,18]", "[7,19]"));
    expect((await verifyLog({ sql: store.sql, threads })).faults).toEqual([
      { position: expect.any(Number), message: expect.stringContaining("restores other readings") },
    ]);
  });

  test("has a retraction bring up a late reading that came after its reveal", async () => {
    const key = await api.register();
    for (const [bridge, minute] of [
      [7, 0],
      [9, 20],
      [8, 10],
    ])
      await api.reveal(key, { bridge, ferry: 20 }, { observedAt: at(minute) });
    expect((await api.retract(key, 2)).solution.objective).toBe(12);
  });

  test("has a retraction look past readings that were retracted before, and past a checkpoint", async () => {
    const instance = await api.register();
    const reveals = [{ bridge: 7, ferry: 20 }, { bridge: 8 }, ...Array(35).fill({ ferry: 19 }), { bridge: 9 }];
    await revealMany(reveals.map((values) => ({ instance, instantiation: "today", values: valueInputs(values) })));
    expect((await api.retract(instance, 2)).solution.objective).toBe(13);
    expect((await api.retract(instance, 38)).solution.objective).toBe(11);
  });

  test("has only a reveal retracted, and only once", async () => {
    const key = await api.register();
    for (const bridge of [7, 8]) await api.reveal(key, { bridge, ferry: 20 });
    await api.retract(key, 2);
    await expect(api.retract(key, 2)).rejects.toThrow("is retracted already");
    await expect(api.retract(key, 3)).rejects.toThrow("is no reveal");
    await expect(api.retract(key, 4)).rejects.toThrow("the latest is 3");
  });

  test("draws no sample from a snapshot that held a retracted value, even one that had come back", async () => {
    const key = await api.register();
    for (const bridge of [7, 8, 9]) await api.reveal(key, { bridge, ferry: 20 });
    await api.retract(key, 3);
    await api.retract(key, 2);
    expect(await latest(key, "simulate(input: { fromHistory: true }) { quantiles(at: [0, 1]) }")).toEqual({
      simulate: { quantiles: [11, 11] },
    });
  });

  test("raises an alert only when a table's distance changes", async () => {
    const key = await api.register({ ...TOWN, problem: { shortestPath: { graph: TOWN.problem.shortestPath.graph } } });
    const alerts = await alertsOf(key, { distanceChanges: { from: "depot", to: "harbour" } });
    for (const values of [{ bridge: 6, ferry: 9 }, { ferry: 10 }, { bridge: 7 }]) await api.reveal(key, values);
    expect(await alerts.take(2)).toEqual([{ version: 1 }, { version: 3 }]);
    const refused = await alertsOf(key, { regretCrosses: 1 });
    await expect(refused.take(1)).rejects.toThrow("takes no plan");
  });

  test("raises an alert when a solution only loses an item, or only gains one", async () => {
    const edges = ["a", "b"].map((key) => ({ key, from: key, to: key }));
    const key = await api.register({ problem: { bipartiteMatching: { graph: { edges } } }, unknowns: [{ edge: "a" }] });
    const alerts = await alertsOf(key, { solutionChanges: true });
    for (const a of [true, true, false, false, true, false, true]) await api.reveal(key, { a });
    expect(await alerts.take(3)).toEqual([{ version: 1 }, { version: 3 }, { version: 5 }]);
  });

  test("keeps a file's warnings with its snapshot", async () => {
    const key = await api.register();
    const options = {
      valuesFile: { text: "key,value\nring,3\nbridge,7" },
      skipCertain: true,
      idempotencyKey: "once",
      select: "warnings { key }",
    };
    expect(await api.reveal(key, {}, options)).toEqual({ warnings: [{ key: "ring" }] });
    await api.revise(key, { removeEdges: ["ring"] });
    expect(await api.reveal(key, {}, options)).toEqual({ warnings: [{ key: "ring" }] });
  });
});

describe("a plan", () => {
  test("is listed while it is optimal, with slots for a transversal basis", async () => {
    const elements = ["ann", "bob"].map((key) => ({ key, weight: 1 }));
    const transversal = { edges: elements.map(({ key }) => ({ from: "night", to: key })) };
    const key = await api.register({ problem: { matroidBasis: { elements, matroid: { transversal } } } });
    await api.reveal(key, {});
    const select = "solution { ... on Basis { elements { key slot } } } verify { ok }";
    for (const { key: chosen } of elements) {
      expect(await api.adopt(key, { items: [chosen], select })).toEqual({
        solution: { elements: [{ key: chosen, slot: "night" }] },
        verify: { ok: true },
      });
    }
  });

  test("is feasible as a route in any order of its edges, but not with one to spare", async () => {
    const key = await api.register();
    await api.reveal(key, { bridge: 6 });
    const fares = async (...items) => (await api.adopt(key, { items, select: "plan { feasible regret }" })).plan;
    expect(await fares("ring")).toEqual({ feasible: null, regret: null });
    await expect(api.adopt(key)).rejects.toThrow("values are pending");
    await api.reveal(key, { ferry: 8 });
    expect(await fares("ferry", "mill-lane")).toEqual({ feasible: true, regret: 5 });
    expect(await fares("ferry", "mill-lane", "high-street")).toEqual({ feasible: false, regret: null });
  });

  test("raises an alert as its regret passes a threshold either way, which an infeasible one is above", async () => {
    const key = await api.register();
    await api.reveal(key, { bridge: 6, ferry: 8 });
    await api.adopt(key);
    const alerts = await alertsOf(key, { regretCrosses: 2 });
    for (const bridge of [13, false, 14, 6, 14, 6]) await api.reveal(key, { bridge });
    expect(await alerts.take(3)).toEqual([{ version: 4 }, { version: 6 }, { version: 7 }]);
  });

  test("is infeasible as a matching with fewer pairs than the optimum", async () => {
    const edges = ["a", "b"].map((key) => ({ key, from: key, to: key }));
    const key = await api.register({ problem: { bipartiteMatching: { graph: { edges } } } });
    await api.reveal(key, {});
    expect(await api.adopt(key, { items: ["a"], select: "plan { feasible }" })).toEqual({ plan: { feasible: false } });
  });

  test("keeps a matching's pairs through a second absence", async () => {
    const edges = ["cy late", "dee night", "eve late", "eve night"].map((key) => ({
      key,
      from: key.split(" ")[0],
      to: key.split(" ")[1],
    }));
    const key = await api.register({
      problem: { bipartiteMatching: { graph: { edges } } },
      unknowns: [{ left: "cy" }, { left: "dee" }],
    });
    await api.reveal(key, { cy: true, dee: false });
    await api.adopt(key);
    const select = "solution { ... on Matching { edges { key } } } plan { feasible }";
    expect(await api.reveal(key, { cy: false }, { select })).toEqual({
      solution: { edges: [{ key: "eve night" }] },
      plan: { feasible: false },
    });
  });
});
