import type { ConnectionState } from "../../client/retries.js";
import { Retries } from "../../client/retries.js";
import { type SubscribeOptions, subscribe } from "../../client/subscribe.js";
import { type AlertFlags, alertOf } from "../flags/alert-flags.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { print, warn } from "../output/print.js";
import { solutionLines } from "../output/solution-text.js";
import { connectionOf } from "./connection.js";
import { SNAPSHOT, type Snapshot, snapshotLine, withItems } from "./snapshot.js";

interface WatchFlags extends AlertFlags, ServerFlags, OutputFlags {
  readonly instantiation?: string;
  readonly after?: string;
  readonly count?: number;
  readonly items?: boolean;
}

const WATCH = `subscription($instance: ID!, $instantiation: ID, $only: AlertInput) {
  snapshot: instantiationSolved(instance: $instance, instantiation: $instantiation, only: $only) ${SNAPSHOT}
}`;

export async function watch(instance: string, flags: WatchFlags): Promise<void> {
  const { instantiation, after, count = Infinity } = flags;
  if (count === 0) return;
  const interrupted = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupted.abort());
  const options: SubscribeOptions<{ snapshot: Snapshot }> = {
    ...connectionOf(flags),
    query: WATCH,
    variables: { instance, instantiation, only: alertOf(flags) },
    after,
    signal: interrupted.signal,
    onState: stateReporter(),
  };
  let [seen, last] = [0, after];
  for await (const { data, cursor } of await subscribe(options)) {
    const snapshot = flags.items ? await patientlyListed(options, data.snapshot, flags) : data.snapshot;
    if (!snapshot) break;
    const items = flags.items && snapshot.solution ? solutionLines(snapshot.solution).slice(1) : [];
    await print(flags.json ? JSON.stringify(snapshot) : [snapshotLine(snapshot), ...items].join("\n"));
    last = cursor;
    if (++seen === count) return;
  }
  if (last) warn(`to go on from here, add --after ${last}`);
}

/** Null once interrupted. */
async function patientlyListed(
  options: SubscribeOptions,
  snapshot: Snapshot,
  flags: WatchFlags,
): Promise<Snapshot | null> {
  for (const retries = new Retries(options); !options.signal?.aborted; ) {
    try {
      return await withItems(await retries.connection(), snapshot, flags);
    } catch (error) {
      await retries.pauseAfter(error);
    }
  }
  return null;
}

/** One line when the connection is lost and one when it is back, however many tries lie between. */
function stateReporter(): (state: ConnectionState) => void {
  let isLost = false;
  return (state) => {
    if (state.status === "reconnecting" && !isLost) warn(`${state.reason}; trying again`);
    if (state.status === "live" && isLost) warn("connected");
    isLost = state.status === "reconnecting";
  };
}
