import { createHash } from "node:crypto";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { awaitKernel } from "../../src/app/revisions/read-kernel.js";
import { SharedCache } from "../../src/app/shared-cache.js";
import { pack, unpack } from "../../src/core/model/pack.js";
import { readKernel, writeKernel } from "../../src/store/stored-kernels.js";
import { TOWN } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi({ FORESOLVE_LOG_LEVEL: "silent" });
const ROUTE = "solution { objective method ... on Route { vertices } }";
const settle = async (key) => (await api.instance(key, "kernel(waitSeconds: 60) { status }")).kernel.status;
const typesOf = async (key) =>
  (await api.events(key)).map(({ type }) => type).filter((type) => type.startsWith("KERNEL"));
const at = async (key, version, select) =>
  (await api.instance(key, `instantiation(key: "today") { at(version: ${version}) { ${select} } }`)).instantiation.at;

test("the cache keeps to its bytes by dropping what was used longest ago, and keeps nothing larger", async () => {
  const cache = new SharedCache(25_000);
  const loads = [];
  for (const key of ["a", "b", "a", "c", "huge", "a", "huge", "b"]) {
    await cache.get(key, async () => ({ value: loads.push(key), bytes: key === "huge" ? 30_000 : 10_000 }));
  }
  expect(loads).toEqual(["a", "b", "c", "huge", "huge", "b"]);
});

/** Until the test ends. */
function restartWith(settings) {
  onTestFinished(() => api.restart());
  return api.restart(settings);
}

test("until a kernel is ready, reveals are solved in full, and its build changes nothing that they showed", async () => {
  await api.restart({ FORESOLVE_BUILDERS: "0" });
  const key = "unbuilt";
  const shown = { objective: 15, method: "FULL" };
  try {
    await api.call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
      input: { ...TOWN, key },
    });
    const { kernel } = await api.instance(key, "kernel { status size { items } reduced { offset } }");
    expect(kernel).toEqual({ status: "BUILDING", size: null, reduced: null });
    // The bridge and the ferry tie at 15.
    const { solution } = await api.reveal(key, { bridge: 11, ferry: 8 }, { select: ROUTE });
    expect(solution).toMatchObject(shown);
    shown.vertices = solution.vertices;

    // A wait that outlived its client would outlast the test.
    const client = new AbortController();
    const listening = vi.spyOn(client.signal, "addEventListener");
    const waiting = awaitKernel(
      api.server.app,
      (await api.server.app.instances.find("default", key)).revisions[0],
      60,
      client.signal,
    );
    await vi.waitUntil(() => listening.mock.calls.length > 0, 30_000);
    client.abort();
    expect((await waiting).kernel.status).toBe("BUILDING");
  } finally {
    await api.restart();
  }
  expect(await settle(key)).toBe("READY");
  expect(await at(key, 1, `${ROUTE} verify { ok }`)).toEqual({ solution: shown, verify: { ok: true } });
}, 50_000);

test("a restart loads a stored kernel, even with no room to cache it, and builds again only one that is lost", async () => {
  const [kept, lost] = [await api.register(), await api.register()];
  await api.reveal(kept, { ferry: false });
  const { store, instances } = api.server.app;
  await store.sql
    .updateTable("kernels")
    .set({ bytes: Uint8Array.of(1) })
    .where("instance_position", "=", (await instances.find("default", lost)).registered.position)
    .execute();
  await restartWith({ FORESOLVE_CACHE_MB: "0" });

  expect(await api.reveal(kept, { bridge: 30 }, { select: `version ${ROUTE}` })).toMatchObject({
    version: 2,
    solution: { objective: 25, method: "KERNEL" },
  });
  expect(await typesOf(kept)).toEqual(["KERNEL_BUILT"]);
  expect(api.server.app.memory.bytes).toBe(0);

  expect((await api.reveal(lost, {}, { useDefaults: true })).solution).toEqual({ objective: 10 });
  expect(await settle(lost)).toBe("READY");
  expect(await typesOf(lost)).toEqual(["KERNEL_BUILT", "KERNEL_REBUILD_REQUESTED", "KERNEL_BUILT"]);
});

test("an old snapshot has the same values from a checkpoint as from the events alone", async () => {
  const key = await api.register();
  await api.reveal(key, { ferry: false });
  for (let version = 2; version <= 70; version++) await api.reveal(key, { bridge: 6 + version / 10 });
  const expected = (version) => ({ values: [{ value: 6 + version / 10 }, { value: null }] });
  const { sql: database } = api.server.app.store;
  expect(await database.selectFrom("checkpoints").select("version").orderBy("version").execute()).toEqual([
    { version: 32 },
    { version: 64 },
  ]);
  for (const version of [31, 32, 65]) expect(await at(key, version, "values { value }")).toEqual(expected(version));
  await database.deleteFrom("checkpoints").execute();
  expect(await at(key, 66, "values { value }")).toEqual(expected(66));
});

