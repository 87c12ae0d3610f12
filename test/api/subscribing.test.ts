import { createClient } from "graphql-ws";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { subscribeToChanges, subscribeToSolved } from "../../src/app/subscriptions/subscribe.js";
import { LOCAL_VIEWER } from "../../src/domain/viewer.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();
const SOLVED =
  "subscription($key: ID, $after: String) { instantiationSolved(instance: $key, after: $after) { cursor } }";
const solve = (key, instantiation = "today") =>
  api.reveal(key, {}, { instantiation, useDefaults: true, select: "cursor" });

test("a subscriber that reconnects among writers gets each snapshot once, in the log's order", async () => {
  const key = await api.register();
  const { cursor: head } = await api.call("{ cursor }");
  const writing = Promise.all(Array.from({ length: 60 }, (_, i) => solve(key, `day ${i % 7}`)));
  const seen = [];
  for (const count of [1, 24, 35]) {
    const subscription = await api.subscribe(SOLVED, { key, after: seen.at(-1)?.cursor ?? head });
    seen.push(...(await subscription.take(count)));
    subscription.close();
  }
  await writing;
  const logged = (await api.events(key, "type cursor")).filter(({ type }) => type === "INSTANTIATION_SOLVED");
  expect(seen).toEqual(logged.map(({ cursor }) => ({ cursor })));
});

test("catching up from the table reaches the log's very last event", async () => {
  const key = await api.register();
  const [first, last] = [await solve(key), await solve(key)];
  const subscription = await api.subscribe(SOLVED, { key, after: first.cursor });
  const taking = subscription.take(1);
  await solve(key);
  expect(await taking).toEqual([last]);
  subscription.close();
});

test("a subscription from now has only what its filter asks for", async () => {
  const [key, other] = [await api.register(), await api.register()];
  await solve(key);
  const query =
    'subscription($key: ID) { events(instance: $key, instantiation: "today", types: [INSTANTIATION_SOLVED]) { cursor } }';
  const [narrow, wide] = [await api.subscribe(query, { key }), await api.subscribe(SOLVED)];
  const written = [await solve(other), await solve(key, "tomorrow"), await solve(key)];
  expect(await narrow.take(1)).toEqual(written.slice(2));
  expect(await wide.take(3)).toEqual(written);
  narrow.close();
  wide.close();
});

test("readers that fall far behind miss nothing, or skip to the newest, as each subscription promises", async () => {
  const instance = await api.register();
  const { app } = api.server;
  const iterate = async (subscribe) =>
    (await subscribe(app, LOCAL_VIEWER, { instance, instantiation: "today" }))[Symbol.asyncIterator]();
  const [everyOne, newest] = [await iterate(subscribeToSolved), await iterate(subscribeToChanges)];
  await solve(instance);
  expect([(await everyOne.next()).value.version, (await newest.next()).value.latest.version]).toEqual([1, 1]);

  // More events than the feed keeps in memory.
  const reveal = (i) => `r${i}: reveal(input: {instance: "${instance}", instantiation: "today"}) { version }`;
  for (let i = 0; i < 55; i++)
    await api.call(`mutation { ${Array.from({ length: 10 }, (_, j) => reveal(j)).join(" ")} }`);
  expect((await newest.next()).value.latest.version).toBe(551);
  for (let version = 2; version <= 551; version++) expect((await everyOne.next()).value.version).toBe(version);

  const waiting = everyOne.next();
  await Promise.all([everyOne.return(), newest.return()]);
  expect((await waiting).done).toBe(true);
});

test("graphql-ws serves subscriptions, queries and refusals as HTTP does", async () => {
  const key = await api.register();
  const first = await solve(key);
  const client = createClient({ url: api.url.replace("http", "ws"), webSocketImpl: WebSocket, retryAttempts: 0 });
  const ask = async (query, variables) => (await client.iterate({ query, variables }).next()).value;
  const live = client.iterate({ query: SOLVED, variables: { key, after: first.cursor } });
  const second = await solve(key);
  expect((await live.next()).value).toEqual({ data: { instantiationSolved: second } });
  expect(await ask("{ cursor }")).toEqual({ data: second });
  expect((await ask(SOLVED, { key: "nowhere" })).errors).toMatchObject([
    { extensions: { code: "NOT_FOUND", key: "nowhere" } },
  ]);
  await expect(ask("{ nonsense }")).rejects.toMatchObject([{ message: expect.stringContaining("nonsense") }]);
  expect((await ask("subscription { events @skip(if: true) { type } }")).errors).toMatchObject([
    { message: expect.stringContaining("cannot be skipped"), extensions: { code: "BAD_USER_INPUT" } },
  ]);
  const third = await solve(key);
  expect((await live.next()).value).toEqual({ data: { instantiationSolved: third } });
  await client.dispose();
});

test("a cursor that this log has not reached is refused", async () => {
  const after = api.server.app.store.cursors.encode("default", { position: 1e9, seal: "", format: 1 });
  await expect((await api.subscribe(SOLVED, { after })).take(1)).rejects.toMatchObject({ code: "BAD_USER_INPUT" });
});
