import { setTimeout as sleep } from "node:timers/promises";
import { request } from "../../client/request.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { ServerFlags } from "../flags/options.js";
import type { RoadFinder } from "../flags/road-values.js";
import { showsProgress } from "../output/progress.js";
import { connectionOf, send } from "./connection.js";

const EDGES = "{ key from to weight }";
const POLL_MILLISECONDS = 500;

export function servedRoads(key: string, flags: ServerFlags): RoadFinder {
  async function read<Found>(selection: string): Promise<Found> {
    const query = `query($key: ID!) { instance(key: $key) { found: ${selection} } }`;
    const { instance } = await send<{ instance: { found: Found } | null }>(flags, query, { key });
    if (!instance) throw new Refusal("NOT_FOUND", `there is no instance ${quote(key)}`);
    return instance.found;
  }
  return {
    road: (name) => read(`road(name: ${JSON.stringify(name)}) ${EDGES}`),
    nearest: ({ lat, lon }) => read(`nearest(lat: ${lat}, lon: ${lon}) { vertex metres edges ${EDGES} }`),
  };
}

/** While a write lasts, tells how much of its map the server has read. A failure to ask leaves the write alone. */
export async function followingReading<Result>(
  instance: string,
  flags: ServerFlags,
  tell: (share: number) => void,
  writing: Promise<Result>,
): Promise<Result> {
  if (!showsProgress()) return writing;
  const done = new AbortController();
  const query = "query($instance: ID!) { share: readingProgress(instance: $instance) }";
  async function poll(): Promise<never> {
    for (;;) {
      await sleep(POLL_MILLISECONDS, null, { signal: done.signal });
      const { share } = await request<{ share: number | null }>(connectionOf(flags), {
        query,
        variables: { instance },
      });
      if (share !== null) tell(share);
    }
  }
  poll().catch(() => {});
  return writing.finally(() => done.abort());
}
