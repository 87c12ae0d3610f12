import { createHash } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { downloadNamedBy, findDownload } from "../../../src/app/revisions/downloading.js";
import { define, loadInstance, loadKernel } from "../../../src/core/index.js";
import { readDownload, writeHead } from "../../../src/core/library/download-file.js";
import { city } from "../../../src/core/samples/city.js";
import { depots } from "../../../src/core/samples/depots.js";
import { grid } from "../../../src/core/samples/grid.js";
import { registrationOf } from "../../../src/core/samples/sample.js";
import { ward } from "../../../src/core/samples/ward.js";
import { LOCAL_VIEWER } from "../../../src/domain/viewer.js";
import { TOWN } from "../../support/api-client.js";
import { api } from "./served.js";

const FILE = "download { url sha256 bytes }";
const get = (url, init) => fetch(new URL(url, api.url), init);

async function filesOf(input) {
  const key = await api.register(input);
  const { download, kernel } = await api.instance(key, `${FILE} kernel { ${FILE} }`);
  const [instanceBytes, kernelBytes] = await Promise.all(
    [download, kernel.download].map(async ({ url, sha256, bytes }) => {
      const content = new Uint8Array(await (await get(url)).arrayBuffer());
      expect([content.length, createHash("sha256").update(content).digest("hex")]).toEqual([bytes, sha256]);
      return content;
    }),
  );
  return { key, url: kernel.download.url, instanceBytes, kernelBytes };
}

describe("downloads", () => {
  let town: Awaited<ReturnType<typeof filesOf>>;
  beforeAll(async () => {
    town = await filesOf({ ...TOWN, key: '../"tö wn"?&#' });
  });

  it.each([
    ["city", city(20), "... on Route { vertices edges { key from to weight } }"],
    ["ward", ward(), "... on Assignment { pairs edges { key weight } spare { item { key } amount } }"],
    [
      "depots",
      depots(6),
      "... on Transport { served flows { edge { key } amount } shortfalls { item { key } amount } }",
    ],
    ["grid", grid(10), "... on SpanningForest { components edges { key from to weight } }"],
  ])("solve and lift the %s as the server does", async (name, sample, lists) => {
    const { key, instanceBytes, kernelBytes } = await filesOf(registrationOf(sample, name));
    const [alone, instance] = [await loadKernel(kernelBytes), await loadInstance(instanceBytes)];
    const paired = await loadKernel(kernelBytes, instance);
    for (const values of [0, 1, 2].map(sample.values)) {
      const query = `query($key: ID!, $values: [ValueInput!]!) { instance(key: $key) {
        evaluate(scenarios: [{ values: $values }]) { __typename status objective method ${lists} } } }`;
      const [served] = (await api.call(query, { key, values })).instance.evaluate;
      expect(paired.lift(values)).toMatchObject(served);
      expect(alone.solve(values).objective).toBe(served.objective);
      expect(instance.solve(values).objective).toBe(served.objective);
    }
    expect(() => alone.lift()).toThrow("`lift` needs the instance");
  });

  it("hold the instance in a route table's kernel file, and in no other", async () => {
    const { graph } = TOWN.problem.shortestPath;
    const table = await filesOf({ ...TOWN, problem: { shortestPath: { graph, places: ["depot", "harbour"] } } });
    const solution = (await loadKernel(table.kernelBytes)).solve({ bridge: false });
    expect(solution.distances({ from: ["depot"] })).toEqual([[0, 15]]);
    expect(solution.route({ from: "depot", to: "harbour" }).vertices).toEqual(["depot", "mill", "harbour"]);
    expect(readDownload(town.kernelBytes, "kernel").parts.map(({ name }) => name)).toEqual(["unknowns", "kernel"]);
  });

  it("are refused with any byte changed, cut short or lengthened", async () => {
    for (const [load, bytes] of [
      [loadKernel, town.kernelBytes],
      [loadInstance, town.instanceBytes],
    ]) {
      const damaged = Array.from(bytes, (byte, at) => [bytes.with(at, byte ^ (1 << (at % 8))), bytes.slice(0, at)]);
      for (const file of [...damaged.flat(), Uint8Array.of(...bytes, 0)]) {
        expect(await load(file).catch((error) => error.code)).toBe("BAD_USER_INPUT");
      }
    }
  });

  it("are refused where they are of another version, kind or instance", async () => {
    const { unknowns: _, kernel: __, ...header } = readDownload(town.kernelBytes, "kernel");
    const body = town.kernelBytes.subarray(writeHead(header).length);
    const withHeader = (changes) => Buffer.concat([writeHead({ ...header, ...changes }), body]);
    expect((await loadKernel(withHeader({}))).solve().objective).toBe(10);
    await expect(loadKernel(withHeader({ reductionVersion: 999 }))).rejects.toThrow("of another version");
    await expect(loadKernel(withHeader({ problem: "colouring" }))).rejects.toThrow("of another version");
    await expect(loadKernel(town.kernelBytes.with(8, 2))).rejects.toThrow("has the format 2");
    await expect(loadKernel(town.instanceBytes)).rejects.toThrow("an instance, not of a kernel");
    const other = await filesOf({ ...TOWN, unknowns: TOWN.unknowns.toReversed() });
    for (const instance of [await loadInstance(other.instanceBytes), await define(TOWN)]) {
      await expect(loadKernel(town.kernelBytes, instance)).rejects.toThrow("belongs to another instance");
    }
  });

  it("come with safe headers, and are not sent twice", async () => {
    const { headers } = await get(town.url, { method: "HEAD" });
    expect(Object.fromEntries(headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": 'attachment; filename="_t_wn_.kernel"',
      "x-content-type-options": "nosniff",
      "cache-control": "private, no-cache",
    });
    expect((await get(town.url, { headers: { "if-none-match": headers.get("etag") } })).status).toBe(304);
    expect((await get(town.url, { method: "DELETE" })).status).toBe(405);
    for (const url of ["/files/", town.url.replace(/[0-9a-f]{64}/, "0".repeat(64)), `${town.url}x`]) {
      expect((await get(url)).status).toBe(404);
    }
  });

  it("stay within the viewer's workspace and scopes", async () => {
    const find = (viewer) => findDownload(api.server.app, { ...LOCAL_VIEWER, ...viewer }, downloadNamedBy(town.url));
    expect((await find({})).bytes).toBe(town.kernelBytes.length);
    await expect(find({ workspace: "other" })).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(find({ scopes: ["reveal"] })).rejects.toMatchObject({ code: "FORBIDDEN" });
  });
});
