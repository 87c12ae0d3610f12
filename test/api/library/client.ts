import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { cacheExchange } from "@urql/exchange-graphcache";
import { Client, fetchExchange } from "urql";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { apolloCacheSettings, graphcacheSettings, subscribe } from "../../../src/client/index.js";
import { faultyProxy } from "../../support/faulty-proxy.js";
import { api } from "./served.js";

const SOLVED = "subscription($key: ID!) { instantiationSolved(instance: $key) { version } }";

async function watching(query = SOLVED, options = {}) {
  const [key, proxy, states, ending] = [await api.register(), await faultyProxy(api), [], new AbortController()];
  onTestFinished(() => {
    ending.abort();
    proxy.close();
  });
  const onState = ({ status }) => states.push(status);
  const feed = await subscribe({
    url: proxy.url,
    query,
    variables: { key },
    onState,
    signal: ending.signal,
    ...options,
  });
  const next = async () => Object.values((await feed.next()).value.data)[0];
  const reveal = (bridge) => api.reveal(key, { bridge }, { useDefaults: true });
  return { key, proxy, states, feed, next, reveal, ending };
}

describe("subscribe", () => {
  it("misses nothing where the connection is lost before the first message", async () => {
    const { proxy, states, next, reveal } = await watching();
    const first = next();
    await vi.waitFor(() => expect(states).toEqual(["connecting", "live"]));
    proxy.isDown = true;
    proxy.cut();
    await reveal(7);
    await reveal(8);
    proxy.isDown = false;
    expect([await first, await next()]).toEqual([{ version: 1 }, { version: 2 }]);
    expect(states.slice(2)).toEqual([...states.slice(2, -1).fill("reconnecting"), "live"]);
  });

  it("has no gap and no repeat through lost messages and a restart", async () => {
    const { proxy, states, next, reveal, feed } = await watching();
    let pieces = 0;
    proxy.cutsAt = (text) => text.includes("version") && ++pieces % 3 === 0;
    const received = (async () => {
      const versions = [];
      while (versions.length < 12) versions.push((await next()).version);
      return versions;
    })();
    for (let version = 1; version <= 12; version++) {
      if (version === 8) await api.restart();
      await reveal(6 + version);
    }
    expect(await received).toEqual(Array.from({ length: 12 }, (_, index) => index + 1));
    await feed.return();
    expect(states).toContain("reconnecting");
    expect(states.at(-1)).toBe("closed");
  });

  it("starts after a saved cursor, however that is given", async () => {
    const { key, feed, reveal } = await watching();
    await reveal(7);
    await reveal(8);
    const { cursor } = (await feed.next()).value;
    for (const options of [
      { query: SOLVED, after: cursor },
      { query: SOLVED.replace("$key)", `$key, after: "${cursor}")`) },
      { query: gql(SOLVED.replace("ID!", "ID!, $c: String").replace("$key)", "$key, after: $c)")) },
    ]) {
      const resumed = await subscribe({ url: api.url, variables: { key, c: cursor }, ...options });
      expect((await resumed.next()).value.data).toEqual({ instantiationSolved: { version: 2 } });
      await resumed.return();
    }
  });

  it("does not repeat an instantiation's present state, and ends quietly on its signal", async () => {
    const query =
      'subscription($key: ID!) { now: instantiationChanged(instance: $key, instantiation: "today") { latest { version } } }';
    const { proxy, states, next, reveal, feed, ending } = await watching(query);
    await reveal(7);
    expect(await next()).toEqual({ latest: { version: 1 } });
    const second = next();
    proxy.cut();
    await vi.waitFor(() => expect(states.slice(-2)).toEqual(["reconnecting", "live"]), 10_000);
    await reveal(8);
    expect(await second).toEqual({ latest: { version: 2 } });
    const third = feed.next();
    ending.abort();
    expect((await third).done).toBe(true);
  });

  it("throws what asking again cannot mend", async () => {
    const first = async (options) => (await subscribe({ url: api.url, query: SOLVED, ...options })).next();
    await expect(first({ variables: { key: "nowhere" } })).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(first({ query: "subscription { events { colour } }" })).rejects.toThrow("colour");
    await expect(first({ query: "subscription { events { id } }", after: "junk" })).rejects.toThrow("not a cursor");
    await expect(first({ query: "{ cursor }" })).rejects.toThrow("must be one subscription");
  });
});

const CLIENTS = {
  apollo(fetch) {
    const link = new HttpLink({ uri: api.url, fetch });
    const client = new ApolloClient({ link, cache: new InMemoryCache(apolloCacheSettings()) });
    return async (query) => (await client.query({ query: gql(query) })).data;
  },
  urql(fetch) {
    const client = new Client({ url: api.url, fetch, exchanges: [cacheExchange(graphcacheSettings()), fetchExchange] });
    return async (query) => (await client.query(query, {})).data;
  },
};

it.each(Object.keys(CLIENTS))("%s caches overlapping queries without loss or mix-up", async (name) => {
  const key = await api.register();
  for (const bridge of [7, 9]) await api.reveal(key, { bridge }, { useDefaults: true });
  const revise = `reviseInstance(input: { instance: "${key}", setGroups: [{ key: "river", unknowns: ["ferry"] }] })`;
  await api.call(`mutation { ${revise} { id } }`);
  await api.reveal(key, { ring: 3, river: false }, { allowSurprises: true });
  const third = (fields) =>
    `{ instance(key: "${key}") { id instantiation(key: "today") { id at(version: 3) { id ${fields} } } } }`;
  const [warn, counted] = [vi.spyOn(console, "warn").mockReturnValue(), vi.fn(fetch)];
  const ask = CLIENTS[name](counted);
  const at = (version, fields) =>
    `{ instance(key: "${key}") { id instantiation(key: "today") { id at(version: ${version}) { id solution { ${fields} } } } } }`;
  const queries = [
    at(1, "... on Solution { objective } ... on Route { edges { key } } ... on Basis { rank }"),
    at(1, "status ... on Route { edges { weight } }"),
    at(2, "... on Route { edges { key weight } }"),
    third("surprises { item { key } } groups { key } revision { id groups { key } }"),
    third("surprises { value } groups { available } revision { id groups { unknowns } }"),
    `{ events(instance: "${key}", types: [INSTANCE_REVISED]) { nodes { id ... on InstanceRevised { revision { id number } } } } }`,
    `{ events(instance: "${key}") { nodes { ... on Node { id } ... on ValuesRevealed { values { key } } } } }`,
    `{ events(instance: "${key}") { nodes { id actor { key } } pageInfo { hasNextPage } } }`,
  ];
  for (const query of [...queries, ...queries]) expect(await ask(query)).toMatchObject(await api.call(query));
  const joined = at(1, "status objective ... on Route { edges { key weight } }");
  expect(await ask(joined)).toMatchObject(await api.call(joined));
  expect(counted).toHaveBeenCalledTimes(queries.length);
  // In development, Graphcache warns of each fragment on another type, whatever its `possibleTypes`.
  expect(warn.mock.calls.filter(([text]) => !/^Invalid undefined: The field at `(rank|values)`/.test(text))).toEqual(
    [],
  );
  warn.mockRestore();
});
