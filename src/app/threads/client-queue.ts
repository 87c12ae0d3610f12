import { KeyedMutex } from "../keyed-mutex.js";
import { LongWork, type Requester } from "./long-work.js";
import type { Threads } from "./threads.js";

const clients = new WeakMap<AbortSignal, { queues: KeyedMutex; started: number }>();

/**
 * For work that a client may ask for thousands of times at once, such as the items of each of its what-ifs. It waits
 * in the client's own queues, one for each thread, and not in the pool's own queue, where it would hold up everyone else's.
 */
export function inClientQueue<Result>(
  threads: Threads,
  requester: Requester,
  steps: (work: LongWork) => Promise<Result>,
): Promise<Result> {
  const { signal } = requester;
  const run = (): Promise<Result> => LongWork.run(threads, requester, steps);
  if (!signal) return run();
  const client = clients.get(signal) ?? { queues: new KeyedMutex(), started: 0 };
  clients.set(signal, client);
  return client.queues.run([String(client.started++ % threads.size)], run);
}
