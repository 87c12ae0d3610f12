import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Runs `foresolve log …`, compiled, with no settings but those in `env`. */
export function runLog(env, ...words): Promise<{ status: unknown; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const options = { env: { PATH: process.env.PATH, ...env } };
    execFile(process.execPath, [MAIN, "log", ...words], options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Its JSON, where it succeeds. */
export async function logResult(env, ...words) {
  const { status, stdout, stderr } = await runLog(env, ...words, "--json");
  if (status !== 0) throw new Error(`foresolve log ${words.join(" ")} ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
