import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ReadingProgress } from "../../../src/app/maps/reading-progress.js";
import { loadInstance, loadKernel } from "../../../src/core/index.js";
import { asXml, BLOCK, node, STREET, way } from "../../support/osm-maps.js";
import { commandFolder, inCheckout, startNode } from "../../support/run-command.js";
import { api } from "./served.js";

const folder = commandFolder({ "town.osm": readFileSync(inCheckout("examples/fleet-town.osm")) });
const foresolve = (...words) => folder.foresolve(words, { env: { FORESOLVE_URL: api.server.url } });
const HILL = `${STREET},name=Hill`;
/** From 1 to 4 by Hill, with a bend at 2 and a side street at 3, or by a bypass. */
const NODES = [node(1, 0), node(2, 1), node(3, 2), node(4, 4), node(5, 0, 3), node(6, 4, 3), node(7, 2, -1)];
const [BYPASS, SIDE] = [way(20, [1, 5, 6, 4]), way(30, [3, 7])];
const VILLAGE = [...NODES, way(10, [1, 2, 3, 4], HILL), BYPASS, SIDE];
const ROUTE = "id solution { objective ... on Route { geojson } }";
const GROUPS = [{ key: "hill", road: "Hill" }];

const fileOf = (elements) => ({ file: { text: asXml(elements) } });
const across = (graph) => ({ shortestPath: { graph, source: "geo:0,0", target: "geo:0,0.004" } });
const steps = ({ geometry }) => geometry.coordinates.map(([lon, lat]) => `${lon * 1000} ${lat * 1000}`).join(", ");
const lineIn = async (key) => steps((await api.reveal(key, {}, { select: ROUTE, useDefaults: true })).solution.geojson);
const download = async ({ url }) => new Uint8Array(await (await fetch(new URL(url, api.url))).arrayBuffer());

async function revise(instance, input) {
  const query = "mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { warnings { message } } }";
  return (await api.call(query, { input: { instance, ...input } })).reviseInstance;
}

