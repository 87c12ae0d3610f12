// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// npm leaves out the optional packages that do not fit the Node that it runs on, so an install is good for that one alone.
const INSTALLED_FOR = "node_modules/.foresolve-node";
const thisNode = `${process.versions.node} ${process.platform} ${process.arch}`;

const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
if (!engines.node.split(" || ").some(fitsThisNode)) {
  if (existsSync("node_modules")) writeFileSync(INSTALLED_FOR, thisNode);
  const wanted = engines.node.replace(/\^(\d+)(\S+)/g, "$1$2 or a later $1").replace(/>=(\S+)/, "$1 or later");
  console.error(`Foresolve needs Node ${wanted.replaceAll(" ||", ", or")}, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

if (existsSync(INSTALLED_FOR) && readFileSync(INSTALLED_FOR, "utf8") !== thisNode) install();
whenChanged(["package-lock.json"], "node_modules/.foresolve-installed", () => isInstalled() || install());
writeFileSync(INSTALLED_FOR, thisNode);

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

/** `range` is such as ^20.19.0 or >=22.12.0. This runs before any package is installed. */
function fitsThisNode(range) {
  const [least, own] = [range.replace(/^\D+/, ""), process.versions.node];
  const isSameMajor = own.split(".")[0] === least.split(".")[0];
  return own.localeCompare(least, "en", { numeric: true }) >= 0 && (isSameMajor || range.startsWith(">="));
}

function install() {
  console.error("Installing dependencies…");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--loglevel=error"], { shell: process.platform === "win32" });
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
