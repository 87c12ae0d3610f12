import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();
const ROUTE = "solution { status objective method ... on Route { vertices edges { key from to weight } } }";
const onGraph = (graph, unknowns = []) => ({
  problem: { shortestPath: { graph, source: "a", target: "c" } },
  unknowns,
});

describe("registering", () => {
  test("reads an uploaded, gzipped file, and keeps its name and hash", async () => {
    const query =
      "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { size { vertices items } definition } }";
    const body = new FormData();
    body.set(
      "operations",
      JSON.stringify({ query, variables: { input: { key: "upload", ...onGraph({ file: { upload: null } }) } } }),
    );
    body.set("map", '{"0": ["variables.input.problem.shortestPath.graph.file.upload"]}');
    const bytes = gzipSync("from,to,weight\na,b,1\nb,c,2\n");
    body.set("0", new File([bytes], "roads.csv.gz"));
    const { data } = await (
      await fetch(api.url, { method: "POST", body, headers: { "x-graphql-yoga-csrf": "1" } })
    ).json();
    const sha256 = Buffer.from(await crypto.subtle.digest("SHA-256", bytes)).toString("hex");
    expect(data.registerInstance).toMatchObject({
      size: { vertices: 3, items: 2 },
      definition: { shortestPath: { source: "a", directed: true, graph: { file: { name: "roads.csv.gz", sha256 } } } },
    });
  });

  test.each([
    [onGraph({ file: { text: "from,to,weight\na,b,1\nb,c,n/a\n" } }), { line: 3 }],
    [onGraph({ edges: [{ key: "x", from: "a", to: "c" }] }), { key: "x" }],
    [onGraph({ edges: [{ from: "a", to: "b", weight: 1 }] }), { key: "c" }],
    [{ ...TOWN, unknowns: [{ edge: "tunnel" }] }, { key: "tunnel" }],
    [{ ...TOWN, unknowns: [{ edge: "ring" }, { from: "depot", to: "harbour" }] }, { key: "depot->harbour" }],
    [{ ...TOWN, unknowns: [{ vertex: "mill" }] }, { message: expect.stringContaining("no vertex can be unknown") }],
    [
      { ...TOWN, unknownsFile: { text: "edge,max\nring,24\n" } },
      { key: "ring", line: 2 },
    ],
    [{ ...TOWN, note: "\0" }, { message: expect.stringContaining("NUL") }],
    [
      { ...TOWN, unknownsFile: { text: "edge", columns: { weight: "\0" } } },
      { message: expect.stringContaining("NUL") },
    ],
    [{ ...TOWN, unknownsFile: { text: "edge", columns: { weight: "\ud800" } } }, {}],
    [onGraph({}), { message: expect.stringContaining("exactly one of") }],
    [onGraph({ sameAs: "nowhere" }), { code: "NOT_FOUND", key: "nowhere" }],
  ])("refuses bad input by its place, and stores nothing (%#)", async (input, refusal) => {
    const { sql, log } = api.server.app.store;
    const stored = async () => [
      await sql.selectFrom("blobs").select("sha256").execute(),
      await log.filtered({ workspace: "default", types: ["INSTANCE_REGISTERED"] }, { limit: 99 }),
    ];
    const before = await stored();
    await expect(api.register(input)).rejects.toMatchObject({ code: "BAD_USER_INPUT", ...refusal });
    expect(await stored()).toEqual(before);
  });

  test.each([
    ["{ spanningTree: { graph: { edges: [{ from: 1, to: 2, weight: 1e999 }] } } }, unknowns: [{ edge: 1 }]", "1"],
    ['{ matroidBasis: { matroid: { quotas: [] }, elements: [{ key: "a", weight: -1e999 }] } }', "a"],
  ])("does not take an infinite weight for one left out (%#)", async (problem, key) => {
    const registered = api.call(`mutation { registerInstance(input: { key: "vast", problem: ${problem} }) { key } }`);
    await expect(registered).rejects.toMatchObject({ key, message: expect.stringContaining("beyond the largest") });
  });

  const FILE_AS_METADATA = JSON.stringify({
    query: `mutation($m: JSON) { registerInstance(input: { key: "m", metadata: $m,
      problem: { spanningTree: { graph: { file: { text: "a,b,1" } } } } }) { key } }`,
  });
  test.each([
    [{ operations: "null", map: '{"0": ["variables.m"]}' }, "`operations`"],
    [{ map: '{"0": 5}' }, "`map` must"],
    [{ map: '{"0": [5]}' }, "`map` must"],
    [{ map: '{"roads": ["variables.m"]}' }, 'the part "roads"'],
    [{ map: '{"0": ["variables.m.inner"]}' }, "the metadata holds a file"],
  ])("refuses the form %j", async (parts, words) => {
    const body = new FormData();
    const all = { operations: FILE_AS_METADATA, 0: new File(["a,b,1"], "roads.csv"), ...parts };
    for (const [name, part] of Object.entries(all)) body.set(name, part);
    const response = await fetch(api.url, { method: "POST", body, headers: { "x-graphql-yoga-csrf": "1" } });
    expect((await response.json()).errors).toMatchObject([
      { message: expect.stringContaining(words), extensions: { code: "BAD_USER_INPUT" } },
    ]);
  });

  test("takes a key once, however many ask at once, and answers a repeat with the same instance", async () => {
    const input = { ...TOWN, key: "once", idempotencyKey: "request 1" };
    await Promise.all([api.register(input), api.register(input), api.register(input)]);
    await expect(api.register({ ...input, note: "another" })).rejects.toMatchObject({ code: "IDEMPOTENCY_CONFLICT" });
    await expect(api.register({ ...TOWN, key: "once" })).rejects.toMatchObject({ code: "ALREADY_EXISTS", key: "once" });
    expect(await api.events("once")).toEqual([{ type: "INSTANCE_REGISTERED" }, { type: "KERNEL_BUILT" }]);
  });

  test("reads a shared graph afresh for another problem, through a chain of instances", async () => {
    const forest = await api.register({ problem: { spanningTree: { graph: { sameAs: await api.register() } } } });
    const heaviest = await api.register({ problem: { spanningTree: { graph: { sameAs: forest }, goal: "MAXIMIZE" } } });
    expect([(await api.reveal(forest, {})).solution, (await api.reveal(heaviest, {})).solution]).toEqual([
      { objective: 17 },
      { objective: 39 },
    ]);
  });
});

