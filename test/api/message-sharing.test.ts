import { parse } from "graphql";
import { expect, test } from "vitest";
import { LOCAL_VIEWER } from "../../src/domain/viewer.js";
import { schema } from "../../src/graphql/schema.js";
import { MessageSharing } from "../../src/server/http/message-sharing.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();
const sharing = new MessageSharing();
const document = parse(`
  subscription Versions($key: ID, $after: String, $priced: Boolean = false) {
    solved: instantiationSolved(instance: $key, after: $after) {
      version
      solution @include(if: $priced) { objective }
    }
  }
  subscription Latest($key: ID, $after: String) {
    solved: instantiationSolved(instance: $key, after: $after) { instantiation { latest { version } } }
  }
  subscription Failing($key: ID) {
    solved: instantiationSolved(instance: $key) { sensitivity(keys: ["nowhere"]) { breakEven } }
  }
`);
const solve = (key) => api.reveal(key, {}, { useDefaults: true });

/** Gives a function that takes the next `count` messages, and then leaves. */
async function listen(operationName, variableValues, context = {}) {
  const { signal } = new AbortController();
  const contextValue = { app: api.server.app, viewer: LOCAL_VIEWER, signal, budget: { limit: 1000 }, ...context };
  const messages = await sharing.subscribe({ schema, document, operationName, variableValues, contextValue });
  return async (count = 1) => {
    const taken = [];
    for await (const message of messages) if (taken.push(message) === count) break;
    return taken;
  };
}

/** What each of these subscribers gets of one reveal, when all are waiting for it. */
async function broadcast(key, ...subscribers) {
  const waits = (await Promise.all(subscribers)).map((take) => take());
  await solve(key);
  return (await Promise.all(waits)).flat();
}

test("subscribers share a message only where they ask the same with the same rights", async () => {
  const key = await api.register();
  const [first, colleague, reader, priced, latest] = await broadcast(
    key,
    listen("Versions", { key }),
    listen("Versions", { key }, { viewer: { ...LOCAL_VIEWER, actor: "colleague" } }),
    listen("Versions", { key }, { viewer: { ...LOCAL_VIEWER, scopes: ["read"] } }),
    listen("Versions", { key, priced: true }),
    listen("Latest", { key }),
  );
  expect(first).toEqual({ data: { solved: { version: 1 } } });
  expect(colleague).toBe(first);
  expect(reader).not.toBe(first);
  expect(priced.data.solved).toEqual({ version: 1, solution: { objective: 10 } });
  expect(latest.data.solved).toEqual({ instantiation: { latest: { version: 1 } } });
});

test("a variable that is not declared makes no difference, however deep", async () => {
  const key = await api.register();
  const stray = JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`);
  const [plain, withStray] = await broadcast(key, listen("Versions", { key }), listen("Versions", { key, stray }));
  expect(withStray).toBe(plain);
});

test("each event has its own message, and a later reader of it sees the later state", async () => {
  const key = await api.register();
  const { cursor: after } = await api.call("{ cursor }");
  const [early] = await broadcast(key, listen("Latest", { key, after }));
  await solve(key);
  const [late] = await (await listen("Latest", { key, after }))();
  expect([early, late].map(({ data }) => data.solved.instantiation.latest.version)).toEqual([1, 2]);
  const both = await (await listen("Versions", { key, after }))(2);
  expect(both.map(({ data }) => data.solved.version)).toEqual([1, 2]);
});

test("a message that failed, or whose client has gone, is given to no other", async () => {
  const key = await api.register();
  const [ofOne, ofAnother, failed, failedToo] = await broadcast(
    key,
    listen("Versions", { key }, { signal: AbortSignal.abort() }),
    listen("Versions", { key }, { signal: AbortSignal.abort() }),
    listen("Failing", { key }),
    listen("Failing", { key }),
  );
  expect(ofOne).toEqual(ofAnother);
  expect(ofOne).not.toBe(ofAnother);
  expect(failed.errors[0].message).toContain("nowhere");
  expect(failed.errors).not.toBe(failedToo.errors);
});

test("a subscription's bad variables are refused as a query's are", async () => {
  const refusals = [
    "subscription($key: ID) { events(instance: $key) { type } }",
    "query($key: ID) { events(instance: $key) { nodes { type } } }",
  ].map(async (query) => {
    const response = await api.post(query, { key: [] }, { headers: { accept: "text/event-stream" } });
    const { errors } = JSON.parse(/^data: (.+)$/m.exec(await response.text())[1]);
    return { status: response.status, errors: errors.map(({ locations, ...error }) => error) };
  });
  const [ofSubscription, ofQuery] = await Promise.all(refusals);
  expect(ofSubscription).toMatchObject({ errors: [{ message: expect.stringContaining("$key") }] });
  expect(ofSubscription).toEqual(ofQuery);
});
