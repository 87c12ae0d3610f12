// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

whenChanged(["package-lock.json"], "node_modules/.foresolve-installed", () => {
  if (isInstalled()) return;
  console.error("Installing dependencies…");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--loglevel=error"], { shell: process.platform === "win32" });
});

const layers = readdirSync("src").filter((name) => name !== "console");

whenChanged(["package-lock.json", "tsconfig.json", ...layers.map((name) => join("src", name))], "dist/.built", () => {
  console.error("Compiling…");
  for (const name of existsSync("dist") ? readdirSync("dist") : []) {
    if (name !== "console") rmSync(join("dist", name), { recursive: true });
  }
  // Checking types is the job of `npm run typecheck`, and takes several times as long.
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"]);
});

// Only a package needs them, and they take as long as a type check.
if (process.argv.includes("--declarations")) {
  whenChanged(["tsconfig.declarations.json", "src"], "dist/.declared", () => {
    console.error("Writing declarations…");
    run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.declarations.json"]);
  });
}

whenChanged(["package-lock.json", "src/console", "src/client", "src/core"], "dist/console/.built", () => {
  console.error("Building the console…");
  run(process.execPath, ["node_modules/vite/bin/vite.js", "build", "src/console"], {
    env: { ...process.env, NODE_ENV: "production" },
  });
});

/** Does `work` unless `stamp` shows that it was last done on these very inputs. */
function whenChanged(inputs, stamp, work) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  work();
  writeFileSync(stamp, digest);
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

function isInstalled() {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    if (folder === "" || optional) return true;
    const manifest = join(folder, "package.json");
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
  });
}

function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}
