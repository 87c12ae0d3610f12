import type { Unknowns } from "../../core/model/unknowns.js";
import { belongsToInstantiation, type InstanceAddress, type RecordedEvent } from "../../domain/events.js";
import { evolveInstance, type InstanceState } from "../../domain/instance/instance.js";
import {
  evolveInstantiation,
  type InstantiationState,
  isComplete,
  newInstantiation,
} from "../../domain/instantiation/instantiation.js";
import type { InstantiationAddress } from "../../domain/instantiation/snapshot.js";
import { type RevealRow, revealRows } from "../../store/audit/stored-events.js";
import { eventOf, streamOf } from "../../store/event-row.js";
import type { EventRow, Sql } from "../../store/tables.js";
import { BrokenHistory } from "./findings.js";

/** An event of a reveal, with the values that the reveal left. */
export interface Replayed {
  readonly row: RevealRow;
  readonly event: RecordedEvent & InstantiationAddress;
  readonly state: InstantiationState;
}

/** An instance's state from its own events alone. Null where it has none. */
export async function replayInstance(
  sql: Sql,
  { workspace, instance }: InstanceAddress,
): Promise<InstanceState | null> {
  const events = sql
    .selectFrom("events")
    .selectAll()
    .where("workspace", "=", workspace)
    .where("instance", "=", instance);
  let state = null as InstanceState | null;
  for (const row of await events.where("stream", "=", streamOf(null)).orderBy("position").execute()) {
    checkVersion(row, (state?.version ?? 0) + 1);
    const event = parsed(row);
    if ((event.type === "INSTANCE_REGISTERED") !== (state === null) || belongsToInstantiation(event.type)) {
      throw new BrokenHistory(row.position, "is out of place in its instance's history");
    }
    state = evolveInstance(state, event);
  }
  return state;
}

/** Every reveal to an instance, from the events alone: no checkpoint is read. */
export async function* replayReveals(
  sql: Sql,
  instance: InstanceState,
  unknowns: Unknowns,
  until: number,
): AsyncGenerator<Replayed> {
  let previous: RevealRow | undefined;
  let state = newInstantiation(unknowns);
  for await (const page of revealRows(sql, instance, until)) {
    for (const row of page) {
      const event = parsed(row) as Replayed["event"];
      const isFirst = row.stream !== previous?.stream;
      if (isFirst) state = newInstantiation(unknowns);
      if (event.type === "VALUES_REVEALED") state = evolveInstantiation(state, event.payload, unknowns);
      checkVersion(row, state.version);
      const follows = row.position > (isFirst ? instance.registered : (previous as RevealRow)).position;
      // A reveal is followed by its solution exactly where it leaves nothing pending.
      const types = isComplete(state) ? ["VALUES_REVEALED", "INSTANTIATION_SOLVED"] : ["VALUES_REVEALED"];
      if (!follows || row.parts !== types.length || row.type !== types[row.part - 1]) {
        throw new BrokenHistory(row.position, "is out of place in its instantiation's history");
      }
      yield { row, event, state };
      previous = row;
    }
  }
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
