import { Worker } from "node:worker_threads";

/** On a terminal, shows `label` and the time so far while the work lasts. A thread does that, as the work may block this one. */
export async function withProgress<Outcome>(label: string, work: () => Outcome | Promise<Outcome>): Promise<Outcome> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work();
  const ticker = new Worker(new URL("./progress-ticker.js", import.meta.url), { workerData: label });
  try {
    return await work();
  } finally {
    await ticker.terminate();
    process.stderr.write("\r\x1b[K");
  }
}
