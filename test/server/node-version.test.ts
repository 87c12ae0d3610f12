import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch-folder.js";

const { engines } = JSON.parse(readFileSync("package.json", "utf8"));

/** A clone with no dependencies and nothing to compile, whose build can be run as if by any Node. */
function emptyClone() {
  const folder = scratchFolder();
  for (const path of ["bin", "src/console", "src/client", "src/core", "dist/console"]) {
    mkdirSync(join(folder, path), { recursive: true });
  }
  for (const path of ["scripts/build.mjs", "package.json", "tsconfig.json"]) cpSync(path, join(folder, path));
  writeFileSync(join(folder, "package-lock.json"), '{"packages": {}}');
  writeFileSync(join(folder, "bin/npm"), "#!/bin/sh\n", { mode: 0o755 });
  for (const tool of ["typescript/bin/tsc", "vite/bin/vite.js"]) {
    mkdirSync(join(folder, "node_modules", tool, ".."), { recursive: true });
    writeFileSync(join(folder, "node_modules", tool), "");
  }
  return (version) => {
    const posing = `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`;
    const options = { cwd: folder, env: { PATH: join(folder, "bin") }, encoding: "utf8" };
    return spawnSync(process.execPath, ["--import", posing, "scripts/build.mjs"], options);
  };
}

test("the build names the Node that it needs, and installs afresh for each new one", () => {
  const buildOn = emptyClone();
  for (const old of ["20.9.0", "21.7.3", "22.11.0"]) {
    expect(buildOn(old)).toMatchObject({
      status: 1,
      stderr: `Foresolve needs Node 20.19.0 or a later 20, or 22.12.0 or later, and this is Node ${old}.\n`,
    });
  }
  const installsOn = (version) => {
    const { status, stderr } = buildOn(version);
    expect(status, stderr).toBe(0);
    return stderr.includes("Installing");
  };
  expect(["20.19.0", "20.19.0", "24.0.0"].map(installsOn)).toEqual([true, false, true]);
});

test("the README gives the same minimum", () => {
  const [first, later] = engines.node.match(/\d+\.\d+/g);
  expect(readFileSync("README.md", "utf8")).toContain(`Node ${first}, or ${later} or later`);
});
