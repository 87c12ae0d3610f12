// A dispatcher on a live feed. Traffic reports arrive for a town's bridges; she hears each new best route to the
// hospital, and tells the crew only when it takes another bridge.
//
//   npm start, and in another terminal: node examples/dispatcher.js [URL of the API]
import { randomUUID } from "node:crypto";
import { subscribe } from "foresolve/client";

const url = process.argv[2] ?? "http://127.0.0.1:4000/graphql";
const token = process.env.FORESOLVE_TOKEN;
const [instance, shift] = ["dispatcher-town", `shift-${randomUUID().slice(0, 8)}`];

// Weights are seconds.
const edges = [
  ["mill-road", "station", "mill", 140],
  ["high-street", "station", "market", 90],
  ["quay", "market", "docks", 110],
  ["mill-bridge", "mill", "park", 60],
  ["market-bridge", "market", "school", 80],
  ["docks-bridge", "docks", "works", 50],
  ["park-lane", "park", "hospital", 130],
  ["school-hill", "school", "hospital", 120],
  ["works-road", "works", "hospital", 100],
].map(([key, from, to, weight]) => ({ key, from, to, weight }));
const bridges = edges.filter(({ key }) => key.endsWith("-bridge"));

const reports = [
  [{ key: "mill-bridge", value: 70 }],
  [{ key: "market-bridge", value: 110 }],
  [{ key: "market-bridge", value: 240 }],
  [{ key: "docks-bridge", value: 65 }],
  [{ key: "mill-bridge", available: false }],
  [{ key: "market-bridge", value: 85 }],
];

async function call(query, input) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables: { input } }) });
  const { errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
}

// With the same idempotency key, a second run finds the instance of the first.
await call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
  key: instance,
  problem: { shortestPath: { graph: { edges }, source: "station", target: "hospital" } },
  unknowns: bridges.map(({ key, weight }) => ({ edge: key, min: weight })),
  idempotencyKey: "first",
});

// From here on nothing is missed, even if the connection drops or the server restarts.
const routes = await subscribe({
  url,
  token,
  query: `subscription($instance: ID!, $shift: ID!) {
    instantiationSolved(instance: $instance, instantiation: $shift) {
      version solution { objective ... on Route { edges { key } } }
    }
  }`,
  variables: { instance, shift },
  onState: (state) => state.status === "reconnecting" && console.error(`Reconnecting: ${state.reason}`),
});

async function reportTraffic() {
  for (const values of reports) {
    const input = { instance, instantiation: shift, values, useDefaults: true };
    await call("mutation($input: RevealInput!) { reveal(input: $input) { version } }", input);
  }
}

async function dispatch() {
  let told = null;
  for await (const { data } of routes) {
    const { version, solution } = data.instantiationSolved;
    const bridge = solution.edges.find(({ key }) => key.endsWith("-bridge")).key;
    console.log(`Report ${version}: ${solution.objective} s, ${bridge === told ? "carry on" : `take ${bridge}`}`);
    told = bridge;
    if (version === reports.length) break;
  }
}

await Promise.all([reportTraffic(), dispatch()]);
