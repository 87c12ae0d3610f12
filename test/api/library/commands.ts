import { parse } from "csv-parse/sync";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { TOWN } from "../../support/api-client.js";
import { faultyProxy } from "../../support/faulty-proxy.js";
import {
  commandFolder,
  expectManualProgram,
  inCheckout,
  manualBlocks,
  manualSession,
  startNode,
} from "../../support/run-command.js";
import { api } from "./served.js";

const folder = commandFolder();
const foresolve = (command, url = api.server.url) => folder.foresolve(command, { env: { FORESOLVE_URL: url } });

async function proxied() {
  const proxy = await faultyProxy(api);
  onTestFinished(proxy.close);
  return proxy;
}

describe("the command against a server", () => {
  it("does what the manual shows, as do the manual's programs", async () => {
    for (const { command, output } of manualSession("remote")) {
      expect(await foresolve(command)).toEqual({ code: 0, stdout: expect.stringMatching(output), stderr: "" });
    }
    const programs = manualBlocks("js").filter(({ name }) => name === "served");
    expect(programs).toHaveLength(2);
    for (const { text } of programs) await expectManualProgram(text, { FORESOLVE_URL: api.url });
  });

  it("records a reveal once where its answer is lost, and prints a route table", async () => {
    const key = await api.register({
      problem: { shortestPath: { graph: TOWN.problem.shortestPath.graph } },
      unknownsFile: { text: "edge\nbridge\nferry\n" },
    });
    const proxy = await proxied();
    let answers = 0;
    proxy.cutsAt = (text) => text.includes('"reveal"') && ++answers === 1;
    const { stdout } = await foresolve(`reveal ${key} today --use-defaults --from depot --to mill --json`, proxy.url);
    const route = { objective: 7, edges: [{ key: "mill-lane", from: "depot", to: "mill", weight: 7 }] };
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, solution: { distances: [[7]], route } });
    expect(answers).toBe(2);
    expect(await api.instance(key, 'instantiation(key: "today") { latest { version } }')).toEqual({
      instantiation: { latest: { version: 1 } },
    });
  });

  it("refuses --from where there is no route table, and records nothing", async () => {
    const key = await api.register();
    const stderr = "foresolve: --from and --to read a route table, and this problem is none\n";
    expect(await foresolve(`reveal ${key} today --use-defaults --from depot`)).toEqual({ code: 1, stdout: "", stderr });
    expect(await api.instance(key, 'instantiation(key: "today") { key }')).toEqual({ instantiation: null });
  });

  it("watches through a lost connection", async () => {
    const [key, proxy] = [await api.register(), await proxied()];
    const reveal = (bridge) => api.reveal(key, { bridge }, { useDefaults: true });
    const { cursor } = await api.call("{ cursor }");
    await reveal(7);
    const run = folder.start(`watch ${key} --url ${proxy.url} --after=${cursor} --count 3 --items --json`);
    onTestFinished(() => run.child.kill());
    await vi.waitFor(() => expect(run.stdout).toContain("\n"), 30_000);
    proxy.isDown = true;
    proxy.cut();
    for (const bridge of [8, 20]) await reveal(bridge);
    proxy.isDown = false;
    const { code, stdout, stderr } = await run.ended;
    const solutions = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).solution);
    expect(solutions.map(({ objective, vertices }) => `${objective} ${vertices[1]}`)).toEqual([
      "11 market",
      "12 market",
      "15 mill",
    ]);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/trying again\n.*connected\n$/)]);
  });

  it("exports every page of a history, with formulas as text", async () => {
    const key = await api.register({ ...TOWN, unknowns: [{ key: "=SUM(A1)", edge: "bridge" }] });
    const note = '@note, with "quotes"\nand a line';
    await Promise.all(
      Array.from({ length: 51 }, (_, value) =>
        api.reveal(key, { "=SUM(A1)": value }, { note, instantiation: `+${value}` }),
      ),
    );
    const rows = parse((await foresolve(`history ${key} --csv`)).stdout, { columns: true });
    expect(rows.map(({ cursor }) => ({ cursor }))).toEqual(await api.events(key, "cursor"));
    expect(rows).toContainEqual(
      expect.objectContaining({ instantiation: "'+7", key: "'=SUM(A1)", value: "7", note: `'${note}` }),
    );
    expect(JSON.parse((await foresolve(`history ${key} --json`)).stdout)).toHaveLength(104);
  });

  it("passes a refusal on in one line, and prints nothing else", async () => {
    const stderr = 'foresolve: there is no instance "nowhere"\n';
    for (const command of ["history nowhere --csv", "watch nowhere"]) {
      expect(await foresolve(command)).toEqual({ code: 1, stdout: "", stderr });
    }
  });
});

it("the dispatcher's example follows six reports", async () => {
  const { code, stdout } = await startNode([inCheckout("examples/dispatcher.js"), api.url]).ended;
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^Report 1: \d+ s, take \w+-bridge\n(Report \d: \d+ s, .*\n){5}$/),
  ]);
});
