import { execFile } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "foresolve-bench-test-"));
// As root, PostgreSQL is started as another user, who must be able to enter.
chmodSync(folder, 0o755);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const bench = (...options) =>
  promisify(execFile)(process.execPath, ["--import", "tsx", "bench/main.ts", "--smoke", ...options], {
    env: { ...process.env, TMPDIR: folder },
  });
const leftBehind = () => readdirSync(folder).filter((name) => name.startsWith("foresolve-"));

test("a smoke run rewrites the tables and charts, and leaves nothing behind", async () => {
  const page = join(folder, "benchmarks.md");
  copyFileSync("docs/benchmarks.md", page);
  const prose = () => readFileSync(page, "utf8").replace(/<!-- bench:([\w:]+) -->.*?<!-- \/bench:\1 -->/gs, "$1");
  const before = prose();
  const { stdout } = await bench("--write", folder, "--against", ".");

  const written = readFileSync(page, "utf8");
  for (const row of [
    /\| max-flow\/mesh .*\d/,
    /ngraph\.path .*× as fast/,
    /any pair, .*× as fast/,
    /gunzip .*×/,
    /on PGlite .*×/,
    /a foreseen reveal .*×/,
    /a retraction .*×/,
    /revising one edge .*×/,
  ]) {
    expect(stdout).toMatch(row);
    expect(written).toContain(row.exec(stdout)[0]);
  }
  expect(written).toContain(`Node ${process.versions.node}`);
  expect(prose()).toBe(before);
  expect(readFileSync(join(folder, "charts/size.svg"), "utf8")).toContain("forest, on the kernel");
  expect(leftBehind()).toEqual([]);
});

test("a wrong answer fails the run before it is timed", async () => {
  const edges = Array.from({ length: 100 }, (_, at) => ({ from: `${at}`, to: `${at + 1}`, weight: 1 }));
  const chain = {
    name: "chain",
    problem: { spanningTree: { graph: { edges } } },
    unknowns: [{ edge: "1" }],
    scenarios: [{ values: [], status: "OPTIMAL", objective: 99 }],
  };
  const cases = join(folder, "cases");
  mkdirSync(cases);
  writeFileSync(join(cases, "spanning-tree.json"), JSON.stringify([chain]));

  await expect(bench("--cases", cases, "--only", "kernels")).rejects.toMatchObject({
    code: 1,
    stdout: expect.not.stringContaining("kernel solve"),
    stderr: expect.stringContaining("gives 100, where 99 is expected"),
  });
  expect(leftBehind()).toEqual([]);
});

test("a commit that cannot be built is named, and leaves nothing behind", async () => {
  await expect(bench("--against", "no-such-commit")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Cannot build the commit no-such-commit"),
  });
  expect(leftBehind()).toEqual([]);
});
