import { exec } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { getIntrospectionQuery } from "graphql";
import { auditServer } from "graphql-http";
import { firstValueFrom } from "rxjs";
import { beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { Metrics } from "../../src/server/metrics.js";
import { readSettings } from "../../src/server/settings.js";
import { ApiClient, TOWN } from "../support/api-client.js";
import { rawRequest } from "../support/raw-request.js";
import { openSocket } from "../support/socket-client.js";
import { bearer, SECRET, tokenFor } from "../support/tokens.js";
import { guardedSite, METRICS_TOKEN, uploadOf } from "./guarded-site.js";

const MAPS = "https://maps.example.com";
/** More than all the other tests send together, so that none of them meets it however fast it runs. */
const RATE = 1000;
const site = guardedSite({
  FORESOLVE_ALLOWED_ORIGINS: MAPS,
  FORESOLVE_MAX_BODY_MB: "2",
  FORESOLVE_MAX_UPLOAD_MB: "3",
  FORESOLVE_MAX_UNPACKED_MB: "1",
  FORESOLVE_MAX_EDGES: "100",
  FORESOLVE_MAX_UNKNOWNS: "2",
  FORESOLVE_MAX_SCENARIOS: "3",
  FORESOLVE_MAX_SUBSCRIPTIONS: "3",
  FORESOLVE_MAX_REQUESTS_PER_SECOND: `${RATE}`,
});
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });
const codeOf = (result) => result.errors?.[0].extensions.code;
const EDGES = "from,to,weight\na,b,1\n";
const QUERY = '{ instance(key: "town") { key } }';
const SUBSCRIPTION = 'subscription { events(instance: "town") { type } }';
const revealing = (select) =>
  `mutation { reveal(input: { instance: "town", instantiation: "today", useDefaults: true }) { ${select} } }`;

const north = {};
beforeAll(async () => {
  north.api = await site.as();
  await north.api.register({ ...TOWN, key: "town" });
  const select = "id cursor events { id } instantiation { id instance { id kernel { id } } }";
  north.snapshot = await north.api.reveal("town", { bridge: 6, ferry: 8 }, { select });
});

// The server learns a little later that a client has closed its subscription.
beforeEach(() => eventually(async () => expect(await site.metric("subscribers")).toBe(0)));

/** Each gives the first result of an operation, as `{ data, errors }`. */
const WAYS_IN = {
  POST: async (token, query) => (await new ApiClient(site.url, bearer(token)).post(query)).json(),
  GET: async (token, query) =>
    (await fetch(`${site.url}?${new URLSearchParams({ query })}`, { headers: bearer(token) })).json(),
  "server-sent events": async (token, query) => {
    const headers = { accept: "text/event-stream" };
    const text = await (await new ApiClient(site.url, bearer(token)).post(query, {}, { headers })).text();
    return JSON.parse(/^data: (.*)/m.exec(text)?.[1] ?? text);
  },
  "WebSocket parameters": (token, query) => overSocket({ params: bearer(token) }, query),
  "WebSocket header": (token, query) => overSocket({ headers: bearer(token) }, query),
};

async function overSocket(options, query) {
  const client = await openSocket(site.url, options);
  if (!client.acknowledged) return { errors: [{ extensions: { code: (await client.closed).reason.split(":")[0] } }] };
  client.start(query);
  return client.result().finally(() => client.socket.close());
}

describe.each(Object.entries(WAYS_IN))("by %s", (way, send) => {
  test("a query needs a token, with `read`, of the instance's workspace", async () => {
    expect(await send(await tokenFor({ scope: "read" }), QUERY)).toEqual({ data: { instance: { key: "town" } } });
    expect(codeOf(await send(null, QUERY))).toBe("UNAUTHENTICATED");
    expect(codeOf(await send(await tokenFor({}, Buffer.from(`${SECRET}!`)), QUERY))).toBe("UNAUTHENTICATED");
    expect(codeOf(await send(await tokenFor({ scope: "reveal admin" }), QUERY))).toBe("FORBIDDEN");
    expect(await send(await tokenFor({ workspace: "south" }), QUERY)).toEqual({ data: { instance: null } });
  });

  test.each(
    way === "GET"
      ? []
      : [
          [SUBSCRIPTION, "reveal admin"],
          [revealing("version"), "read admin"],
        ],
  )("so does %s", async (query, scope) => {
    expect(codeOf(await send(null, query))).toBe("UNAUTHENTICATED");
    expect(codeOf(await send(await tokenFor({ scope }), query))).toBe("FORBIDDEN");
    expect(codeOf(await send(await tokenFor({ workspace: "south" }), query))).toBe("NOT_FOUND");
  });
});

