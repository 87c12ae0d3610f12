import { ApiClient, TOWN, valueInputs } from "../support/api-client.js";
import { spawnServer } from "../support/server-process.js";
import { SAMPLES } from "./sample-instances.js";

const REGISTER = "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { id } }";
const REVEAL = "mutation($input: RevealInput!) { reveal(input: $input) { id cursor version recordedAt } }";
const EDGES = "edges { key from to weight }";
const ENDS = 'from: "depot", to: "harbour"';
const HISTORY = `query($key: ID!) { instance(key: $key) {
  id key problem archived definition size { vertices items }
  unknowns { key min max default canBeUnavailable item { kind key from to } }
  instantiation(key: "monday") { id snapshots { nodes {
    id version cursor recordedAt pending values { key value available isDefault }
    solution { status objective method
      ... on Route { vertices ${EDGES} }
      ... on RouteTable { distances(${ENDS}) route(${ENDS}) { objective vertices } }
      ... on SpanningForest { components ${EDGES} }
      ... on Basis { rank elements { key weight slot } }
      ... on Matching { ${EDGES} unmatchedLeft unmatchedRight cover { kind key } }
      ... on VertexCut { vertices paths }
      ... on Flow { flows { edge { key } amount } cut { key } }
      ... on VertexCover { vertices }
      ... on LinearSolution { variables { key value } }
    }
  } } }
} }`;
/** Nothing here lists items, so these snapshots have no listing, and the last ones rest on a checkpoint. */
const UNLISTED = `{ instance(key: "town") { instantiation(key: "feed") { snapshots(last: 4) { nodes {
  version values { key value isDefault } solution { objective }
} } } } }`;
const LISTS = `{ instances { nodes { key instantiations { nodes { key } } } } archived: instances(archived: true) { nodes { key } } }`;
const EVENTS = `query($count: Int) { events(first: $count) { nodes {
  cursor type recordedAt actor { key } instance { key } note metadata
  ... on ValuesRevealed { values { key value available } takenBack }
  ... on KernelFailed { reason }
  ... on KernelRebuildRequested { reason }
} } }`;

/** Writes the samples to a database. Gives requests that every later release must answer alike, with their answers. */
export async function recordHistory(env: Record<string, string>) {
  const exchanges = [];
  await serving({ ...env, FORESOLVE_BUILD_SECONDS: "0.001" }, async (api) => {
    await api.register({ key: "unbuilt", ...TOWN });
    await api.reveal("unbuilt", { bridge: 7, ferry: 7 }, { instantiation: "monday" });
  });
  await serving(env, async (api) => {
    const record = async (query, variables = {}) =>
      exchanges.push({ query, variables, data: await api.call(query, variables) });
    const built = (key) => api.instance(key, "kernel(waitSeconds: 60) { status }");
    // Writes with idempotency keys are recorded too: a repeat must still find its first answer.
    for (const [key, { reveals, ...sample }] of Object.entries(SAMPLES)) {
      await record(REGISTER, { input: { key, ...sample, idempotencyKey: "first" } });
      await built(key);
      for (const [i, values] of reveals.entries()) {
        const remarks = {
          idempotencyKey: `reveal ${i}`,
          note: "Grüße 🚲\n'quoted'",
          metadata: { z: [1.5, null], a: "\0" },
        };
        await record(REVEAL, {
          input: { instance: key, instantiation: "monday", values: valueInputs(values), ...remarks },
        });
      }
    }
    for (let bridge = 6; bridge < 40; bridge++)
      await api.reveal("town", { bridge }, { instantiation: "feed", useDefaults: true });
    await api.call('mutation { rebuildKernel(instance: "matching") { id } archiveInstance(key: "forest") { id } }');
    await built("matching");

    for (const key of ["unbuilt", ...Object.keys(SAMPLES)]) await record(HISTORY, { key });
    await record(UNLISTED);
    await record(LISTS);
    // A later release may rebuild kernels, and so append to the log.
    await record(EVENTS, { count: (await api.events(null)).length });
  });
  return exchanges;
}

async function serving(env, work) {
  const server = await spawnServer(env);
  await work(new ApiClient(server.url)).finally(() => server.stop());
}
