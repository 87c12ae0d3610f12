import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Finding } from "./findings.js";
import type { Settings } from "./settings.js";

const MOST_SECONDS = 600;

export interface Job {
  readonly part: string;
  readonly subjects: readonly string[];
  readonly settings: Settings;
}

/**
 * Runs a job in a fresh process, so that no other's compiled code or garbage colours it. The process leads a group of
 * its own, which is killed however the job ends, with any servers that it has started.
 */
export async function isolate(job: Job, interruption: AbortSignal): Promise<Finding[]> {
  interruption.throwIfAborted();
  const scratch = mkdtempSync(join(tmpdir(), "foresolve-bench-"));
  const child = fork(new URL("./measuring-process.ts", import.meta.url), {
    detached: true,
    // graphology keeps a whole route for each vertex that it reaches.
    execArgv: [...process.execArgv, "--max-old-space-size=6144"],
    serialization: "advanced",
    stdio: ["ignore", 2, 2, "ipc"],
  });
  const exited = once(child, "exit");
  const ending = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Finding[]>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`it took over ${MOST_SECONDS} s`)), 1000 * MOST_SECONDS);
      interruption.addEventListener("abort", () => reject(interruption.reason), { signal: ending.signal });
      exited.then(([code, signal]) => reject(new Error(`its process ended with ${signal ?? code}`)), reject);
      child.once("message", resolve).send({ ...job, settings: { ...job.settings, scratch } });
    });
  } finally {
    clearTimeout(timer);
    ending.abort();
    killGroup(child.pid);
    await exited.finally(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  }
}

function killGroup(leader: number | undefined): void {
  try {
    if (leader) process.kill(-leader, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