test("a user's rebuild is in the log, and the reduced instance can be registered", async () => {
  const key = await api.register();
  expect(await api.call(`mutation { rebuildKernel(instance: "${key}") { status } }`)).toEqual({
    rebuildKernel: { status: "BUILDING" },
  });
  const { reduced } = (await api.instance(key, "kernel(waitSeconds: 60) { reduced { problem unknowns offset } }"))
    .kernel;
  expect((await api.events(key, "type actor { key }")).at(-2)).toEqual({
    type: "KERNEL_REBUILD_REQUESTED",
    actor: { key: "local" },
  });
  const { solution } = await api.reveal(await api.register({ problem: reduced.problem, unknowns: reduced.unknowns }), {
    bridge: 20,
    ferry: 6,
  });
  expect(solution.objective + reduced.offset).toBe(13);
});

test("a kernel that the database will not take has FAILED, and is not built over and over", async () => {
  const { schema } = api.server.app.store.sql;
  await sql`alter table kernels add constraint refusing check (false) not valid`.execute(api.server.app.store.sql);
  const key = await api.register();
  await schema.alterTable("kernels").dropConstraint("refusing").execute();
  expect(await typesOf(key)).toEqual(["KERNEL_FAILED"]);
  expect((await api.reveal(key, {}, { useDefaults: true, select: ROUTE })).solution).toMatchObject({
    objective: 10,
    method: "FULL",
  });
});

test.each([
  ["its items", "solution { ... on SpanningForest { edges { key } } }"],
  ["verify", "verify { ok reason }"],
])("a wrong kernel is caught by %s, and built again", async (_, select) => {
  const key = await api.register({
    problem: { spanningTree: { graph: TOWN.problem.shortestPath.graph } },
    unknowns: TOWN.unknowns,
  });
  await plantWrongKernel(key);
  expect((await api.reveal(key, {}, { useDefaults: true })).solution.objective).not.toBe(17);
  const caught = await at(key, 1, select).catch((error) => error);
  expect(caught).toMatchObject(
    select.startsWith("verify")
      ? { verify: { ok: false, reason: expect.stringContaining("gives 17") } }
      : { code: "WRONG_ANSWER" },
  );
  expect(await settle(key)).toBe("READY");
  expect((await api.reveal(key, {}, { select: "solution { objective method }" })).solution).toEqual({
    objective: 17,
    method: "KERNEL",
  });
});

/** Records, as a rebuild's result, a forest's kernel whose offset is off by one. */
async function plantWrongKernel(key) {
  const { store, instances } = api.server.app;
  const instance = await instances.current({ workspace: "default", instance: key });
  const { status: _, ...built } = instance.revisions[0].kernel;
  const { position } = instance.registered;
  const kernel = unpack((await readKernel(store.sql, position, built.kernel)).content);
  kernel.remainder.forcedCost.high += 1;
  const content = pack(kernel);
  const sha256 = createHash("sha256").update(content).digest("hex");
  await writeKernel(store.sql, position, 0, { sha256, content });
  const events = [{ type: "KERNEL_BUILT", payload: { ...built, kernel: { sha256, bytes: content.length } } }];
  await instances.append(instance, instance, { provenance: { actor: "test" }, events });
}

test("lists over the cost limit refuse a page, but never take a recorded reveal's answer down", async () => {
  await restartWith({ FORESOLVE_MAX_COST: "400" });
  const unknowns = Array.from({ length: 500 }, (_, i) => ({ key: `u${i}`, edge: `e${i}` }));
  const edges = unknowns.map(({ edge }, i) => ({ key: edge, from: `v${i}`, to: `v${i + 1}`, weight: 1 }));
  await api.call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
    input: { key: "long", problem: { spanningTree: { graph: { edges } } }, unknowns },
  });
  expect((await api.reveal("long", { u0: 2 }, { select: "pending" })).pending).toHaveLength(499);
  const { data, errors } = await (
    await api.post(`mutation { reveal(input: { instance: "long", instantiation: "today", useDefaults: true }) {
      values { key } events { type } instantiation { snapshots(last: 1) { nodes { values { key } } } }
    } }`)
  ).json();
  const { values, events, instantiation } = data.reveal;
  expect([values.length, events.length, instantiation.snapshots]).toEqual([500, 2, null]);
  expect(errors).toMatchObject([{ extensions: { code: "LIMIT_EXCEEDED" } }]);
});
