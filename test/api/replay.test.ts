import fc from "fast-check";
import { sql } from "kysely";
import { expect, test } from "vitest";
import type { ApiClient } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();

const SELECT = "version pending values { key value available isDefault } solution { status objective }";

const news = (weight) => fc.oneof(weight, fc.boolean(), fc.constant(null));
const command = fc.record({
  instantiation: fc.constantFrom("today", "today", "today", "tomorrow"),
  values: fc.record(
    { bridge: news(fc.integer({ min: 6, max: 30 })), ferry: news(fc.integer({ min: 5, max: 20 })) },
    { requiredKeys: [] },
  ),
  useDefaults: fc.boolean(),
});

async function historyOf(client: ApiClient, instance: string) {
  const select = `instantiations(first: 2) { nodes { key snapshots(first: 200) { nodes { ${SELECT} } } } }`;
  const { instantiations } = await client.instance(instance, select);
  return Object.fromEntries(instantiations.nodes.map(({ key, snapshots }) => [key, snapshots.nodes]));
}

test("a cached, a checkpointed and a from-scratch replay agree under random commands", async () => {
  const answered = new Map();
  for (const commands of fc.sample(fc.array(command, { minLength: 60, maxLength: 110 }), 4)) {
    const instance = await api.register();
    const history = {};
    for (const { values, ...options } of commands) {
      history[options.instantiation] ??= [];
      history[options.instantiation].push(await api.reveal(instance, values, { ...options, select: SELECT }));
    }
    answered.set(instance, history);
  }
  const expectSameHistories = async () => {
    for (const [instance, history] of answered) expect(await historyOf(api, instance)).toEqual(history);
  };
  await expectSameHistories();

  await api.restart();
  await expectSameHistories();

  const { numAffectedRows } = await sql`delete from checkpoints`.execute(api.server.app.store.sql);
  expect(numAffectedRows).toBeGreaterThanOrEqual(4);
  await api.restart();
  await expectSameHistories();
});
