import { spawn } from "node:child_process";
import { once } from "node:events";
import { auditServer } from "graphql-http";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { rawRequest } from "../support/raw-request.js";
import { openSocket } from "../support/socket-client.js";

const MAPS = "https://maps.example.com";
const started = { output: "" };

beforeAll(async () => {
  started.database = await newDatabase();
  const settings = { PORT: "0", FORESOLVE_ALLOWED_ORIGINS: MAPS, FORESOLVE_MAX_EDGE: "5", ...started.database.env };
  // The build has been done, and must not be done again under other tests.
  started.npm = spawn("npm", ["start", "--ignore-scripts", "--no-update-notifier"], {
    env: { PATH: process.env.PATH, ...settings },
    detached: true,
  });
  for (const stream of [started.npm.stdout, started.npm.stderr]) stream.on("data", (text) => (started.output += text));
  started.base = await vi.waitUntil(() => /(http:\S+)\/graphql/.exec(started.output)?.[1], { timeout: 100_000 });
});

afterAll(async () => {
  if (started.npm?.exitCode === null && !started.npm.signalCode) process.kill(-started.npm.pid, "SIGKILL");
  await started.database?.drop();
});

const QUERY = "/graphql?query={cursor}";
const LINK = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document", accept: "text/html" };

test.each([
  [200, QUERY, {}],
  [200, "/metrics", {}],
  [200, QUERY, { "sec-fetch-site": "same-origin" }],
  [200, QUERY, { host: "localhost:1234", origin: "http://localhost:1234" }],
  [200, QUERY, { "sec-fetch-site": "cross-site", origin: MAPS }],
  [200, "/graphql", LINK],
  [403, "/graphql", { ...LINK, "sec-fetch-dest": "iframe" }],
  [403, QUERY, { ...LINK, accept: "*/*" }],
  [403, "/files/kernel/0", LINK],
  [403, "/metrics", LINK],
  [403, QUERY, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }],
  [403, QUERY, { "sec-fetch-site": "same-site" }],
  [403, QUERY, { origin: "https://other.example.com" }],
  [403, QUERY, { origin: "null" }],
  [403, QUERY, { host: "other.example.com", "sec-fetch-site": "same-origin" }],
])("with no credentials, the answer is %i to %s with %j", async (status, path, headers) => {
  expect((await rawRequest(started.base + path, { headers })).status).toBe(status);
});

test("a form needs the header that no foreign page can add, and a foreign WebSocket is refused", async () => {
  const url = `${started.base}/graphql`;
  const post = (headers) => fetch(url, { method: "POST", headers, body: new URLSearchParams({ query: "{ cursor }" }) });
  expect([(await post({})).status, (await post({ "x-graphql-yoga-csrf": "1" })).status]).toEqual([403, 200]);
  for (const headers of [{ origin: "https://other.example.com" }, { host: "other.example.com" }]) {
    await expect(openSocket(url, { headers })).rejects.toThrow("403");
  }
});

test("all 61 audits of GraphQL over HTTP pass with no credentials too", async () => {
  const results = await auditServer({ url: `${started.base}/graphql` });
  expect(results.map(({ status }) => status)).toEqual(Array(61).fill("ok"));
});

test("a misspelt setting is named, and routine requests are not logged", () => {
  expect(started.output).toContain("FORESOLVE_MAX_EDGE is not a setting");
  expect(started.output).not.toContain('"status":200');
});

test("SIGTERM to npm drains the server, and leaves no process behind", async () => {
  const feed = await new ApiClient(`${started.base}/graphql`).subscribe("subscription { events { type } }");
  const exited = once(started.npm, "exit");
  started.npm.kill("SIGTERM");
  await expect(feed.take(1)).rejects.toMatchObject({ code: "UNAVAILABLE" });
  expect(await exited).toEqual([0, null]);
  expect(() => process.kill(-started.npm.pid, 0)).toThrow("ESRCH");
});
