// A dispatcher on a live feed. Traffic reports arrive for a city's bridges; she hears each new best route to the
// hospital, and tells the crew only when it takes another bridge.
//
//   npm start, and in another terminal: node examples/dispatcher.js [URL of the API]
import { randomUUID } from "node:crypto";
import { subscribe } from "foresolve/client";
import { city } from "../dist/core/samples/city.js";
import { registrationOf } from "../dist/core/samples/sample.js";

const url = process.argv[2] ?? "http://127.0.0.1:4000/graphql";
const token = process.env.FORESOLVE_TOKEN;
const [town, instance, shift] = [city(40), "dispatcher-example", `shift-${randomUUID().slice(0, 8)}`];
const REPORTS = 6;

async function call(query, input) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables: { input } }) });
  const { errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
}

// With the same idempotency key, a second run finds the instance of the first.
await call("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
  ...registrationOf(town, instance),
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
  for (let report = 0; report < REPORTS; report++) {
    const input = { instance, instantiation: shift, values: town.values(report) };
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
    if (version === REPORTS) break;
  }
}

await Promise.all([reportTraffic(), dispatch()]);
