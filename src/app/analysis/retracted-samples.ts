import { carriesValue } from "../../domain/instantiation/readings.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { type Retraction, retractionsOf } from "../../store/stored-readings.js";
import { replay } from "../instantiations/replay.js";
import type { Opening } from "../services.js";

/** The positions of the instance's snapshots that hold a value of a reveal which was retracted by this one's time. */
export async function snapshotsHoldingRetracted(
  app: Opening,
  snapshot: Snapshot,
  signal: AbortSignal,
): Promise<number[]> {
  const retractions = await retractionsOf(app.store.sql, snapshot, snapshot.position);
  const positions = new Set<number>();
  for (const retraction of retractions) {
    signal.throwIfAborted();
    const holding = await app.memory.get(`holding ${retraction.seal}`, async () => {
      const value = await holdersOf(app, retraction, retractions);
      return { value, bytes: 8 * value.length };
    });
    for (const position of holding) positions.add(position);
  }
  return [...positions];
}

/** Once all of its values are overwritten, only another retraction can bring one back. */
async function holdersOf(app: Opening, retraction: Retraction, all: readonly Retraction[]): Promise<number[]> {
  const { instantiation, retracted, version: end } = retraction;
  const comebacks = all.filter((other) => other.instantiation === instantiation && other.version < end);
  const positions: number[] = [];
  for (let from: number | undefined = retracted; from !== undefined; ) {
    let reached = end;
    for await (const { event, state } of replay(app.store.sql, retraction, from, end - 1)) {
      const { subject, version } = state.readings;
      reached = event.version;
      if (!version.some((own, at) => own === retracted && carriesValue(subject[at]))) break;
      positions.push(event.position);
    }
    from = comebacks.find(({ version }) => version > reached)?.version;
  }
  return positions;
}