describe("revealing", () => {
  test("lists the route with the revealed weights", async () => {
    const { solution } = await api.reveal(await api.register(), { bridge: false, ferry: 9.5 }, { select: ROUTE });
    expect(solution).toEqual({
      ...{ status: "OPTIMAL", objective: 16.5, method: "KERNEL", vertices: ["depot", "mill", "harbour"] },
      edges: [
        { key: "mill-lane", from: "depot", to: "mill", weight: 7 },
        { key: "ferry", from: "mill", to: "harbour", weight: 9.5 },
      ],
    });
  });

  test("gives the best and worst case while values are pending, and says where they have no limit", async () => {
    const select =
      "pending solution { objective } bestCase { status objective } worstCase { status objective ... on Route { vertices } }";
    expect(await api.reveal(await api.register(), {}, { select })).toMatchObject({
      ...{ pending: ["bridge", "ferry"], solution: null },
      ...{ bestCase: { objective: 10 }, worstCase: { objective: 25, vertices: ["depot", "harbour"] } },
    });
    const open = await api.register(
      onGraph({ edges: [{ from: "a", to: "c" }] }, [{ edge: "1", canBeUnavailable: false }]),
    );
    expect((await api.reveal(open, {}, { select })).worstCase).toEqual({
      status: "UNBOUNDED",
      objective: null,
      vertices: [],
    });
  });

  test("treats a long list of values exactly as a short one", async () => {
    const edges = Array.from({ length: 40 }, (_, i) => ({ from: i ? `v${i}` : "a", to: i < 39 ? `v${i + 1}` : "c" }));
    const key = await api.register(
      onGraph(
        { edges },
        edges.map((_, i) => ({ edge: String(i + 1) })),
      ),
    );
    const send = (last) =>
      api.reveal(key, {}, { values: [...edges.slice(1).map((_, i) => ({ key: String(i + 1), value: 1 })), last] });
    expect((await send({ key: "40", value: 0.5, available: null })).solution).toEqual({ objective: 39.5 });
    expect((await send({ key: 40, value: 2 })).solution).toEqual({ objective: 41 });
    await expect(send({ key: "1", value: 1 })).rejects.toThrow("given twice");
    for (const last of [
      null,
      [],
      {},
      { key: "40", value: "1" },
      { key: "40", available: 0 },
      { key: "40", pending: 1 },
      { key: "40", value: 1, place: {} },
    ]) {
      await expect(send(last)).rejects.toThrow('Variable "$input" got invalid value');
    }
  });

  test("takes values from a table, with the line of any that is refused", async () => {
    const key = await api.register();
    const valuesFile = { text: "from;to;value\nmarket;harbour;6,5\n" };
    expect((await api.reveal(key, { ferry: 20 }, { valuesFile })).solution).toEqual({ objective: 10.5 });
    await expect(api.reveal(key, {}, { valuesFile: { text: "key,value\nferry,5\nbridge,1\n" } })).rejects.toMatchObject(
      { key: "bridge", line: 3 },
    );
  });

  test("answers a repeated request with its first snapshot, even once the instance is archived", async () => {
    const key = await api.register();
    const send = (metadata) =>
      api.reveal(
        key,
        { bridge: 7, ferry: 8 },
        { idempotencyKey: "k", expectedVersion: 0, metadata, select: "id cursor recordedAt" },
      );
    const [first, second] = await Promise.all([send({ a: 1, b: 2 }), send({ b: 2, a: 1 })]);
    await api.call("mutation($key: ID!) { archiveInstance(key: $key) { key } }", { key });
    expect([second, await send({ a: 1, b: 2 })]).toEqual([first, first]);
    await expect(send({ a: 2 })).rejects.toMatchObject({ code: "IDEMPOTENCY_CONFLICT", key: "k" });
    await expect(api.reveal(key, {})).rejects.toMatchObject({ code: "BAD_USER_INPUT", key });
  });

  test("lets one of several guarded writers through, and all of the unguarded ones", async () => {
    const key = await api.register();
    const guarded = await Promise.allSettled(
      [6, 7, 8].map((bridge) => api.reveal(key, { bridge }, { expectedVersion: 0 })),
    );
    expect(guarded.flatMap(({ reason }) => reason ?? [])).toMatchObject(
      Array(2).fill({ code: "VERSION_CONFLICT", currentVersion: 1 }),
    );
    const free = await Promise.all([6, 7, 8].map((bridge) => api.reveal(key, { bridge })));
    expect(free.map(({ version }) => version).sort()).toEqual([2, 3, 4]);
  });

  test("treats both spellings of an accented key as one", async () => {
    await api.register({ ...TOWN, key: "Zu\u0308rich" });
    await api.reveal("Z\u00fcrich", {}, { instantiation: "e\u0301te\u0301" });
    expect((await api.reveal("Zu\u0308rich", {}, { instantiation: "\u00e9t\u00e9" })).version).toBe(2);
  });

  test("evaluates what-ifs without recording them", async () => {
    const key = await api.register();
    const scenarios = '[{values: []}, {values: [{key: "bridge", value: 30}]}]';
    const { evaluate } = await api.instance(
      key,
      `evaluate(scenarios: ${scenarios}) { objective ... on Route { vertices(offset: 1, limit: 1) } }`,
    );
    expect(evaluate).toEqual([
      { objective: 10, vertices: ["market"] },
      { objective: 15, vertices: ["mill"] },
    ]);
    expect(await api.events(key)).toHaveLength(2);
  });
});

