import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { CostBudget } from "../../src/server/limits/cost-budget.js";
import type { ApiClient } from "../support/api-client.js";
import { guardedSite } from "./guarded-site.js";

const site = guardedSite({ FORESOLVE_MAX_COST: "70000" });
const KEYS = Array.from({ length: 3000 }, (_, i) => `é"${i}`);
let api: ApiClient;

beforeAll(async () => {
  api = await site.as();
  const edges = KEYS.map((key, i) => ({ key, from: `v${i}`, to: `v${i + 1}`, weight: i }));
  await api.call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
    input: { key: "long", problem: { spanningTree: { graph: { edges } } }, unknowns: KEYS.map((edge) => ({ edge })) },
  });
  for (let version = 0; version < 10; version++) {
    await api.reveal("long", {}, { useDefaults: true });
    await api.reveal("long", { [KEYS[version]]: 1 }, { instantiation: "begun" });
  }
});

async function ask(key, fields, fragments = "") {
  const response = await api.post(
    `{ instance(key: "long") { instantiation(key: "${key}") { ${fields} } } } ${fragments}`,
  );
  const { data, ...rest } = await response.json();
  return { status: response.status, ...data.instance.instantiation, ...rest };
}

function spyOn(object, method) {
  const spy = vi.spyOn(object, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("a long answer gives way to other work, and comes whole, with its errors", async () => {
  const turn = spyOn(CostBudget.prototype, "turn");
  const values = KEYS.map((key, value) => ({ key, value }));
  expect(
    await ask("today", 'snapshots { nodes { values { key value } } } bad: snapshots(after: "?") { __typename }'),
  ).toEqual({
    status: 200,
    snapshots: { nodes: Array(10).fill({ values }) },
    bad: null,
    errors: [expect.objectContaining({ extensions: { code: "BAD_USER_INPUT" } })],
  });
  // Of 60,000 fields, 40,000 are put together in slices of 4,000, and 0.9 MB are written in slices of 128 KB.
  expect(turn.mock.calls.length).toBeGreaterThanOrEqual(15);
});

test.each([
  ["key value available", ""],
  ["...all", "fragment all on Value { key value available }"],
])(
  "a page of values { %s } that is over the limit is refused before its lists are loaded",
  async (fields, fragments) => {
    const turn = spyOn(CostBudget.prototype, "turn");
    const { snapshots, errors } = await ask("today", `snapshots { nodes { values { ${fields} } } }`, fragments);
    expect([snapshots, errors]).toMatchObject([null, [{ extensions: { code: "LIMIT_EXCEEDED" } }]]);
    await turn.mock.contexts[0].lists;
    // One before the first long list, and one to write the refusal. Each list that is loaded would take two more.
    expect(turn).toHaveBeenCalledTimes(2);
  },
);

test("a list is priced at what it holds, and not at the instance's unknowns", async () => {
  const { snapshots } = await ask("begun", "snapshots { nodes { values { key value available isDefault } pending } }");
  const lengths = snapshots.nodes.map(({ values, pending }) => [values.length, pending.length]);
  expect(lengths).toEqual(Array.from({ length: 10 }, (_, i) => [i + 1, 2999 - i]));
});

test("a subscription's long message comes whole", async () => {
  const fields = Array.from({ length: 8 }, (_, i) => `k${i}: key`).join(" ");
  const { instance } = await api.call(
    '{ instance(key: "long") { instantiation(key: "today") { snapshots(first: 1) { nodes { cursor } } } } }',
  );
  const [{ cursor }] = instance.instantiation.snapshots.nodes;
  const client = new AbortController();
  onTestFinished(() => client.abort());
  const query = `subscription { instantiationSolved(instance: "long", after: "${cursor}") { values { ${fields} } } }`;
  const response = await api.post(query, {}, { headers: { accept: "text/event-stream" }, signal: client.signal });
  let text = "";
  for await (const piece of response.body.pipeThrough(new TextDecoderStream())) {
    text += piece;
    if (/^data: .*\n/m.test(text)) break;
  }
  const { data } = JSON.parse(/^data: (.*)\n/m.exec(text)[1]);
  expect(data.instantiationSolved.values.map(({ k7 }) => k7)).toEqual(KEYS);
});
