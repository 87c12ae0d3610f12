import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import readWorkbook from "read-excel-file/universal";
import { describe, expect, it } from "vitest";
import { commandFolder } from "../../support/run-command.js";
import { api } from "./served.js";

const folder = commandFolder();
const foresolve = (command) => folder.foresolve(command, { env: { FORESOLVE_URL: api.server.url } });
const sheetsOf = async (file) =>
  Object.fromEntries(
    (await readWorkbook(new Blob([readFileSync(join(folder.cwd, file))]))).map(({ sheet, data }) => [sheet, data]),
  );
const edgesOf = (...edges) => edges.map(([from, to, weight]) => ({ key: from + to, from, to, weight }));

describe("the command, with plans and failures", () => {
  it("says that a reveal stands where its adoption is refused, and exports a plan's moves", async () => {
    const key = await api.register();
    expect(await foresolve(`reveal ${key} today --set bridge=6 --adopt`)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/recorded as version 1, but is not adopted: .*values are pending/),
    });
    await api.reveal(key, { ferry: 8 });
    await api.reveal(key, { bridge: 14 });
    const { stdout } = await foresolve(`plan ${key} today --adopt --at 2 --csv --xlsx plan.xlsx`);
    expect(parse(stdout).map((row) => row.slice(0, 2).join(" "))).toEqual([
      "change key",
      "removed high-street",
      "removed bridge",
      "added mill-lane",
      "added ferry",
    ]);
    expect((await sheetsOf("plan.xlsx")).plan).toEqual([
      ["adoptedIn", "feasible", "regret"],
      [4, true, 3],
    ]);
  });

  it("replans around a pin, and adopts what it printed", async () => {
    const edges = edgesOf(["a", "x", 1], ["a", "y", 2], ["b", "x", 2], ["b", "y", 1]);
    const key = await api.register({ problem: { assignment: { graph: { edges } } } });
    await api.reveal(key, {});
    expect((await foresolve(`replan ${key} today`)).stderr).toContain("has no plan at version 1");
    await api.call(`mutation { adoptPlan(input: { instance: "${key}", instantiation: "today" }) { id } }`);
    const { stdout } = await foresolve(`replan ${key} today --pin ay --adopt --csv --xlsx roster.xlsx`);
    expect(parse(stdout, { columns: true }).map((row) => row.key)).toEqual(["ay", "bx"]);
    expect((await sheetsOf("roster.xlsx")).moves).toHaveLength(5);
    expect(await api.instance(key, 'instantiation(key: "today") { latest { plan { regret items { key } } } }')).toEqual(
      {
        instantiation: { latest: { plan: { regret: 2, items: [{ key: "ay" }, { key: "bx" }] } } },
      },
    );
    const setEdges = '[{ key: "cx", from: "c", to: "x", weight: 1 }]';
    await api.call(`mutation { reviseInstance(input: { instance: "${key}", setEdges: ${setEdges} }) { number } }`);
    expect((await foresolve(`replan ${key} today --pin cx`)).stderr).toContain(
      'no edge "cx" in revision 1: the latest is 2',
    );
  });

  it("exports who is cut off, with formulas as text", async () => {
    const edges = edgesOf(["a", "b", 1], ["b", "c", 2], ["c", "a", 3], ["=d", "c", 4], ["far", "off", 0]);
    const key = await api.register({
      problem: { spanningTree: { graph: { edges } } },
      unknowns: [{ edge: "=dc" }, { edge: "ab" }],
      groups: [{ key: "station", edgesAt: ["b"] }],
    });
    await api.reveal(key, {}, { useDefaults: true });
    const { stdout } = await foresolve(`contingencies ${key} today --csv --xlsx failures.xlsx`);
    expect(parse(stdout)).toEqual([
      ["key", "status", "components", "objective", "newlyCutOff"],
      ["'=dc", "OPTIMAL", "3", "3", "'=d"],
      ["ab", "OPTIMAL", "2", "9", ""],
      ["bc", "OPTIMAL", "2", "8", ""],
    ]);
    expect((await sheetsOf("failures.xlsx")).contingencies[1]).toEqual(["=dc", "OPTIMAL", 3, 3, "=d"]);
    expect(
      JSON.parse((await foresolve(`contingencies ${key} today --groups --json`)).stdout).contingencies,
    ).toMatchObject([{ keys: ["station"], newlyCutOff: ["b"], solution: { cutOff: ["b", "far", "off"] } }]);
  });
});
