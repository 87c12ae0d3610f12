import { Refusal } from "../../core/model/refusal.js";

const WATCH_MILLISECONDS = 50;
let watched = 0;

/**
 * A thread's own limit counts no typed arrays, which is what builds are made of. So this watches the whole process,
 * and signals `work` to stop once it has grown by more than `bytes` for each piece of work that is being watched.
 */
export async function withinMemory<Result>(
  bytes: number,
  work: (tooLarge: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const tooLarge = new AbortController();
  const before = process.memoryUsage.rss();
  let sharers = ++watched;
  const watch = setInterval(() => {
    sharers = Math.max(sharers, watched);
    if (process.memoryUsage.rss() - before <= bytes * sharers) return;
    tooLarge.abort(new Refusal("LIMIT_EXCEEDED", `the work was stopped at its memory limit of ${bytes / 2 ** 20} MB`));
  }, WATCH_MILLISECONDS);
  try {
    return await work(tooLarge.signal);
  } finally {
    watched--;
    clearInterval(watch);
  }
}
