import { CompiledQuery } from "kysely";
import {
  EVENT_FORMAT,
  type InstanceAddress,
  type NewEvent,
  type Provenance,
  type RecordedEvent,
} from "../domain/events.js";
import type { BlobReference } from "../domain/payloads.js";
import { chunkCount } from "./chunks.js";
import { isUnavailable } from "./database/database-errors.js";
import { streamOf } from "./event-row.js";
import type { Sql } from "./tables.js";

/** Appends to streams of one instance, to be recorded together or not at all. */
export interface Commit extends InstanceAddress {
  /**
   * The seal of the last event of each stream that it was decided on, or null for an empty one, by instantiation. The
   * instance's own stream, under null, is always among them: a revision or an archiving stops a reveal on any replica.
   */
  readonly heads: ReadonlyMap<string | null, string | null>;
  readonly appends: readonly Append[];
  /** Those that it cites. A failover may have lost one since it was written. */
  readonly blobs?: readonly BlobReference[];
}

/** The events that take one stream to its next version. */
export interface Append {
  readonly instantiation: string | null;
  readonly version: number;
  readonly provenance: Provenance;
  readonly events: readonly NewEvent[];
  readonly checkpoint?: Uint8Array;
}

/** Each append's events. Null where a stream has moved on, an idempotency key is taken or a blob is missing. */
export type CommitResult = RecordedEvent[][] | null;

interface Waiting {
  readonly commit: Commit;
  readonly json: string;
  resolve(result: CommitResult): void;
  reject(error: unknown): void;
}

interface OutcomeRow {
  first_position: number | null;
  appended_at: Date;
  seals: string;
}

const LARGEST_BATCH_CHARACTERS = 4_000_000;

/** Commits that arrive while one is under way go together in the next statement, and so share a sync to disk. */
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
  commit(commit: Commit): Promise<CommitResult> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ commit, json: jsonOf(commit), resolve, reject });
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
      const query = CompiledQuery.raw("select * from commit_to_log($1::text::jsonb)", [json]);
      ({ rows } = await this.#sql.executeQuery<OutcomeRow>(query));
    } catch (error) {
      return this.#recover(batch, error);
    }
    for (const [i, { commit, resolve }] of batch.entries()) resolve(resultOf(commit, rows[i]));
    this.#onAppended();
  }

  /**
   * A lost connection leaves it open whether the batch was recorded, so nothing is sent again. Where the database
   * refused it, one commit may be at fault, and must not fail the others.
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

/** The argument of `commit_to_log`. A list that is empty is left out, which spares the function a statement. */
function jsonOf({ workspace, instance, heads, appends, blobs = [] }: Commit): string {
  const [events, keys, checkpoints, unusual]: unknown[][] = [[], [], [], []];
  for (const { instantiation, version, provenance, events: own, checkpoint } of appends) {
    const stream = streamOf(instantiation);
    const { actor, idempotencyKey: key, note } = provenance;
    const metadata = provenance.metadata == null ? undefined : JSON.stringify(provenance.metadata);
    if (key != null) keys.push({ key, type: own[0].type });
    if (checkpoint) checkpoints.push({ stream, version, bytes: Buffer.from(checkpoint).toString("base64") });
    own.forEach(({ type, payload }, part) => {
      const at = events.length + 1;
      if (type === "VALUES_REVEALED" && (payload.surprises || "latestObservedAt" in payload)) unusual.push(at);
      events.push({
        at,
        stream,
        version,
        part: part + 1,
        parts: own.length,
        type,
        format: EVENT_FORMAT,
        actor,
        idempotency_key: (part === 0 && key) || undefined,
        note: note ?? undefined,
        metadata,
        payload: JSON.stringify(payload),
      });
    });
  }
  const unlessEmpty = (list: unknown[]): unknown[] | undefined => (list.length > 0 ? list : undefined);
  return JSON.stringify({
    workspace,
    instance,
    heads: Object.fromEntries(Array.from(heads, ([instantiation, seal]) => [streamOf(instantiation), seal])),
    keys: unlessEmpty(keys),
    blobs: unlessEmpty([...blobs]) && Object.fromEntries(blobs.map(({ sha256, bytes }) => [sha256, chunkCount(bytes)])),
    events,
    checkpoints: unlessEmpty(checkpoints),
    unusual: unlessEmpty(unusual),
  });
}

function resultOf({ workspace, instance, appends }: Commit, row: OutcomeRow): CommitResult {
  const first = row.first_position;
  if (first === null) return null;
  const seals = row.seals.split(",");
  let at = 0;
  return appends.map(({ instantiation, version, provenance, events }) =>
    events.map((event, part) => ({
      workspace,
      instance,
      instantiation,
      position: first + at,
      seal: seals[at++],
      format: EVENT_FORMAT,
      version,
      endsAppend: part === events.length - 1,
      recordedAt: row.appended_at,
      actor: provenance.actor,
      idempotencyKey: part === 0 ? provenance.idempotencyKey : null,
      note: provenance.note,
      metadata: provenance.metadata,
      ...event,
    })),
  );
}
