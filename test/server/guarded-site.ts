import { pino } from "pino";
import { afterAll, beforeAll } from "vitest";
import { readSettings } from "../../src/server/settings.js";
import { startServer } from "../../src/server/start-server.js";
import { ApiClient } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { bearer, SECRET, tokenFor } from "../support/tokens.js";

export const METRICS_TOKEN = "a-token-that-only-prometheus-is-given";

/** A server that asks for tokens, for all the tests of one file, with its `log` kept as text. */
export function guardedSite(env = {}) {
  const site = {
    log: "",
    as: async (claims) => new ApiClient(site.url, bearer(await tokenFor(claims))),
    metrics: async () => (await fetch(`${site.server.url}/metrics`, { headers: bearer(METRICS_TOKEN) })).text(),
    metric: async (name) => Number((await site.metrics()).split(`\nforesolve_${name} `)[1]?.split("\n")[0]),
    stop: () => (site.stopped ??= site.server?.stop()),
  };
  beforeAll(async () => {
    site.database = await newDatabase();
    const secrets = { FORESOLVE_JWT_SECRET: SECRET, FORESOLVE_METRICS_TOKEN: METRICS_TOKEN };
    const settings = readSettings({ PORT: "0", FORESOLVE_THREADS: "1", ...site.database.env, ...secrets, ...env });
    site.server = await startServer(settings, pino({ level: "debug" }, { write: (line) => (site.log += line) }));
    site.url = `${site.server.url}/graphql`;
  });
  afterAll(async () => {
    await site.stop();
    await site.database?.drop();
  });
  return site;
}

export function uploadOf(key, content, extra = {}) {
  const form = new FormData();
  const query = "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }";
  const input = { key, problem: { spanningTree: { graph: { file: { upload: null } } } } };
  form.set("operations", JSON.stringify({ query, variables: { input, ...extra } }));
  form.set("map", JSON.stringify({ 0: ["variables.input.problem.spanningTree.graph.file.upload"] }));
  form.set("0", new Blob([content]), "edges.csv");
  return form;
}
