import { isComplete } from "../../domain/instantiation/resolve-readings.js";
import type { InstantiationAddress, Snapshot } from "../../domain/instantiation/snapshot.js";
import { solveWhatIf } from "../analysis/what-ifs.js";
import { lostHistory } from "../refusal-for.js";
import type { Replaying, Solving } from "../services.js";
import type { InstanceAnswer } from "./answer.js";
import { readingsAsOf } from "./past-readings.js";
import { type SnapshotValues, valuesOn } from "./snapshot-values.js";

/** What held at a time, by all that is known now, on the revision of the latest snapshot. */
export async function valuesAsOf(
  app: Replaying,
  address: InstantiationAddress & { readonly latest?: Snapshot },
  time: Date,
): Promise<SnapshotValues> {
  const latest = address.latest ?? (await app.history.latest(address));
  if (!latest) throw lostHistory();
  const state = await app.history.stateOf(latest);
  const readings = await readingsAsOf(app.store.sql, latest, state, time.getTime());
  return valuesOn(app, await app.instances.revision(latest), { ...state, readings });
}

/** Null where an unknown was pending. */
export async function solutionAsOf(
  app: Solving,
  held: SnapshotValues,
  signal?: AbortSignal,
): Promise<InstanceAnswer | null> {
  return isComplete(held) ? solveWhatIf(app, held.revision, held, signal) : null;
}