describe("scopes", () => {
  test("`viewer` needs none", async () => {
    const api = await site.as({ scope: "openid" });
    expect(await api.call("{ viewer { actor { key } workspace scopes } }")).toEqual({
      viewer: { actor: { key: "ada" }, workspace: "north", scopes: [] },
    });
  });

  test("a refused walk into history records nothing, and a mutation's own result is open", async () => {
    const api = await site.as({ scope: "reveal", sub: "sensor" });
    const before = await north.api.events("town", "actor { key }");
    await expect(api.call(revealing("instantiation { snapshots { nodes { version } } }"))).rejects.toMatchObject({
      code: "FORBIDDEN",
      message: 'Instantiation.snapshots needs a token with the scope "read"',
    });
    expect(await north.api.events("town", "actor { key }")).toEqual(before);
    expect((await api.call(revealing("solution { objective }"))).reveal).toEqual({ solution: { objective: 10 } });
    expect((await north.api.events("town", "actor { key }")).at(-1)).toEqual({ actor: { key: "sensor" } });
  });

  test("an upload needs `admin`, and lands in the token's workspace", async () => {
    const upload = async (claims) => {
      const headers = bearer(claims && (await tokenFor(claims)));
      return (await fetch(site.url, { method: "POST", headers, body: uploadOf("uploaded", EDGES) })).json();
    };
    expect(codeOf(await upload(null))).toBe("UNAUTHENTICATED");
    expect(codeOf(await upload({ scope: "read reveal" }))).toBe("FORBIDDEN");
    expect(await upload({ scope: "admin", workspace: "east" })).toEqual({
      data: { registerInstance: { key: "uploaded" } },
    });
    expect(await north.api.instance("uploaded", "key")).toBeNull();
  });

  test("a table of values may be uploaded with `reveal` alone, and nothing with `read` alone", async () => {
    const upload = async (scope, query) => {
      const body = new FormData();
      body.set("operations", JSON.stringify({ query, variables: { file: { upload: null } } }));
      body.set("map", JSON.stringify({ 0: ["variables.file.upload"] }));
      body.set("0", new Blob(["key,value\nbridge,7\nferry,8\n"]), "values.csv");
      return (await fetch(site.url, { method: "POST", headers: bearer(await tokenFor({ scope })), body })).json();
    };
    const query = `mutation($file: FileInput) {
      reveal(input: { instance: "town", instantiation: "uploaded", valuesFile: $file }) { solution { objective } }
    }`;
    expect(await upload("reveal", query)).toEqual({ data: { reveal: { solution: { objective: 11 } } } });
    expect(codeOf(await upload("read", QUERY))).toBe("FORBIDDEN");
  });

  test.each([
    [401, null, 1000],
    [403, { scope: "read" }, 1000],
    [413, {}, 2 ** 30],
  ])("an upload is refused with %i before any of it is sent", async (status, claims, length) => {
    const token = claims && (await tokenFor(claims));
    const headers = { ...bearer(token), "content-type": "multipart/form-data; boundary=b", "content-length": length };
    const goOn = vi.fn();
    for (const asking of [{}, { expect: "100-continue" }]) {
      const send = (sending) => sending.on("continue", goOn).flushHeaders();
      expect(await rawRequest(site.url, { method: "POST", headers: { ...headers, ...asking }, send })).toMatchObject({
        status,
      });
    }
    expect(goOn).not.toHaveBeenCalled();
  });
});

