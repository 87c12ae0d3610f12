import { CompiledQuery } from "kysely";
import {
  EVENT_FORMAT,
  type NewEvent,
  type Provenance,
  type RecordedEvent,
  type StreamAddress,
} from "../domain/events.js";
import { isUnavailable } from "./database/database-errors.js";
import { streamOf } from "./event-row.js";
import type { Sql } from "./tables.js";

/** Events of one stream, to be recorded together or not at all. */
export interface Append {
  readonly address: StreamAddress;
  /** One more than the stream's version when the events were decided. */
  readonly version: number;
  /** The version of the instance's own stream at that time: an archived instance must stop a reveal on any replica. */
  readonly instanceVersion: number;
  readonly provenance: Provenance;
  readonly events: readonly NewEvent[];
  readonly checkpoint?: Uint8Array;
}

/** "stale": a version has moved on. "repeated": the idempotency key is taken. Neither records anything. */
export type AppendResult = RecordedEvent[] | "stale" | "repeated";

interface Waiting {
  readonly append: Append;
  readonly json: string;
  resolve(result: AppendResult): void;
  reject(error: unknown): void;
}

interface OutcomeRow {
  outcome: "appended" | "stale" | "repeated";
  first_position: number;
  appended_at: Date;
}

const LARGEST_BATCH_CHARACTERS = 4_000_000;

/** Appends that arrive while one is under way go together in the next, and so share a sync to disk. */
export class Appender {
  readonly #sql: Sql;
  readonly #onAppended: () => void;
  readonly #waiting: Waiting[] = [];
  #isWriting = false;

  constructor(sql: Sql, onAppended: () => void) {
    this.#sql = sql;
    this.#onAppended = onAppended;
  }

  /** Resolves once the events are on disk. */
  append(append: Append): Promise<AppendResult> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ append, json: jsonOf(append), resolve, reject });
      if (!this.#isWriting) void this.#writeAll();
    });
  }

  async #writeAll(): Promise<void> {
    this.#isWriting = true;
    while (this.#waiting.length > 0) await this.#write(this.#takeBatch());
    this.#isWriting = false;
  }

  #takeBatch(): Waiting[] {
    let count = 0;
    for (let size = 0; count < this.#waiting.length && size < LARGEST_BATCH_CHARACTERS; count++) {
      size += this.#waiting[count].json.length;
    }
    return this.#waiting.splice(0, count);
  }

  async #write(batch: Waiting[]): Promise<void> {
    let rows: OutcomeRow[];
    try {
      const json = `[${batch.map((waiting) => waiting.json).join()}]`;
      const query = CompiledQuery.raw("select * from append_to_log($1::text::jsonb)", [json]);
      ({ rows } = await this.#sql.executeQuery<OutcomeRow>(query));
    } catch (error) {
      return this.#recover(batch, error);
    }
    for (const [i, { append, resolve }] of batch.entries()) resolve(resultOf(append, rows[i]));
    this.#onAppended();
  }

  /**
   * A lost connection leaves it open whether the batch was recorded, so nothing is sent again. Where the database refused it, one append
   * may be at fault, and must not fail the others.
   */
  async #recover(batch: Waiting[], error: unknown): Promise<void> {
    if (isUnavailable(error)) for (const { reject } of [...batch, ...this.#waiting.splice(0)]) reject(error);
    else if (batch.length > 1 && isRefusedByDatabase(error)) for (const waiting of batch) await this.#write([waiting]);
    else for (const { reject } of batch) reject(error);
  }
}

function isRefusedByDatabase(error: unknown): boolean {
  return error instanceof Error && "severity" in error;
}

function jsonOf({ address, version, instanceVersion, provenance, events, checkpoint }: Append): string {
  return JSON.stringify({
    workspace: address.workspace,
    instance: address.instance,
    instance_version: instanceVersion,
    stream: streamOf(address.instantiation),
    version,
    actor: provenance.actor,
    idempotency_key: provenance.idempotencyKey,
    note: provenance.note,
    metadata: provenance.metadata == null ? null : JSON.stringify(provenance.metadata),
    events: events.map(({ type, payload }) => ({ type, format: EVENT_FORMAT, payload: JSON.stringify(payload) })),
    checkpoint: checkpoint && Buffer.from(checkpoint).toString("base64"),
  });
}

function resultOf({ address, version, provenance, events }: Append, row: OutcomeRow): AppendResult {
  if (row.outcome !== "appended") return row.outcome;
  return events.map((event, i) => ({
    workspace: address.workspace,
    instance: address.instance,
    instantiation: address.instantiation,
    position: row.first_position + i,
    version,
    endsAppend: i === events.length - 1,
    recordedAt: row.appended_at,
    actor: provenance.actor,
    idempotencyKey: i === 0 ? provenance.idempotencyKey : null,
    note: provenance.note,
    metadata: provenance.metadata,
    ...event,
  }));
}