describe("the history", () => {
  test("pages both ways, with the same cursors", async () => {
    const key = await api.register();
    for (let i = 0; i < 5; i++) await api.reveal(key, i % 2 ? { ferry: null } : {}, { useDefaults: i % 2 === 0 });
    const page = async (args) => {
      const select =
        "edges { cursor node { version cursor } } pageInfo { hasPreviousPage hasNextPage startCursor endCursor }";
      const { edges, pageInfo } = (
        await api.instance(key, `instantiation(key: "today") { snapshots(${args}) { ${select} } }`)
      ).instantiation.snapshots;
      for (const { cursor, node } of edges) expect(cursor).toBe(node.cursor);
      return {
        ...pageInfo,
        shape: `${pageInfo.hasPreviousPage ? "<" : ""}${edges.map(({ node }) => node.version).join("")}${pageInfo.hasNextPage ? ">" : ""}`,
      };
    };
    const [start, end] = [await page("first: 2"), await page("last: 2")];
    expect([start.shape, end.shape]).toEqual(["12>", "<45"]);
    expect((await page(`first: 3, after: "${start.endCursor}"`)).shape).toBe("<345");
    expect((await page(`last: 3, before: "${end.startCursor}"`)).shape).toBe("123>");
    expect((await page(`after: "${start.endCursor}", before: "${end.startCursor}"`)).shape).toBe("<3>");
    expect((await page("first: 3, last: 1")).shape).toBe("<3>");
    await expect(page("first: -1")).rejects.toMatchObject({ code: "BAD_USER_INPUT" });
    await expect(page('after: "nonsense"')).rejects.toMatchObject({ code: "BAD_USER_INPUT" });
  });

  test("finds a snapshot by its own time, and events between two times", async () => {
    const key = await api.register();
    // Reveals may share a millisecond, so this goes on until it has three different times.
    const versionsAt = new Map();
    while (versionsAt.size < 3) {
      const { version, recordedAt } = await api.reveal(key, { bridge: 6 }, { select: "version recordedAt" });
      versionsAt.set(recordedAt, [...(versionsAt.get(recordedAt) ?? []), { version }]);
    }
    const [first, second, third] = versionsAt.keys();
    const at = async (time) =>
      (await api.instance(key, `instantiation(key: "today") { at(time: "${time}") { version } }`)).instantiation.at;
    const justBefore = (time) => new Date(Date.parse(time) - 1).toISOString();
    expect([await at(second), await at(justBefore(second)), await at(justBefore(first))]).toEqual([
      versionsAt.get(second).at(-1),
      versionsAt.get(first).at(-1),
      null,
    ]);
    const { events } = await api.call(
      `{ events(instance: "${key}", since: "${second}", until: "${third}") { nodes { recordedAt } } }`,
    );
    expect(events.nodes).toEqual(versionsAt.get(second).map(() => ({ recordedAt: second })));
  });

  test("refuses the events of an instantiation that does not exist, but not a filter that leaves none", async () => {
    const [key, other] = [await api.register(), await api.register()];
    await api.reveal(key, { bridge: 6 });
    const solved = (instance) =>
      api.call(
        `{ events(instance: "${instance}", instantiation: "today", types: [INSTANTIATION_SOLVED]) { nodes { id } } }`,
      );
    expect(await solved(key)).toEqual({ events: { nodes: [] } });
    await expect(solved(other)).rejects.toMatchObject({ code: "BAD_USER_INPUT", key: "today" });
  });

  test.each(["variables", "extensions"])("refuses a URL whose %s are not JSON", async (name) => {
    const response = await fetch(`${api.url}?${new URLSearchParams({ query: "{ cursor }", [name]: "{" })}`);
    expect((await response.json()).errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
  });

  test("has typed events that say what each reveal did, and why", async () => {
    const key = await api.register();
    await api.reveal(key, { ferry: 5 }, { useDefaults: true, note: "calm", metadata: { feed: 7 } });
    await api.reveal(key, { ferry: null });
    const select = `__typename actor { key } note metadata ... on InstantiationSolved { objective method }
      ... on ValuesRevealed { values { key isDefault } takenBack snapshot { version solution { objective } } }`;
    expect(await api.events(key, select)).toMatchObject([
      { __typename: "InstanceRegistered", actor: { key: "local" } },
      { __typename: "KernelBuilt", actor: { key: "foresolve" } },
      {
        note: "calm",
        values: [
          { key: "bridge", isDefault: true },
          { key: "ferry", isDefault: false },
        ],
        snapshot: { solution: { objective: 10 } },
      },
      { __typename: "InstantiationSolved", metadata: { feed: 7 }, objective: 10, method: "KERNEL" },
      { note: null, values: [], takenBack: ["ferry"], snapshot: { version: 2, solution: null } },
    ]);
  });

  test("gives each node back by its id, and null for any other id", async () => {
    const select = "id events { id } instantiation { id instance { id kernel { id } } }";
    const snapshot = await api.reveal(await api.register({ ...TOWN, key: "a:b/c" }), {}, { useDefaults: true, select });
    const { instance } = snapshot.instantiation;
    const nodeOf = async (id) => (await api.call("query($id: ID!) { node(id: $id) { id } }", { id })).node;
    for (const { id } of [snapshot, ...snapshot.events, snapshot.instantiation, instance, instance.kernel])
      expect(await nodeOf(id)).toEqual({ id });
    for (const id of [
      "",
      "%",
      btoa("Instance:none"),
      btoa("Snapshot:a:b/c\ntoday\n9"),
      btoa("Edge:1"),
      btoa("Instance:\0"),
    ])
      expect(await nodeOf(id)).toBeNull();
  });

  test("moves an archived instance to the other list", async () => {
    const key = await api.register();
    await api.call(
      "mutation($key: ID!) { a: archiveInstance(key: $key) { key } b: archiveInstance(key: $key) { key } }",
      { key },
    );
    const lists = await api.call(
      "{ live: instances { nodes { key } } old: instances(archived: true, last: 1) { nodes { key archived } } }",
    );
    expect(lists.live.nodes).not.toContainEqual({ key });
    expect(lists.old.nodes).toEqual([{ key, archived: true }]);
    expect(await api.events(key)).toHaveLength(3);
  });
});
