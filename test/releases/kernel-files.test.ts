import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadKernel } from "../../src/core/index.js";

// As release 0.1.0 served them, for the kinds of kernel that have changed since. The edges are depot to harbour ("ring",
// 25), depot to market (4), market to harbour ("bridge", 6, unknown) and harbour to pier (9).
const load = (name) => loadKernel(readFileSync(new URL(`kernel-files/0.1.0-${name}.kernel`, import.meta.url)));

it.each(["any-vertices", "places"])("an old table's kernel file solves, surprises included: %s", async (name) => {
  const kernel = await load(name);
  const tables = [kernel.solve({ bridge: 7 }), kernel.solve({ ring: 2 }, { allowSurprises: true })];
  expect(tables.map((table) => table.route({ from: "depot", to: "pier" }))).toMatchObject([
    { objective: 20, method: "KERNEL" },
    { objective: 11, method: "HIERARCHY" },
  ]);
});

it("an old flow's kernel file solves", async () => {
  const kernel = await load("flow");
  expect([6, 3, false].map((bridge) => kernel.solve({ bridge }).objective)).toEqual([29, 28, 25]);
});
