import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandFolder, inCheckout, manualBlocks, manualSession } from "../support/run-command.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();

const guides = ["dispatch", "reviews", "grid"].map((name) => ({
  name,
  page: readFileSync(inCheckout(`docs/guides/${name}.md`), "utf8"),
}));
guides.push({ name: "readme", page: readFileSync(inCheckout("README.md"), "utf8") });
const tables = guides.flatMap(({ page }) => manualBlocks("csv", page).map(({ name, text }) => [name, text]));
const folder = commandFolder({
  ...Object.fromEntries(tables),
  "fleet-town.osm": readFileSync(inCheckout("examples/fleet-town.osm")),
});

function foresolve(command) {
  const words = [...command.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  return folder.foresolve(words, { env: { FORESOLVE_URL: api.url } });
}

test.concurrent.for(guides)(
  "the guide $name does what it shows, with no warning",
  { timeout: 180_000 },
  async ({ name, page }, { expect }) => {
    const steps = manualSession(name, page);
    expect(steps.length).toBeGreaterThan(2);
    for (const { command, output } of steps) {
      const { code, stdout, stderr } = await foresolve(command);
      expect({ code, stdout, stderr }, command).toEqual({
        code: 0,
        stdout: expect.stringMatching(output),
        stderr: expect.not.stringContaining("warning"),
      });
      const workbook = /--xlsx (\S+)/.exec(command)?.[1];
      if (workbook) expect(existsSync(join(folder.cwd, workbook))).toBe(true);
    }
  },
);

test("a digest holds while the history grows, and fails against another", async () => {
  const key = await api.register();
  const { cursor, digest } = JSON.parse((await foresolve(`digest ${key} --json`)).stdout);
  await api.reveal(key, { bridge: 7 });
  const check = (claimed) => foresolve(`digest ${key} --cursor ${cursor} --digest ${claimed}`);
  expect(await check(digest)).toMatchObject({ code: 0, stdout: expect.stringContaining("unaltered") });
  expect(await check("0".repeat(64))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`its digest is now ${digest}`),
  });
});
