import type { InstantiationState } from "../../domain/instantiation/instantiation.js";
import { keepLatest, noReadings, type Readings, readingsWhere } from "../../domain/instantiation/readings.js";
import type { InstantiationAddress } from "../../domain/instantiation/snapshot.js";
import { lastVersionObservedBy, latestUnusual, retractedAmong, type StreamUpTo } from "../../store/stored-readings.js";
import type { Sql } from "../../store/tables.js";
import { replayTo } from "./replay.js";

// Readings that came in time lie in the log in the order in which they prevail, so the state at some version holds the
// best of them. Those that came late have an index of their own. Neither search reads the history in between.

/** The readings that held at a time, by all that `state` knows. */
export async function readingsAsOf(
  sql: Sql,
  address: InstantiationAddress,
  state: InstantiationState,
  time: number,
): Promise<Readings> {
  if (time >= (state.latestObservedAt ?? time)) return state.readings;
  const stream = { ...address, version: state.version };
  const then = await readingsAt(sql, address, await lastVersionObservedBy(sql, stream, time));
  const inTime = await withoutRetracted(sql, stream, then, 0);
  if (state.lastLate === 0) return inTime;
  return keepLatest(inTime, await latestUnusual(sql, stream, state.readings.subject, { time, without: 0 }));
}

/** The readings that would hold in place of those of one version, were that retracted. */
export async function readingsDisplacedBy(
  sql: Sql,
  address: InstantiationAddress,
  state: InstantiationState,
  version: number,
): Promise<Readings> {
  const stream = { ...address, version: state.version };
  const own = readingsWhere(state.readings, (at) => state.readings.version[at] === version);
  const inTime = await withoutRetracted(sql, stream, own, version);
  if (state.lastLate === 0 || own.subject.length === 0) return inTime;
  return keepLatest(
    inTime,
    await latestUnusual(sql, stream, own.subject, { time: Number.MAX_SAFE_INTEGER, without: version }),
  );
}

/** Replaces each reading of a retracted reveal, or of `without`, by the one that held just before that reveal. */
async function withoutRetracted(sql: Sql, stream: StreamUpTo, start: Readings, without: number): Promise<Readings> {
  for (let readings = start; ; ) {
    const versions = [...new Set(readings.version)];
    const retracted = await retractedAmong(sql, stream, versions);
    const last = versions.reduce(
      (most, one) => (one === without || retracted.has(one) ? Math.max(most, one) : most),
      0,
    );
    if (last === 0) return readings;
    const { subject, version } = readings;
    const subjects = new Set(subject.filter((_, at) => version[at] === last));
    const before = await readingsAt(sql, stream, last - 1);
    readings = keepLatest(
      readingsWhere(readings, (at) => version[at] !== last),
      readingsWhere(before, (at) => subjects.has(before.subject[at])),
    );
  }
}

async function readingsAt(sql: Sql, address: InstantiationAddress, version: number): Promise<Readings> {
  return (await replayTo(sql, address, version))?.state.readings ?? noReadings();
}
