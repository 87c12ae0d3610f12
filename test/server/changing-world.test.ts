import { expect, onTestFinished, test, vi } from "vitest";
import { TOWN } from "../support/api-client.js";
import { guardedSite } from "./guarded-site.js";

const RATE = 1000;
const site = guardedSite({
  FORESOLVE_MAX_BATCH: "50",
  FORESOLVE_MAX_VALUES: "200",
  FORESOLVE_MAX_GROUP_MEMBERS: "300",
  FORESOLVE_MAX_COST: "6000",
  FORESOLVE_MAX_REQUESTS_PER_SECOND: `${RATE}`,
});
const overLimit = (words) => ({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(words) });
const EDGES = Array.from({ length: 150 }, (_, i) => ({ key: `e${i}`, from: "hub", to: `v${i}`, weight: 1 }));
const groupsOf = (...keys) => keys.map((key) => ({ key, edgesAt: ["hub"] }));
const STAR = { problem: { spanningTree: { graph: { edges: EDGES } } }, groups: groupsOf("all") };

function revealMany(api, instance, count, { select = "version", ...input } = {}) {
  const inputs = Array(count).fill({ instance, instantiation: "today", ...input });
  return api.call(`mutation($inputs: [RevealInput!]!) { revealMany(inputs: $inputs) { ${select} } }`, { inputs });
}

const versionOf = async (api, key) =>
  (await api.instance(key, 'instantiation(key: "today") { latest { version } }')).instantiation?.latest.version;

test("each write works with its own scope alone, and is counted", async () => {
  const [admin, feeder] = [await site.as({ scope: "admin" }), await site.as({ scope: "reveal" })];
  const key = await admin.register(TOWN);
  const at = `instance: "${key}", instantiation: "today"`;
  const writes = [
    [admin, "reviseInstance", `(input: { instance: "${key}", removeEdges: ["ring"] }) { number groups { key } }`],
    [feeder, "revealMany", `(inputs: [{ ${at}, useDefaults: true }]) { revision { number } surprises { value } }`],
    [feeder, "adoptPlan", `(input: { ${at} }) { plan { regret items { key } } }`],
    [feeder, "retractReveal", `(input: { ${at}, version: 1 }) { pending events { type } }`],
  ];
  for (const [api, name, rest] of writes) {
    const count = () => site.metric(`field_seconds_count{field="Mutation.${name}",outcome="answered"}`);
    const before = (await count()) || 0;
    const others = await site.as({ scope: api === admin ? "read reveal" : "read admin" });
    await expect(others.call(`mutation { ${name}${rest} }`)).rejects.toMatchObject({ code: "FORBIDDEN" });
    const stranger = await site.as({ workspace: "south" });
    await expect(stranger.call(`mutation { ${name}${rest} }`)).rejects.toMatchObject({ code: "NOT_FOUND" });
    expect((await api.call(`mutation { ${name}${rest} }`))[name]).not.toBeNull();
    expect(await count()).toBe(before + 1);
    expect(await site.metric(`field_seconds_count{field="Mutation.${name}",outcome="failed"}`)).toBeGreaterThan(0);
  }
});

test("another workspace finds nothing by the id of a revision or a snapshot, or by a cursor", async () => {
  const [north, south] = [await site.as(), await site.as({ workspace: "south" })];
  const key = await north.register(TOWN);
  const select = "id cursor revision { id }";
  const { id, cursor, revision } = await north.reveal(key, { bridge: 30 }, { useDefaults: true, select });
  expect(await south.call(`{ node(id: "${revision.id}") { id } }`)).toEqual({ node: null });
  await south.register({ ...TOWN, key });
  const refused = { code: "BAD_USER_INPUT" };
  await south.reveal(key, {}, { useDefaults: true, instantiation: "own" });
  await expect(south.instance(key, `digest(until: "${cursor}")`)).rejects.toMatchObject(refused);
  const changes = `instantiation(key: "own") { latest { changes(against: "${id}") { objectiveDelta } } }`;
  await expect(south.instance(key, changes)).rejects.toMatchObject(refused);
  const adoption = `mutation { adoptPlan(input: { instance: "${key}", instantiation: "own", snapshot: "${id}" }) { id } }`;
  await expect(south.call(adoption)).rejects.toMatchObject(refused);
});

test("a batch that is too long, or holds too many values, records nothing", async () => {
  const api = await site.as();
  const key = await api.register(STAR);
  await expect(revealMany(api, key, 51)).rejects.toMatchObject(overLimit("51 reveals"));
  const values = [{ key: "all", factor: 2 }];
  await expect(revealMany(api, key, 2, { values })).rejects.toMatchObject({ ...overLimit("limit of 200"), index: 1 });
  expect(await versionOf(api, key)).toBeUndefined();
  expect(await revealMany(api, key, 1, { values })).toEqual({ revealMany: [{ version: 1 }] });
});

test("groups are limited in their members, when registered and when revised", async () => {
  const api = await site.as();
  const tooMany = { ...overLimit("450 members"), key: "c" };
  await expect(api.register({ ...STAR, groups: groupsOf("a", "b", "c") })).rejects.toMatchObject(tooMany);
  const input = { instance: await api.register({ ...STAR, groups: groupsOf("a", "b") }), setGroups: groupsOf("c") };
  const revision = api.call("mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { id } }", {
    input,
  });
  await expect(revision).rejects.toMatchObject(tooMany);
});

test("a batch whose answer is too long is refused unrun where that can be known, and else says that it ran", async () => {
  const api = await site.as();
  const key = await api.register(STAR);
  const asking = (select) => revealMany(api, key, 50, { select });
  await expect(asking("known: values { key }")).rejects.toMatchObject(overLimit("up to 7500"));
  expect(await versionOf(api, key)).toBeUndefined();
  await expect(asking("pending")).rejects.toMatchObject(overLimit("all was recorded"));
  expect(await versionOf(api, key)).toBe(50);
});

test("each reveal of a batch counts towards the rate, which may go into debt", async () => {
  const key = await (await site.as()).register(TOWN);
  const hasty = await site.as({ sub: "hasty" });
  const clock = vi.spyOn(performance, "now").mockReturnValue(Math.ceil(performance.now()));
  onTestFinished(() => clock.mockRestore());
  const inputs = Array(50).fill({ instance: key, instantiation: "today", idempotencyKey: "one" });
  const batches = Array.from({ length: 8 }, (_, i) => `b${i}: revealMany(inputs: $inputs) { version }`);
  const send = () => hasty.post(`mutation($inputs: [RevealInput!]!) { ${batches.join(" ")} }`, { inputs });
  for (const status of [200, 200, 200, 429]) expect((await send()).status).toBe(status);
  clock.mockReturnValue(performance.now() + 100);
  expect((await hasty.post("{ __typename }")).status).toBe(429);
  clock.mockReturnValue(performance.now() + 100);
  expect((await hasty.post("{ __typename }")).status).toBe(200);
});

test("alerts are counted, whether or not they fire", async () => {
  const api = await site.as();
  const key = await api.register(TOWN);
  const feed = await api.subscribe(
    `subscription { instantiationSolved(instance: "${key}", only: { crosses: { objectiveAbove: 12 } }) { version } }`,
  );
  for (const bridge of [6, 7, 9]) await api.reveal(key, { bridge }, { useDefaults: true });
  expect(await feed.take(1)).toEqual([{ version: 3 }]);
  feed.close();
  const counts = await Promise.all(["fired", "quiet"].map((result) => site.metric(`alerts_total{result="${result}"}`)));
  expect(counts).toEqual([1, 2]);
});
