import type { App } from "../app.js";
import { Turns } from "../turns.js";
import { LongWork } from "./long-work.js";

const clients = new WeakMap<AbortSignal, { lanes: Turns; started: number }>();

/**
 * For work that a client may ask for thousands of times at once, such as the items of each of its what-ifs. It waits
 * in as many lanes as there are threads, and not in the pool's own queue, where it would hold up everyone else's.
 */
export function inLane<Result>(
  app: App,
  signal: AbortSignal | undefined,
  steps: (work: LongWork) => Promise<Result>,
): Promise<Result> {
  const run = (): Promise<Result> => LongWork.run(app, signal, steps);
  if (!signal) return run();
  const client = clients.get(signal) ?? { lanes: new Turns(), started: 0 };
  clients.set(signal, client);
  return client.lanes.take(String(client.started++ % app.settings.threads), run);
}
