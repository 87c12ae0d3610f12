import { belongsToInstantiation, type RecordedEvent } from "../../domain/events.js";
import { evolveInstance, type InstanceState, type Revision, revisionAt } from "../../domain/instance/instance.js";
import {
  evolveInstantiation,
  type InstantiationState,
  NEW_INSTANTIATION,
} from "../../domain/instantiation/instantiation.js";
import type { InstantiationAddress, SnapshotEventType } from "../../domain/instantiation/snapshot.js";
import { type RevealRow, revealRows } from "../../store/audit/stored-events.js";
import { eventOf } from "../../store/event-row.js";
import type { EventRow, Sql } from "../../store/tables.js";
import { BrokenHistory } from "./findings.js";

/** An event of an instantiation, with the states before and after its append. */
export interface ReplayedEvent {
  readonly row: RevealRow;
  readonly event: RecordedEvent<SnapshotEventType | "INSTANTIATION_SOLVED"> & InstantiationAddress;
  readonly revision: Revision;
  readonly before: InstantiationState;
  readonly state: InstantiationState;
}

/** An instance's state from its own events alone. Null where it has none. */
export function replayInstance(rows: readonly EventRow[]): InstanceState | null {
  let state = null as InstanceState | null;
  for (const row of rows) {
    checkVersion(row, (state?.version ?? 0) + 1);
    const event = parsed(row);
    const known = (state?.revisions.length ?? 0) + (event.type === "INSTANCE_REVISED" ? 1 : 0);
    const named = "revision" in event.payload ? event.payload.revision : known;
    const fits = event.type === "INSTANCE_REVISED" ? named === known : named <= known;
    if ((event.type === "INSTANCE_REGISTERED") !== (state === null) || belongsToInstantiation(event.type) || !fits) {
      throw new BrokenHistory(row.position, "is out of place in its instance's history");
    }
    state = evolveInstance(state, event);
  }
  return state;
}

/** Every event of an instance's instantiations, one instantiation after another. No checkpoint is read. */
export async function* replayInstantiations(
  sql: Sql,
  instance: InstanceState,
  until: number,
): AsyncGenerator<ReplayedEvent> {
  let previous: RevealRow | undefined;
  let [before, state] = [NEW_INSTANTIATION, NEW_INSTANTIATION];
  for await (const page of revealRows(sql, instance, until)) {
    for (const row of page) {
      const event = parsed(row) as ReplayedEvent["event"];
      const isFirst = row.stream !== previous?.stream;
      if (isFirst) state = NEW_INSTANTIATION;
      if (row.part === 1) before = state;
      const isInOrder = belongsToInstantiation(event.type) && (event.type === "INSTANTIATION_SOLVED") === row.part > 1;
      state = evolveInstantiation(state, event);
      checkVersion(row, state.version);
      // A snapshot is on the revision that is the latest at its place in the log.
      const revision = instance.revisions.findLast(({ position }) => position < row.position);
      const follows = isFirst || row.position > (previous as RevealRow).position;
      if (!isInOrder || !follows || !revision || revision !== revisionAt(instance, { ...event, ...event.payload })) {
        throw outOfPlace(row);
      }
      yield { row, event, revision, before, state };
      previous = row;
    }
  }
}

export function outOfPlace({ position }: EventRow): BrokenHistory {
  return new BrokenHistory(position, "is out of place in its instantiation's history");
}

function checkVersion({ position, version }: EventRow, expected: number): void {
  if (version !== expected) throw new BrokenHistory(position, `has version ${version} where ${expected} is due`);
}

function parsed(row: EventRow): RecordedEvent {
  try {
    return eventOf(row);
  } catch {
    throw new BrokenHistory(row.position, `is no ${row.type} event of a format that this release knows`);
  }
}
