import { Turns } from "../turns.js";
import { LongWork, type Requester } from "./long-work.js";
import type { Threads } from "./threads.js";

const clients = new WeakMap<AbortSignal, { lanes: Turns; started: number }>();

/**
 * For work that a client may ask for thousands of times at once, such as the items of each of its what-ifs. It waits
 * in as many lanes as there are threads, and not in the pool's own queue, where it would hold up everyone else's.
 */
export function inLane<Result>(
  threads: Threads,
  requester: Requester,
  steps: (work: LongWork) => Promise<Result>,
): Promise<Result> {
  const { signal } = requester;
  const run = (): Promise<Result> => LongWork.run(threads, requester, steps);
  if (!signal) return run();
  const client = clients.get(signal) ?? { lanes: new Turns(), started: 0 };
  clients.set(signal, client);
  return client.lanes.take(String(client.started++ % threads.size), run);
}
