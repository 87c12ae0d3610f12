import { type SelectQueryBuilder, sql } from "kysely";
import type { EventFilter } from "../domain/event-filter.js";
import {
  belongsToInstantiation,
  type InstanceAddress,
  LOG_START,
  type LogPlace,
  type RecordedEvent,
  type StreamAddress,
} from "../domain/events.js";
import type { EventType } from "../domain/payloads.js";
import { eventOf, placeOf, streamOf } from "./event-row.js";
import { inRange, type Range } from "./range.js";
import type { EventRow, Sql, Tables } from "./tables.js";

type EventQuery = SelectQueryBuilder<Tables, "events", EventRow>;

/** Every way in which events are read. Each has an index of its own, so none slows as the log grows. */
export class LogReader {
  readonly #sql: Sql;

  constructor(database: Sql) {
    this.#sql = database;
  }

  /** The last event of the log, or of one workspace. Every position up to it is taken, and visible. */
  async head(workspace?: string): Promise<LogPlace> {
    const query = workspace === undefined ? this.#places() : this.#places().where("workspace", "=", workspace);
    const row = await inRange(query, { limit: 1, newestFirst: true }).executeTakeFirst();
    return row ? placeOf(row) : LOG_START;
  }

  /** Null past the end of the log. */
  async placeAt(position: number): Promise<LogPlace | null> {
    if (position === 0) return LOG_START;
    const row = await this.#places().where("position", "=", position).executeTakeFirst();
    return row ? placeOf(row) : null;
  }

  /** False where a failover or a restore has lost that event. */
  async holds({ position, seal }: LogPlace): Promise<boolean> {
    return (await this.placeAt(position))?.seal === seal;
  }

  /** The last position recorded before a time, or 0. Time never runs backwards along the log. */
  async lastBefore(time: Date): Promise<number> {
    const query = this.#sql.selectFrom("events").select("position").where("recorded_at", "<", time);
    const row = await query.orderBy("recorded_at", "desc").orderBy("position", "desc").limit(1).executeTakeFirst();
    return row?.position ?? 0;
  }

  /** The events of all workspaces. */
  everything(range: Range): Promise<RecordedEvent[]> {
    return read(inRange(this.#events(), range));
  }

  /** With `subjects`, only the reveals that name one of them. That has no index, and reads the instance's reveals in turn. */
  filtered(filter: EventFilter, range: Range, subjects?: readonly number[]): Promise<RecordedEvent[]> {
    const { workspace, instance, instantiation, types } = filter;
    let query = this.#events().where("workspace", "=", workspace);
    if (instance != null) query = query.where("instance", "=", instance);
    if (instantiation != null) query = query.where("stream", "=", streamOf(instantiation));
    if (types != null) query = query.where(sql<boolean>`type = any(${[...types]}::text[])`);
    if (types != null && !types.some(belongsToInstantiation))
      query = query.where("stream", "=", sql.lit(streamOf(null)));
    if (subjects) {
      query = query.where("type", "=", "VALUES_REVEALED").where(sql<boolean>`
        (payload -> case format when 1 then 'unknowns' else 'subjects' end)::jsonb
          @> any(${subjects.map(String)}::text[]::jsonb[])`);
    }
    return read(inRange(query, range));
  }

  /** A stream's events from just after one version, up to and including another. */
  stream(address: StreamAddress, afterVersion: number, toVersion = 2 ** 31 - 1): Promise<RecordedEvent[]> {
    const query = this.#ofStream(address).where("version", ">", afterVersion).where("version", "<=", toVersion);
    return read(query.orderBy("version").orderBy("part"));
  }

  /** The last event of each append to a stream. */
  appendEnds(address: StreamAddress, range: Range): Promise<RecordedEvent[]> {
    return read(inRange(this.#ofStream(address).whereRef("part", "=", "parts"), range));
  }

  /** The events of one type that were recorded under these idempotency keys. */
  withKeys(
    { workspace, instance }: InstanceAddress,
    type: EventType,
    keys: readonly string[],
  ): Promise<RecordedEvent[]> {
    if (keys.length === 0) return Promise.resolve([]);
    const query = this.#events().where("workspace", "=", workspace).where("instance", "=", instance);
    return read(query.where(sql<boolean>`idempotency_key = any(${[...keys]}::text[])`).where("type", "=", type));
  }

  #places(): SelectQueryBuilder<Tables, "events", Pick<EventRow, keyof LogPlace>> {
    return this.#sql.selectFrom("events").select(["position", "seal", "format"]);
  }

  #events(): EventQuery {
    return this.#sql.selectFrom("events").selectAll();
  }

  #ofStream({ workspace, instance, instantiation }: StreamAddress): EventQuery {
    const query = this.#events().where("workspace", "=", workspace).where("instance", "=", instance);
    return query.where("stream", "=", streamOf(instantiation));
  }
}

async function read(query: EventQuery): Promise<RecordedEvent[]> {
  return (await query.execute()).map(eventOf);
}
