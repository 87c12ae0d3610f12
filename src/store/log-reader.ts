import { type SelectQueryBuilder, sql } from "kysely";
import type { EventFilter } from "../domain/event-filter.js";
import {
  belongsToInstantiation,
  type InstanceAddress,
  type RecordedEvent,
  type StreamAddress,
} from "../domain/events.js";
import { eventOf, streamOf } from "./event-row.js";
import { inRange, type Range } from "./range.js";
import type { EventRow, Sql, Tables } from "./tables.js";

type EventQuery = SelectQueryBuilder<Tables, "events", EventRow>;

/** Every way in which events are read. Each has an index of its own, so none slows as the log grows. */
export class LogReader {
  readonly #sql: Sql;

  constructor(database: Sql) {
    this.#sql = database;
  }

  /** The last position. Every position up to it is taken, and visible. */
  async head(): Promise<number> {
    return (await this.#sql.selectFrom("log_head").select("position").executeTakeFirstOrThrow()).position;
  }

  /** The position of a workspace's last event, or 0. */
  async headOf(workspace: string): Promise<number> {
    const query = this.#sql.selectFrom("events").select("position").where("workspace", "=", workspace);
    return (await inRange(query, { limit: 1, newestFirst: true }).executeTakeFirst())?.position ?? 0;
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

  filtered({ workspace, instance, instantiation, types }: EventFilter, range: Range): Promise<RecordedEvent[]> {
    let query = this.#events().where("workspace", "=", workspace);
    if (instance != null) query = query.where("instance", "=", instance);
    if (instantiation != null) query = query.where("stream", "=", streamOf(instantiation));
    if (types != null) query = query.where(sql<boolean>`type = any(${[...types]}::text[])`);
    if (types != null && !types.some(belongsToInstantiation))
      query = query.where("stream", "=", sql.lit(streamOf(null)));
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

  async revealWithKey(
    { workspace, instance }: InstanceAddress,
    idempotencyKey: string,
  ): Promise<RecordedEvent<"VALUES_REVEALED"> | null> {
    const query = this.#events().where("workspace", "=", workspace).where("instance", "=", instance);
    const [event] = await read(
      query.where("idempotency_key", "=", idempotencyKey).where("type", "=", "VALUES_REVEALED"),
    );
    return event?.type === "VALUES_REVEALED" ? event : null;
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
