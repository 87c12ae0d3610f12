import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { servedApi } from "../support/served-api.js";

const api = servedApi();

/** What a failover does to the last commits, in one transaction, while the server stays up. */
async function rewriteEnd(statement) {
  await api.server.app.store.sql.transaction().execute(async (transaction) => {
    await sql`alter table events disable trigger append_only`.execute(transaction);
    await sql.raw(statement).execute(transaction);
    await sql`update log_head set position = (select max(position) from events)`.execute(transaction);
    await sql`alter table events enable always trigger append_only`.execute(transaction);
  });
}

test("a reveal builds on what the log still holds, and a cursor from the lost part is refused even once the log has passed it", async () => {
  const key = await api.register();
  await api.reveal(key, { bridge: 7, ferry: 20 });
  const { position } = await api.server.app.store.log.head();
  const lost = await api.reveal(key, { bridge: 100 }, { select: "cursor" });
  await rewriteEnd(`delete from events where position > ${position}`);
  expect(await api.reveal(key, { ferry: 19 })).toEqual({ version: 2, solution: { objective: 11 } });
  const after = api.call("query($after: String) { events(after: $after) { nodes { type } } }", { after: lost.cursor });
  await expect(after).rejects.toThrow("has been lost");
});

test("a subscriber is told, though the log is as long as it was", async () => {
  const key = await api.register();
  const feed = await api.subscribe("subscription($key: ID!) { instantiationSolved(instance: $key) { version } }", {
    key,
  });
  onTestFinished(feed.close);
  await api.reveal(key, { bridge: 7, ferry: 20 });
  await feed.take(1);
  const { position } = await api.server.app.store.log.head();
  await rewriteEnd(`update events set seal = sha256(seal) where position = ${position}`);
  await api.reveal(key, { bridge: 8 });
  await expect(feed.take(1)).rejects.toMatchObject({ code: "UNAVAILABLE" });
});
