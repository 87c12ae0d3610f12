// Installs the package in an empty folder outside the checkout, and uses it there as a stranger would.
// With an argument, such as git+file:///path, that is installed instead of a fresh tarball.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "foresolve-package-"));
const command = join(folder, "node_modules/.bin/foresolve");
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(DATABASE_|FORESOLVE_|HOST$)/.test(name)),
);

const CONSUMER = `
import { apolloCacheSettings, subscribe } from "foresolve/client";
import { define, type Route } from "foresolve/core";

const edges = [{ key: "bridge", from: "a", to: "b", weight: 6 }];
const problem = { shortestPath: { graph: { edges }, source: "a", target: "b" } };
const kernel = (await define({ problem, unknowns: [{ edge: "bridge" }] })).reduce();
const route: Route = kernel.lift({ bridge: 9 });
// @ts-expect-error An optimum has no lists.
kernel.solve().edges;
const forest = (await define({ problem: { spanningTree: { graph: { edges } } } })).solve();
const table = (await define({ problem: { shortestPath: { graph: { edges }, places: ["a", "b"] } } })).solve();
// @ts-expect-error A forest lists no vertices.
forest.vertices;

type Logged = { events: { type: string } };
const feed = await subscribe<Logged>({ url: "URL", query: "subscription { events { type } }" });
const query = 'mutation($problem: ProblemInput!) { registerInstance(input: { key: "a", problem: $problem }) { key } }';
const body = JSON.stringify({ query, variables: { problem } });
await fetch("URL", { method: "POST", headers: { "content-type": "application/json" }, body });
for await (const { data } of feed) {
  const { Solution } = apolloCacheSettings().possibleTypes;
  console.log(route.objective, forest.components, table.distances()[0][1], data.events.type, Solution.includes("Route"));
  break;
}
`;

try {
  install(process.argv[2] ?? pack());
  trySolve();
  tryDemo();
  await withServer(tryLibrary);
  console.log("The package installs, and its command and libraries work.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}

function pack() {
  run("npm", ["pack", "--loglevel=error", "--pack-destination", folder], checkout);
  return `./${readdirSync(folder)[0]}`;
}

function install(source) {
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run("npm", ["install", "--loglevel=error", "--no-audit", "--no-fund", "--prefer-offline", source]);
}

function trySolve() {
  writeFileSync(join(folder, "roads.csv"), "from,to,weight\na,b,4\nb,c,5\na,c,10\n");
  writeFileSync(join(folder, "plan.lp"), "Maximize\n gain: 3 x\nSubject To\n room: x <= 4\nEnd\n");
  const objective = (flags) => JSON.parse(run(command, ["solve", "--json", ...flags.split(" ")])).objective;
  assert.equal(objective("--problem shortest-path --graph roads.csv --source a --target c"), 9);
  assert.equal(objective("--problem linear-program --program plan.lp"), 12);
}

function tryLibrary(url) {
  writeFileSync(join(folder, "consumer.ts"), CONSUMER.replaceAll('"URL"', JSON.stringify(url)));
  const tsc = join(checkout, "node_modules/typescript/bin/tsc");
  const options = ["--strict", "--module", "nodenext", "--target", "es2022"];
  execFileSync(process.execPath, [tsc, ...options, "consumer.ts"], { cwd: folder, stdio: "inherit" });
  assert.equal(run(process.execPath, ["consumer.js"]).trim(), "9 1 6 INSTANCE_REGISTERED true");
}

async function withServer(work) {
  const options = { cwd: folder, env: { ...env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn(command, ["serve"], options);
  const exited = once(server, "close");
  try {
    const [printed] = await Promise.race([once(server.stdout, "data"), exited]);
    const [url] = /http:\S+\/graphql/.exec(String(printed)) ?? assert.fail("The server did not start");
    assert.equal((await fetch(new URL("/", url))).status, 200);
    work(url);
  } finally {
    server.kill();
    await exited;
  }
}

/** It tours a city in a database of its own, and leaves nothing behind. */
function tryDemo() {
  const cwd = mkdtempSync(join(folder, "demo-"));
  const options = { cwd, env: { ...env, TMPDIR: cwd, DATABASE_URL: "not a database" }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(command, ["demo", "--blocks", "20"], { ...options, timeout: 300_000 });
  assert.deepEqual([status, stderr, readdirSync(cwd)], [0, "", []]);
  assert.match(
    stdout,
    /400 vertices.*kernel.*monday v4: \d+ s.*Expect \d+ s.*INSTANTIATION_SOLVED.*\d+ times as fast/s,
  );
}

function run(program, args, cwd = folder) {
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 900_000,
  });
}
