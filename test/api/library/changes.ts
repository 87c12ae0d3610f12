import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { TOWN } from "../../support/api-client.js";
import { commandFolder } from "../../support/run-command.js";
import { api } from "./served.js";

const ROUTE = "--problem shortest-path --source depot --target harbour";
const folder = commandFolder({
  "old.csv": "u,v,length\ndepot,market,4\ndepot,harbour,25\nmarket,harbour,6\n",
  "new.csv": "from,to,weight\nmarket,harbour,6\ndepot,market,5\n",
  "centre.csv": "group,edges_at\ncentre,market\n",
});
const foresolve = (command) => folder.foresolve(command, { env: { FORESOLVE_URL: api.server.url } });

describe("the command, in a world that changes", () => {
  it("registers groups, and tells a newer export's edges by their ends and not by their rows", async () => {
    const { stdout, stderr } = await foresolve(`register rows ${ROUTE} --graph old.csv --groups centre.csv --no-wait`);
    expect(stdout).toContain("3 edges, 2 unknowns, 1 group\n");
    expect(stderr).toContain("read old.csv as CSV");
    await api.reveal("rows", { 2: 8 }, { allowSurprises: true });
    const [gone, dearer] = [
      { key: "2", to: "harbour" },
      { key: "2", to: "market" },
    ];
    const revised = await foresolve(`revise rows ${ROUTE} --graph new.csv --expected-revision 1 --json`);
    expect(JSON.parse(revised.stdout)).toMatchObject({
      number: 2,
      kernel: { status: "READY" },
      difference: {
        added: [],
        removed: [gone],
        reweighed: [dearer],
        droppedValues: [{ instantiation: "today", item: gone }],
      },
    });
    expect(await foresolve("revise rows --graph new.csv")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--graph goes with --problem"),
    });
  });

  it("records a long file of readings once, though a line of it had to be mended", async () => {
    const key = await api.register();
    const rows = Array.from({ length: 1002 }, (_, at) => `${new Date(at * 1000).toISOString()},bridge,${6 + (at % 5)}`);
    const send = (last) => {
      writeFileSync(join(folder.cwd, "long.csv"), ["observed_at,key,value", ...rows, last].join("\n"));
      return foresolve(`reveal ${key} feed --readings long.csv --idempotency-key june`);
    };
    const { code, stderr } = await send("2020-01-01T00:00:00Z,ferry,99");
    expect(code).toBe(1);
    expect(stderr).toMatch(/long.csv line 1004: .*"ferry".*recorded before it: 1,000 reveals.*--idempotency-key june/);
    expect((await send("2020-01-01T00:00:00Z,ferry,9")).stdout).toBe(
      "Recorded 1,003 reveals\nfeed v1003  OPTIMAL 11\n",
    );
  });

  it("dates a late reveal, prints only alerts, and lists all of it in the history", async () => {
    const key = await api.register({ ...TOWN, groups: [{ key: "river", unknowns: ["bridge", "ferry"] }] });
    const { cursor } = await api.call("{ cursor }");
    for (const bridge of [6, 7]) await api.reveal(key, { bridge, ferry: 20 });
    const late = `reveal ${key} today --set bridge=50 --set river=x2 --set ring=24 --allow-surprises --observed-at 2020-01-01`;
    expect((await foresolve(late)).stdout).toContain("today v3  OPTIMAL 18");
    await api.call(
      `mutation { retractReveal(input: { instance: "${key}", instantiation: "today", version: 3 }) { id } }`,
    );

    const alerts = await foresolve(`watch ${key} --after=${cursor} --crosses objective-above=15 --count 2`);
    expect(alerts.stdout).toMatch(/^\S+ {2}today v3 {2}OPTIMAL 18\n\S+ {2}today v4 {2}OPTIMAL 11\n$/);
    const rows = parse((await foresolve(`history ${key} --csv`)).stdout, { columns: true });
    const observedAt = "2020-01-01T00:00:00.000Z";
    expect(rows.filter(({ type, version }) => version >= 3 && type !== "INSTANTIATION_SOLVED")).toMatchObject([
      { key: "bridge", value: "50", observedAt },
      { key: "ring", value: "24", isSurprise: "true" },
      { key: "river", factor: "2" },
      { type: "REVEAL_RETRACTED", retractedVersion: "3" },
    ]);
  });
});
