// A fleet on a map. A call comes in at a position, the van that can be there first is sent, and an alert tells the
// dispatcher when a closure changes that van's way. Give a file's name to get the last route as GeoJSON.
//
//   npm start, and in another terminal: node examples/fleet.js [URL of the API] [route.geojson]
import { randomUUID } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { subscribe } from "foresolve/client";

const [url = "http://127.0.0.1:4000/graphql", output] = process.argv.slice(2);
const token = process.env.FORESOLVE_TOKEN;
const [instance, shift] = ["fleet-town", `shift-${randomUUID().slice(0, 8)}`];

const vans = [
  { name: "Van 1", at: "geo:45.0001,-30.0002" },
  { name: "Van 2", at: "geo:45.0003,-29.9938" },
  { name: "Van 3", at: "geo:45.0081,-29.9777" },
];
const call = "geo:45.0079,-29.9944";
const roads = ["Old Bridge", "Mill Bridge", "South Quay"];

async function ask(query, variables) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) });
  const { data, errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

async function report(...values) {
  const input = { instance, instantiation: shift, values, useDefaults: true };
  return (await ask("mutation($input: RevealInput!) { reveal(input: $input) { id } }", { input })).reveal;
}

async function readTable(snapshot, selection) {
  const query = `query($id: ID!) { node(id: $id) { ... on Snapshot { solution { ... on RouteTable { ${selection} } } } } }`;
  return (await ask(query, { id: snapshot.id })).node.solution;
}

/** The van that is nearest by road under a snapshot's values, with its route. */
async function dispatch(snapshot) {
  const starts = JSON.stringify(vans.map(({ at }) => at));
  const { distances } = await readTable(snapshot, `distances(from: ${starts}, to: ["${call}"])`);
  const seconds = distances.map(([distance]) => distance ?? Infinity);
  const van = vans[seconds.indexOf(Math.min(...seconds))];
  const { route } = await readTable(
    snapshot,
    `route(from: "${van.at}", to: "${call}") { objective edges { name } geojson }`,
  );
  const names = new Set(route.edges.map(({ name }) => name));
  console.log(`Send ${van.name}: ${Math.round(route.objective)} s by ${[...names].join(", ")}`);
  return { van, route };
}

// With neither source nor target, it answers between any two positions. A real extract is better sent as an `upload`.
const text = await readFile(new URL("./fleet-town.osm", import.meta.url), "utf8");
await ask("mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }", {
  input: {
    key: instance,
    problem: { shortestPath: { graph: { file: { text, profile: "CAR" } } } },
    groups: roads.map((road) => ({ key: road, road })),
    idempotencyKey: "first",
  },
});

const { van } = await dispatch(await report());

const alerts = await subscribe({
  url,
  token,
  query: `subscription($instance: ID!, $shift: ID!, $trip: PairInput!) {
    instantiationSolved(instance: $instance, instantiation: $shift, only: { distanceChanges: $trip }) { id version }
  }`,
  variables: { instance, shift, trip: { from: van.at, to: call } },
});

// The first piece of news is not on the van's way, so it raises no alert.
await report({ key: "South Quay", speedKmh: 15 });
await report({ key: "Old Bridge", available: false });

for await (const { data } of alerts) {
  console.log(`Alert: report ${data.instantiationSolved.version} changes the way of ${van.name}`);
  const { route } = await dispatch(data.instantiationSolved);
  if (output) await writeFile(output, JSON.stringify(route.geojson));
  break;
}
