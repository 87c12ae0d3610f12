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
      ... on Route { vertices ${EDGES} geojson }
      ... on RouteTable { distances(${ENDS}) route(${ENDS}) { objective vertices } }
      ... on SpanningForest { components ${EDGES} }
      ... on Basis { rank elements { key weight slot } }
      ... on Matching { ${EDGES} unmatchedLeft unmatchedRight cover { kind key } }
      ... on VertexCut { vertices paths }
      ... on Flow { flows { edge { key } amount } cut { key } }
      ... on VertexCover { vertices }
      ... on Assignment { pairs ${EDGES} spare { item { kind key } amount } }
      ... on Transport { served unserved flows { edge { key } amount } shortfalls { item { key } amount } }
      ... on Pairing { ${EDGES} }
      ... on LinearSolution { variables { key value } }
    }
  } } }
} }`;
/** Nothing here lists items, so these snapshots have no listing, and the last ones rest on a checkpoint. */
const UNLISTED = `{ instance(key: "town") { instantiation(key: "feed") { snapshots(last: 4) { nodes {
  version values { key value isDefault } solution { objective }
} } } } }`;
const CHANGES = `query($until: String!) { instance(key: "changing") {
  digest(until: $until) groups { key unknowns } frequentSurprises { item { key } reveals }
  revision(number: 2) { id definition warnings { message } readings { input used ignored } difference { added { key } removed { key } } }
  instantiation(key: "monday") {
    asOf(time: "2020-01-01T08:30:00Z") { pending values { key value } solution { objective } }
    latest { simulate(input: { fromHistory: true, seed: 7, draws: [{ keys: ["mill"], value: { among: [1, 2] } }] }) { mean } }
    snapshots { nodes {
      observedAt retracted revision { number } warnings { message } groups { key available factor }
      surprises { item { key } value } plan { items { key } feasible regret }
    } }
  }
} }`;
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
    const until = await recordChanges(api, record);
    for (let bridge = 6; bridge < 40; bridge++)
      await api.reveal("town", { bridge }, { instantiation: "feed", useDefaults: true });
    await api.call('mutation { rebuildKernel(instance: "matching") { id } archiveInstance(key: "forest") { id } }');
    await built("matching");

    for (const key of ["unbuilt", "changing", ...Object.keys(SAMPLES)]) await record(HISTORY, { key });
    await record(CHANGES, { until });
    await record(UNLISTED);
    await record(LISTS);
    // A later release may rebuild kernels, and so append to the log.
    await record(EVENTS, { count: (await api.events(null)).length });
  });
  return exchanges;
}

/** An instance with revisions, groups, a surprise, a late reading, a retraction and a plan. Gives its last cursor. */
async function recordChanges(api, record) {
  const write = (field, type, input, select = "id") =>
    record(`mutation($input: ${type}!) { ${field}(input: $input) { ${select} } }`, {
      input: { instance: "changing", idempotencyKey: JSON.stringify(input).slice(0, 200), ...input },
    });
  const instantiation = "monday";
  const reveal = (time, input) =>
    write("reveal", "RevealInput", {
      observedAt: `2020-01-01T${time}:00Z`,
      instantiation,
      allowSurprises: true,
      ...input,
    });
  const revise = async (input) => {
    await write("reviseInstance", "ReviseInstanceInput", input);
    await api.instance("changing", "kernel(waitSeconds: 60) { status }");
  };
  await api.register({ key: "changing", ...TOWN, groups: [{ key: "mill", edgesAt: ["mill"] }] });
  await reveal("08:00", { values: [{ key: "ring", factor: 0.5 }], useDefaults: true });
  await reveal("09:00", {
    values: [
      { key: "bridge", value: 30 },
      { key: "mill", factor: 2 },
    ],
  });
  await reveal("08:20", { valuesFile: { text: "key,value,closed\nbridge,7,no\n" } });
  await write("adoptPlan", "AdoptPlanInput", { instantiation });
  const text =
    "key,from,to,weight,rcost\nferry,mill,harbour,9,1\nmill-lane,depot,mill,7,1\nbridge,depot,harbour,11,1\nring,depot,harbour,25,1\n";
  await revise({ problem: { shortestPath: { ...TOWN.problem.shortestPath, graph: { file: { text } } } } });
  await revise({
    setEdges: [{ key: "weir", from: "mill", to: "harbour", weight: 1 }],
    setUnknowns: [{ edge: "ring" }],
  });
  await write("retractReveal", "RetractRevealInput", { instantiation, version: 2 });
  return (await api.call("{ cursor }")).cursor;
}

async function serving(env, work) {
  const server = await spawnServer(env);
  await work(new ApiClient(server.url)).finally(() => server.stop());
}