test("another workspace learns nothing by id, cursor, `sameAs`, list or key", async () => {
  const south = await site.as({ workspace: "far-south" });
  const { id, cursor, events, instantiation } = north.snapshot;
  for (const known of [
    id,
    events[0].id,
    instantiation.id,
    instantiation.instance.id,
    instantiation.instance.kernel.id,
  ]) {
    const query = "query($id: ID!) { node(id: $id) { id } }";
    expect(await north.api.call(query, { id: known })).toEqual({ node: { id: known } });
    expect(await south.call(query, { id: known })).toEqual({ node: null });
  }
  await expect(south.call(`{ events(after: "${cursor}") { nodes { id } } }`)).rejects.toThrow("not a cursor");
  await expect(south.register({ problem: { spanningTree: { graph: { sameAs: "town" } } } })).rejects.toMatchObject({
    code: "NOT_FOUND",
  });
  for (const mutation of ['archiveInstance(key: "town")', 'rebuildKernel(instance: "town")']) {
    await expect(south.call(`mutation { ${mutation} { id } }`)).rejects.toMatchObject({ code: "NOT_FOUND" });
  }

  const everything = "{ cursor instances { nodes { key } } events { nodes { type } } }";
  const before = await south.call(everything);
  expect(before).toMatchObject({ instances: { nodes: [] }, events: { nodes: [] } });
  const feed = await south.subscribe("subscription { events { type } }");
  await north.api.call(revealing("version"));
  expect(await south.call(everything)).toEqual(before);
  await south.register({ ...TOWN, key: "town" });
  expect(await feed.take(1)).toEqual([{ type: "INSTANCE_REGISTERED" }]);
  expect(await south.instance("town", 'instantiation(key: "today") { key }')).toEqual({ instantiation: null });
  feed.close();
});

test("workspaces that use the same keys keep their own values", async () => {
  const twin = await site.as({ workspace: "twin" });
  await twin.register({ ...TOWN, key: "town" });
  const options = { instantiation: "monday", select: "version solution { objective }" };
  await north.api.reveal("town", { bridge: 7 }, options);
  await twin.reveal("town", { bridge: 9 }, options);
  expect(await north.api.reveal("town", { ferry: 20 }, options)).toEqual({ version: 2, solution: { objective: 11 } });
  expect(await twin.reveal("town", { ferry: 20 }, options)).toEqual({ version: 2, solution: { objective: 13 } });
});

test("a file needs a token, with `read`, of its workspace, even where its hash is known", async () => {
  const { download, kernel } = await north.api.instance("town", "download { url } kernel { download { url } }");
  for (const { url } of [download, kernel.download]) {
    const statuses = [];
    for (const claims of [{ scope: "read" }, null, { scope: "reveal admin" }, { workspace: "west" }]) {
      const headers = bearer(claims && (await tokenFor(claims)));
      statuses.push((await rawRequest(site.server.url + url, { headers })).status);
    }
    expect(statuses).toEqual([200, 401, 403, 404]);
  }
});

test("the manual's commands mint a token that the server takes", async () => {
  const [, commands] = /```sh\n(TOKEN=.*?)```/s.exec(readFileSync("docs/running.md", "utf8"));
  const script = commands.replace("http://127.0.0.1:4000", site.server.url);
  const env = { PATH: process.env.PATH, FORESOLVE_JWT_SECRET: SECRET };
  expect(JSON.parse((await promisify(exec)(script, { env })).stdout).data.viewer).toEqual({
    workspace: "north",
    scopes: ["read", "reveal"],
  });
});

test("a subscription ends when its token does, and the token is then refused", async () => {
  const exp = Math.ceil(Date.now() / 1000) + 3600;
  const clock = vi.spyOn(Date, "now").mockReturnValue(exp * 1000 - 20);
  const token = await tokenFor({ exp });
  const api = new ApiClient(site.url, bearer(token));
  const [feed, client] = await Promise.all([
    api.subscribe(SUBSCRIPTION),
    openSocket(site.url, { params: bearer(token) }),
  ]);
  client.start(SUBSCRIPTION);
  await eventually(async () => expect(await site.metric("subscribers")).toBe(2));
  clock.mockReturnValue(exp * 1000);
  await expect(feed.take(1)).rejects.toMatchObject({ code: "UNAUTHENTICATED", message: "the token has expired" });
  await expect(feed.take(1)).rejects.toThrow("has ended");
  expect(codeOf(await client.result())).toBe("UNAUTHENTICATED");
  expect(await client.closed).toEqual({ code: 4403, reason: "UNAUTHENTICATED: the token has expired" });
  expect((await api.post(QUERY)).status).toBe(401);
  expect(await site.metric("subscribers")).toBe(0);
});

