import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const MANUAL = readFileSync(inCheckout("docs/command-line-and-library.md"), "utf8");

/** The manual's code blocks of one kind, each with the name that follows the kind. */
export function manualBlocks(kind, page = MANUAL) {
  const blocks = [...page.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```$/gm)].filter((block) => block[1] === kind);
  return blocks.map(([, , name, text]) => ({ name, text }));
}

/** The commands in the manual's blocks with this name, each with the output shown. In that, … stands for any text. */
export function manualSession(session, page = MANUAL) {
  const steps = manualBlocks("console", page)
    .flatMap(({ name, text }) => (name === session ? text : []))
    .join("")
    .replaceAll("\\\n", "")
    .split(/^\$ foresolve /m)
    .slice(1);
  return steps.map((step) => {
    const [command, ...output] = step.split("\n");
    const shown = output
      .join("\n")
      .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
      .replaceAll("…", "[^]*?");
    return { command, output: new RegExp(`^${shown}$`) };
  });
}

export function startNode(args, options = {}) {
  const child = spawn(process.execPath, args, { ...options, env: { PATH: process.env.PATH, ...options.env } });
  const run = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      run[stream] += text;
    });
  }
  child.stdin.end(options.input);
  run.ended = once(child, "close").then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr }));
  return run;
}

/** A folder with the manual's tables and any other files, in which `foresolve` runs the compiled command. */
export function commandFolder(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "foresolve-command-"));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  for (const { name, text } of manualBlocks("csv")) writeFileSync(join(cwd, name), text);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const start = (command, options = {}) => {
    const args = Array.isArray(command) ? command : command.trim().split(/ +/);
    return startNode([inCheckout("dist/cli/main.js"), ...args], { cwd, ...options });
  };
  return { cwd, start, foresolve: (command, options) => start(command, options).ended };
}

/** Runs one of the manual's programs, which must print what its comments say. */
export async function expectManualProgram(text, env = {}) {
  const { code, stdout } = await startNode(["--input-type=module"], { cwd: inCheckout(""), input: text, env }).ended;
  const shown = [...text.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line);
  expect({ code, stdout }).toEqual({ code: 0, stdout: shown.join("") });
}
