import type { RecordedEvent } from "../../domain/events.js";
import {
  evolveInstantiation,
  type InstantiationState,
  NEW_INSTANTIATION,
} from "../../domain/instantiation/instantiation.js";
import type { InstantiationAddress } from "../../domain/instantiation/snapshot.js";
import { readCheckpoint, VERSIONS_BETWEEN, writeCheckpoint } from "../../store/checkpoints.js";
import { LogReader } from "../../store/log-reader.js";
import type { Sql } from "../../store/tables.js";

/** A state, with the last event of the append that left it. */
export interface ReplayedState {
  readonly event: RecordedEvent;
  readonly state: InstantiationState;
}

const PAGE = 4 * VERSIONS_BETWEEN;

/** An instantiation's states from one version to another, starting at the nearest checkpoint. It uses no cache. */
export async function* replay(
  sql: Sql,
  address: InstantiationAddress,
  from: number,
  to: number,
): AsyncGenerator<ReplayedState> {
  const log = new LogReader(sql);
  let state = (await readCheckpoint(sql, address, from)) ?? NEW_INSTANTIATION;
  const start = state.version;
  for (let after = start === from ? start - 1 : start; after < to; after += PAGE) {
    for (const event of await log.stream(address, after, Math.min(to, after + PAGE))) {
      if (event.version > start) state = evolveInstantiation(state, event);
      if (!event.endsAppend) continue;
      const lacksCheckpoint = event.version > start && event.version <= from && event.version % VERSIONS_BETWEEN === 0;
      // It is only a cache, and a database that takes no writes must still answer.
      if (lacksCheckpoint) await writeCheckpoint(sql, event, state).catch(() => {});
      if (event.version >= from) yield { event, state };
    }
  }
}

/** Null where there is no such version. */
export async function replayTo(
  sql: Sql,
  address: InstantiationAddress,
  version: number,
): Promise<ReplayedState | null> {
  if (version > 0) for await (const replayed of replay(sql, address, version, version)) return replayed;
  return null;
}