describe("browsers", () => {
  test("GraphiQL's page needs no token, and runs no query", async () => {
    const page = await rawRequest(`${site.url}?query={viewer{workspace}}`, { headers: { accept: "text/html" } });
    expect(page).toMatchObject({ status: 200, headers: { "content-type": "text/html" } });
  });

  test("an unknown page is a page for a browser, and JSON for a program", async () => {
    const get = (path, accept) => rawRequest(site.server.url + path, { headers: { accept } });
    for (const path of ["/nope", "/assets/nope", "/assets/nope.js"]) {
      expect(await get(path, "text/html,*/*")).toMatchObject({
        status: 404,
        headers: { "content-type": "text/html; charset=utf-8", "x-content-type-options": "nosniff" },
        body: expect.stringContaining('<a href="/">'),
      });
      expect(codeOf(JSON.parse((await get(path, "*/*")).body))).toBe("NOT_FOUND");
    }
  });

  test("the console's page is asked for afresh, and its scripts are gzipped and kept", async () => {
    const page = await fetch(`${site.server.url}/live?instance=town`, { headers: { range: "bytes=9-2" } });
    expect([page.status, page.headers.get("cache-control")]).toEqual([200, "no-cache"]);
    expect(page.headers.get("content-security-policy")).toContain("script-src 'self';");
    const script = await fetch(site.server.url + /\/assets\/[^"]+\.js/.exec(await page.text())[0]);
    expect(Object.fromEntries(script.headers)).toMatchObject({
      "content-type": "text/javascript",
      "content-encoding": "gzip",
      "cache-control": expect.stringContaining("immutable"),
    });
    expect(await script.text()).toContain("Foresolve");
  });

  test("an allowed origin passes its preflight and can read a refusal; another is refused even with a token", async () => {
    const asked = { "access-control-request-method": "POST", "access-control-request-headers": "authorization" };
    expect(await rawRequest(site.url, { method: "OPTIONS", headers: { origin: MAPS, ...asked } })).toMatchObject({
      status: 204,
      headers: { "access-control-allow-origin": MAPS, "access-control-allow-headers": "authorization", vary: "origin" },
    });
    const url = `${site.url}?query={cursor}`;
    for (const [status, headers] of [
      [401, {}],
      [200, north.api.headers],
    ]) {
      expect(await rawRequest(url, { headers: { origin: MAPS, ...headers } })).toMatchObject({
        status,
        headers: { "access-control-allow-origin": MAPS },
      });
    }
    const headers = { origin: "https://other.example.com", ...north.api.headers };
    const foreign = await rawRequest(url, { headers });
    expect([foreign.status, foreign.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    await expect(openSocket(site.url, { headers })).rejects.toThrow("403");
  });
});

test("all 61 audits of GraphQL over HTTP pass", async () => {
  const { headers } = await site.as({ sub: "auditor" });
  const fetchFn = (url, init) => fetch(url, { ...init, headers: { ...init?.headers, ...headers } });
  const results = await auditServer({ url: site.url, fetchFn });
  expect(results.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
  expect(results).toHaveLength(61);
});

describe("an error in the request itself has a code", () => {
  const paging = "query($n: Int) { instances(first: $n) { nodes { key } } }";
  test.each([
    ["BAD_USER_INPUT", "$n", paging, { n: "ten" }],
    [
      "BAD_USER_INPUT",
      "$since",
      "query($since: DateTime) { events(since: $since) { nodes { id } } }",
      { since: "noon" },
    ],
    ["BAD_USER_INPUT", "$key", "subscription($key: ID) { events(instance: $key) { type } }", { key: {} }],
    ["BAD_USER_INPUT", "must not be null", 'query($key: ID = "town") { instance(key: $key) { key } }', { key: null }],
    ["GRAPHQL_PARSE_FAILED", "Syntax Error", "{ cursor", {}],
    ["GRAPHQL_VALIDATION_FAILED", "curser", "{ curser }", {}],
    ["LIMIT_EXCEEDED", "repeats the same fields", `{ ${"viewer { workspace } ".repeat(950)} }`, {}],
  ])("%s, for %s", async (code, words, query, variables) => {
    const expected = { message: expect.stringContaining(words), extensions: { code } };
    expect((await (await north.api.post(query, variables)).json()).errors).toMatchObject([expected]);
    const client = await openSocket(site.url, { headers: north.api.headers });
    client.start(query, variables);
    expect((await client.result().finally(() => client.socket.close())).errors).toMatchObject([expected]);
  });
});

describe("stock clients", () => {
  test("one that offers to upgrade to HTTP/2, as Java's does, is served over HTTP/1.1", async () => {
    const offer = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAEAAEAAAAIAAAAB" };
    const headers = { ...north.api.headers, ...offer, "content-type": "application/json" };
    const send = (sending) => sending.end(JSON.stringify({ query: QUERY }));
    const served = { status: 200, body: '{"data":{"instance":{"key":"town"}}}' };
    expect(await rawRequest(site.url, { method: "POST", headers, send })).toMatchObject(served);
    expect(await rawRequest(`${site.url}?${new URLSearchParams({ query: QUERY })}`, { headers })).toMatchObject(served);
  });

  test("Apollo's HttpLink is told how to subscribe", async () => {
    const link = new HttpLink({ uri: site.url, headers: north.api.headers });
    const results = new ApolloClient({ link, cache: new InMemoryCache() }).subscribe({ query: gql(SUBSCRIPTION) });
    expect((await firstValueFrom(results)).error.message).toContain("GraphQLWsLink");
  });
});

describe("limits", () => {
  const exceeded = (words) => ({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(words) });
  const register = (graph, unknowns) => north.api.register({ problem: { spanningTree: { graph } }, unknowns });
  const upload = (...parts) =>
    fetch(site.url, { method: "POST", headers: north.api.headers, body: uploadOf(...parts) });

  test("a body is limited whether or not it declares its length, and so is the JSON in an upload", async () => {
    const padding = "x".repeat(2.5 * 2 ** 20);
    expect((await north.api.post(QUERY, { padding })).status).toBe(413);
    const headers = { ...north.api.headers, "content-type": "application/json", connection: "keep-alive" };
    const send = (sending) => sending.write(padding);
    expect(await rawRequest(site.url, { method: "POST", headers, send })).toMatchObject({ status: 413 });
    const client = await openSocket(site.url, { headers: north.api.headers });
    client.start(QUERY, { padding });
    expect((await client.closed).code).toBe(1009);
    const inPieces = (sending) => sending.write('{"query":', () => sending.end('"{ __typename }"}'));
    expect(await rawRequest(site.url, { method: "POST", headers, send: inPieces })).toMatchObject({ status: 200 });
    expect((await upload("padded", EDGES, { padding })).status).toBe(413);
    expect(codeOf(await (await upload("padded", EDGES, { padding: padding.slice(2 ** 20) })).json())).toBeUndefined();
  });

  test("unpacked size, declared counts, inline edges, unknowns and scenarios", async () => {
    const packed = gzipSync(EDGES + "a,b,1\n".repeat(2 ** 19));
    expect(codeOf(await (await upload("packed", packed)).json())).toBe("LIMIT_EXCEEDED");
    await expect(register({ file: { text: "p sp 2 1000000000\na 1 2 1\n" } })).rejects.toMatchObject(
      exceeded("100 edges"),
    );
    const edges = Array.from({ length: 101 }, (_, i) => ({ key: `e${i}`, from: "hub", to: `${i}`, weight: 1 }));
    await expect(register({ edges })).rejects.toMatchObject(exceeded("100 edges"));
    const few = edges.slice(0, 3);
    await expect(
      register(
        { edges: few },
        few.map(({ key }) => ({ edge: key })),
      ),
    ).rejects.toMatchObject(exceeded("3 unknowns"));
    const scenarios = `evaluate(scenarios: [${"{ values: [] }".repeat(4)}]) { objective }`;
    await expect(north.api.instance("town", scenarios)).rejects.toMatchObject(exceeded("4 scenarios"));
  });

  test("a query's shape and cost are limited on both transports, and introspection fits", async () => {
    const token = await tokenFor();
    const aliases = `{ ${Array.from({ length: 201 }, (_, i) => `a${i}: cursor`).join(" ")} }`;
    const costly = "{ instances(first: 1000) { nodes { instantiations(last: 1000) { nodes { key id } } } } }";
    for (const send of [WAYS_IN.POST, WAYS_IN["WebSocket header"]]) {
      for (const query of [aliases, costly]) expect(codeOf(await send(token, query))).toBe("LIMIT_EXCEEDED");
    }
    const everything = { specifiedByUrl: true, directiveIsRepeatable: true, inputValueDeprecation: true, oneOf: true };
    expect(await north.api.call(getIntrospectionQuery(everything))).toHaveProperty("__schema.types");
  });

  test("subscriptions are counted for each workspace, and give their places back however they end", async () => {
    const subscribers = (count) => eventually(async () => expect(await site.metric("subscribers")).toBe(count));
    expect((await north.api.post(SUBSCRIPTION, {}, { headers: { accept: "application/json" } })).status).toBe(406);
    await subscribers(0);
    const client = await openSocket(site.url, { headers: north.api.headers });
    client.start(SUBSCRIPTION);
    const feeds = [await north.api.subscribe(SUBSCRIPTION), await north.api.subscribe(SUBSCRIPTION)];
    await subscribers(3);
    const refused = await north.api.post(SUBSCRIPTION, {}, { headers: { accept: "text/event-stream" } });
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
    client.start(SUBSCRIPTION);
    expect(codeOf(await client.result())).toBe("LIMIT_EXCEEDED");
    feeds.push(await (await site.as({ workspace: "west" })).subscribe("subscription { events { type } }"));
    await subscribers(4);
    client.socket.terminate();
    for (const feed of feeds) feed.close();
    await subscribers(0);
  });

  test("an actor's requests share one rate over HTTP and WebSocket, which slows no one else", async () => {
    const hasty = await site.as({ sub: "hasty" });
    const client = await openSocket(site.url, { headers: hasty.headers });
    const clock = vi.spyOn(performance, "now").mockReturnValue(Math.ceil(performance.now()));
    try {
      const codes = [];
      for (let i = 0; i <= RATE; i++) client.start("{ __typename }");
      for (let i = 0; i <= RATE; i++) codes.push(codeOf(await client.result()));
      expect(codes.filter(Boolean)).toEqual(["LIMIT_EXCEEDED"]);
      const refused = await hasty.post(QUERY);
      expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
      for (const other of [{ sub: "calm" }, { sub: "hasty", workspace: "south" }]) {
        expect((await (await site.as(other)).post("{ __typename }")).status).toBe(200);
      }
      clock.mockReturnValue(performance.now() + 1000);
      expect((await hasty.post("{ __typename }")).status).toBe(200);
    } finally {
      clock.mockRestore();
      client.socket.close();
    }
  });
});

describe("seeing it", () => {
  test("an internal error reaches the log with its request's id, and the client without its words", async () => {
    const logged = site.log.length;
    vi.spyOn(site.server.app.instances, "find").mockRejectedValueOnce(new Error("a private detail"));
    const response = await north.api.post(QUERY);
    const requestId = response.headers.get("x-request-id");
    const text = await response.text();
    expect(text).not.toContain("private");
    expect(JSON.parse(text).errors[0].extensions).toMatchObject({ code: "INTERNAL_SERVER_ERROR", requestId });
    const lines = site.log
      .slice(logged)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(lines.filter(({ level }) => level >= 50)).toMatchObject([
      { requestId, err: { message: "a private detail" } },
    ]);
    const traced = await north.api.post(QUERY, {}, { headers: { "x-request-id": "from-the-proxy" } });
    expect(traced.headers.get("x-request-id")).toBe("from-the-proxy");
  });

  test("metrics need their own token, count what happened, and name no key", async () => {
    for (const headers of [{}, north.api.headers]) {
      expect((await fetch(`${site.server.url}/metrics`, { headers })).status).toBe(401);
    }
    const names = ["reveal_seconds_count", 'solve_seconds_count{method="kernel"}', "subscriber_lag_seconds_count"];
    const read = () => Promise.all(names.map(site.metric));
    const before = await read();
    const feed = await north.api.subscribe('subscription { instantiationSolved(instance: "town") { version } }');
    await north.api.call(revealing("version"));
    await feed.take(1);
    feed.close();
    expect(await read()).toEqual(before.map((count) => count + 1));
    expect(await site.metric('build_seconds_count{outcome="built"}')).toBeGreaterThan(0);
    expect(await site.metric('cache_lookups_total{result="hit"}')).toBeGreaterThan(0);
    expect(await site.metrics()).not.toMatch(/north|town|today|"ada"/);
  });

  test("the manual lists every metric, and they are off where they have no token of their own", async () => {
    const namesIn = (text, pattern) => text.match(pattern).sort();
    expect(namesIn(readFileSync("docs/running.md", "utf8"), /(?<=`)foresolve_\w+/g)).toEqual(
      namesIn(await site.metrics(), /(?<=# TYPE )foresolve_\w+/g),
    );
    const settings = readSettings({ FORESOLVE_JWT_SECRET: SECRET });
    await expect(new Metrics().serve(north.api, null, settings)).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  test("the log holds no token and no secret, even at the debug level", async () => {
    await fetch(`${site.url}?access_token=${await tokenFor()}`, { headers: { "x-request-id": "token-in-url" } });
    await eventually(() => expect(site.log).toMatch(/"token-in-url".*"status":401/));
    for (const secret of [SECRET, METRICS_TOKEN, "eyJ"]) expect(site.log).not.toContain(secret);
  });
});

describe("readers that have stalled", () => {
  const REVEALS = 12;
  const COPIES = 40;
  const copies = Array.from({ length: COPIES }, (_, i) => `copy${i}: metadata`).join(" ");
  const LARGE = `subscription { events(instantiation: "large", types: [VALUES_REVEALED]) { note ${copies} } }`;
  const doomed = guardedSite();

  /** Two readers that take nothing, and how many messages they had been sent when a third had read them all. */
  async function stalledReaders({ url, metric, as }) {
    const api = await as();
    const client = await openSocket(url, { headers: api.headers });
    client.start(LARGE);
    const headers = { ...api.headers, accept: "text/event-stream" };
    const [stream] = await once(
      request(`${url}?${new URLSearchParams({ query: LARGE })}`, { headers }).end(),
      "response",
    );
    stream.on("error", () => {});
    const witness = await api.subscribe(LARGE.replace(copies, ""));
    await eventually(async () => expect(await metric("subscribers")).toBe(3));
    client.socket.pause();
    const before = await metric("subscriber_lag_seconds_count");
    for (let i = 0; i < REVEALS; i++) {
      await api.reveal("town", { bridge: 7 }, { instantiation: "large", note: `${i}`, metadata: "x".repeat(60_000) });
      await witness.take(1);
    }
    witness.close();
    await eventually(async () => expect(await metric("subscribers")).toBe(2));
    return { client, stream, sent: (await metric("subscriber_lag_seconds_count")) - before - REVEALS };
  }

  test("are sent no more than their sockets hold, and then miss nothing", async () => {
    const { client, stream, sent } = await stalledReaders(site);
    // Each message is 2.4 MB, and the system's buffers hold a few.
    expect(sent).toBeLessThan(REVEALS);
    const notes = Array.from({ length: REVEALS }, (_, i) => `${i}`);
    client.socket.resume();
    for (const note of notes) expect((await client.result()).data.events.note).toBe(note);
    client.socket.close();
    let streamed = "";
    for await (const chunk of stream) {
      streamed += chunk.toString().replace(/x{2,}/g, "");
      if (streamed.includes(`"note":"${REVEALS - 1}"`)) break;
    }
    expect([...streamed.matchAll(/"note":"(\d+)"/g)].map(([, note]) => note)).toEqual(notes);
    await eventually(async () => expect(await site.metric("subscribers")).toBe(0));
  });

  test("do not hold up a stop, which answers the reveals under way and ends subscriptions", async () => {
    const api = await doomed.as();
    await api.register({ ...TOWN, key: "town" });
    const stalled = await stalledReaders(doomed);
    // Browsers open connections ahead of need, and may never use them.
    const unused = connect(Number(new URL(doomed.url).port), "127.0.0.1").resume();
    await once(unused, "connect");
    const other = await doomed.as({ workspace: "west" });
    const feed = await other.subscribe("subscription { events { type } }");
    const listener = await openSocket(doomed.url, { headers: other.headers });
    listener.start("subscription { events { type } }");
    await eventually(async () => expect(await doomed.metric("subscribers")).toBe(4));

    const { writers } = doomed.server.app;
    const run = writers.run.bind(writers);
    const held = vi.spyOn(writers, "run").mockImplementation((...write) => listener.closed.then(() => run(...write)));
    const writer = await openSocket(doomed.url, { headers: api.headers });
    writer.start(revealing("solution { objective }"));
    const overHttp = api.call(revealing("solution { objective }"));
    await eventually(() => expect(held).toHaveBeenCalledTimes(2));

    const stopped = doomed.stop();
    await expect(feed.take(1)).rejects.toMatchObject({ code: "UNAVAILABLE" });
    expect(codeOf(await listener.result())).toBe("UNAVAILABLE");
    const answer = { reveal: { solution: { objective: 10 } } };
    expect([await overHttp, (await writer.result()).data]).toEqual([answer, answer]);
    expect((await writer.closed).code).toBe(1001);
    await stopped;
    expect(doomed.log).not.toContain("Cutting off");
    stalled.client.socket.terminate();
    stalled.stream.destroy();
  });
});