describe("maps", () => {
  it("keep their bends through edits and sameAs, and change them with a newer export", async () => {
    const key = await api.register({ problem: across(fileOf(VILLAGE)), groups: GROUPS });
    const first = await api.reveal(key, {}, { select: ROUTE, useDefaults: true });
    expect(steps(first.solution.geojson)).toBe("0 0, 1 0, 2 0, 4 0");
    const setEdges = [{ key: "ford", from: "geo:-0.001,0.002", to: "4", weight: 1 }];
    await revise(key, { removeEdges: ["3->4"], setEdges });
    expect(await lineIn(key)).toBe("0 0, 1 0, 2 0, 2 -1, 4 0");
    expect(await lineIn(await api.register({ problem: across({ sameAs: key }) }))).toBe("0 0, 1 0, 2 0, 2 -1, 4 0");

    await revise(key, { problem: across(fileOf([node(2, 1, 1), ...VILLAGE])) });
    expect(await lineIn(key)).toBe("0 0, 1 1, 2 0, 4 0");
    const nearest = "nearest(lat: 0.001, lon: 0.0008) { edges { key } }";
    expect(await api.instance(key, `${nearest} revision(number: 1) { ${nearest} }`)).toEqual({
      nearest: { edges: [{ key: "1->3" }, { key: "3->1" }] },
      revision: { nearest: { edges: [{ key: "1->4" }, { key: "4->1" }] } },
    });
    expect((await api.call(`query($id: ID!) { node(id: $id) { ... on Snapshot { ${ROUTE} } } }`, first)).node).toEqual(
      first,
    );
  });

  it("warn of the values that a newer export drops", async () => {
    const key = await api.register({ problem: across(fileOf(VILLAGE)), groups: GROUPS });
    await api.reveal(key, { "1->3": 500 }, { useDefaults: true });
    const { warnings } = await revise(key, {
      problem: across(fileOf([...NODES, way(10, [1, 2, 3, 4], HILL), BYPASS])),
    });
    expect(warnings).toEqual([
      { message: expect.stringContaining('lacks 4 unknown edges ("1->3", "3->1", "3->4", …): their values') },
      { message: expect.stringContaining("lacks 4 certain edges") },
    ]);
  });

  it("take a segment file, and load no lines for a reveal or a listing", async () => {
    const key = await api.register({ problem: across(fileOf([node(2, 0.5), ...VILLAGE])), groups: GROUPS });
    const { app } = api.server;
    const { facts } = (await app.instances.current({ workspace: "default", instance: key })).revisions[0];
    const [get, loaded] = [app.memory.get, new Set()];
    app.memory.get = (name, load) => loaded.add(name) && get.call(app.memory, name, load);
    const hasLoaded = () => [facts.segments, facts.lines].map(({ sha256 }) => loaded.has(sha256));
    try {
      const select = "solution { objective ... on Route { edges { name } } }";
      await api.reveal(key, { hill: true, "1->4": false }, { select, allowSurprises: true });
      expect(hasLoaded()).toEqual([false, false]);
      const { solution } = await api.reveal(key, {}, { select, valuesFile: { text: "2,3,12.5\n3,4,50\n" } });
      expect(solution).toEqual({ objective: expect.closeTo(4.5 * BLOCK), edges: [{ name: "Hill" }, { name: "Hill" }] });
      expect(hasLoaded()).toEqual([true, false]);
      await lineIn(key);
      expect(hasLoaded()).toEqual([true, true]);
    } finally {
      delete app.memory.get;
    }
  });

  it("take positions for supplies and groups, and draw a transport", async () => {
    const supplies = [
      { vertex: "geo:0,0", amount: 3 },
      { vertex: "geo:0,0.0021", amount: -2 },
    ];
    const key = await api.register({
      problem: { transport: { graph: fileOf(VILLAGE), supplies } },
      unknowns: [{ key: "shop", vertex: "geo:0,0.002" }],
      groups: [{ key: "lane", edgesAt: ["geo:-0.001,0.002"] }],
    });
    expect((await api.instance(key, "groups { unknowns }")).groups).toEqual([{ unknowns: ["3->7", "7->3"] }]);
    const select = "solution { ... on Transport { geojson } }";
    const { features } = (await api.reveal(key, { shop: -1 }, { select, useDefaults: true })).solution.geojson;
    expect(features.map((feature) => [feature.properties.amount, steps(feature)])).toEqual([[1, "0 0, 1 0, 2 0"]]);
  });

  it("come to the library with their bends, which a kernel alone lacks", async () => {
    const key = await api.register({ problem: { shortestPath: { graph: fileOf(VILLAGE) } }, groups: GROUPS });
    const nearest = "nearest(lat: 0, lon: 0.0012) { vertex metres edges { key from to weight name } }";
    const served = await api.instance(key, `${nearest} download { url } kernel { download { url } }`);
    const [instance, kernel] = [
      await loadInstance(await download(served.download)),
      await download(served.kernel.download),
    ];
    expect(instance.nearest({ lat: 0, lon: 0.0012 })).toEqual(served.nearest);
    const routeOn = (solver) => solver.lift({ hill: false }).route({ from: "geo:0,0", to: "geo:0,0.004" });
    expect(steps(routeOn(await loadKernel(kernel, instance)).geojson)).toBe("0 0, 0 3, 4 3, 4 0");
    const alone = routeOn(await loadKernel(kernel));
    expect(alone.vertices).toEqual(["1", "4"]);
    expect(() => alone.geojson).toThrow("come with its instance");
  });

  it("tell how far they have been read, in their own workspace and only meanwhile", async () => {
    const { progress } = api.server.app;
    const read = async () => (await api.call('{ readingProgress(instance: "atlas") }')).readingProgress;
    const meanwhile = (workspace) =>
      progress.follow({ workspace, instance: "atlas" }, (percent) => percent.fill(40) && read());
    expect([await meanwhile("default"), await meanwhile("other"), await read()]).toEqual([0.4, null, null]);

    let told: Int32Array | undefined;
    progress.follow = (address, work) =>
      ReadingProgress.prototype.follow.call(progress, address, (percent) => {
        told = percent;
        return work(percent);
      });
    await api.register({ problem: across(fileOf(VILLAGE)) }).finally(() => delete progress.follow);
    expect(told?.[0]).toBeGreaterThan(50);
  });

  it("take news of undeclared roads from the command, which names and draws them", async () => {
    const text = readFileSync(join(folder.cwd, "town.osm"), "utf8");
    const key = await api.register({
      problem: { shortestPath: { graph: { file: { text } }, source: "2", target: "9" } },
    });
    const roads = ["--road", "Old Bridge=unavailable", "--road", "geo:45.0065,-29.9859=5km/h"];
    const { stdout } = await foresolve("reveal", key, "today", ...roads, "--allow-surprises", "--csv");
    expect(stdout).toMatch(/^key,from,to,weight,name\r?\n.*Mill Bridge.*North Quay.*School Hill/s);
    const drawn = JSON.parse((await foresolve("show", key, "today", "--geojson")).stdout);
    expect(drawn.geometry.coordinates.at(-1)).toEqual([-29.9942, 45.008]);
    await expect(api.instance(key, 'road(name: "old bridge") { key }')).rejects.toThrow('did you mean "Old Bridge"');
  });

  it("the fleet's example sends another van once a bridge is closed", async () => {
    const path = join(folder.cwd, "route.geojson");
    const { code, stdout } = await startNode([inCheckout("examples/fleet.js"), api.url, path]).ended;
    expect([code, ...stdout.split("\n")]).toEqual([
      0,
      expect.stringMatching(/^Send Van 2: \d+ s by Market Street, Old Bridge, School Hill$/),
      "Alert: report 3 changes the way of Van 2",
      expect.stringMatching(/^Send Van 3: \d+ s by Orchard Road$/),
      "",
    ]);
    expect(JSON.parse(readFileSync(path, "utf8")).geometry.coordinates).toHaveLength(4);
  });
});
