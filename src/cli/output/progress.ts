import { Worker } from "node:worker_threads";

export function showsProgress(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

/**
 * On a terminal, shows `label` and the time so far while the work lasts, and the share that is done if the work tells
 * it. A thread does that, as the work may block this one.
 */
export async function withProgress<Outcome>(
  label: string,
  work: (tell: (share: number) => void) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  if (!showsProgress()) return work(() => {});
  const percent = new Int32Array(new SharedArrayBuffer(4));
  const ticker = new Worker(new URL("./progress-ticker.js", import.meta.url), { workerData: { label, percent } });
  try {
    return await work((share) => Atomics.store(percent, 0, 100 * share));
  } finally {
    await ticker.terminate();
    process.stderr.write("\r\x1b[K");
  }
}
