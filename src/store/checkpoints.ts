import { type SelectQueryBuilder, sql } from "kysely";
import { pack, unpack } from "../core/model/pack.js";
import type { InstantiationState } from "../domain/instantiation/instantiation.js";
import type { InstantiationAddress } from "../domain/instantiation/snapshot.js";
import { streamOf } from "./event-row.js";
import type { Sql, Tables } from "./tables.js";

export const VERSIONS_BETWEEN = 32;

/** What comes before the packed state. Release 0.1.0 stored the values alone, with no mark. */
const FORMAT_MARK = Buffer.from("STATE 2\n");

/** What 0.1.0 stored. It lacks the readings' times, so it is replayed past and then replaced. */
export interface ValuesCheckpoint {
  readonly version: number;
  readonly values: Float64Array;
  readonly isDefault: Uint8Array;
}

/** What to store beside the append that led to this state, if anything. */
export function checkpointOf(state: InstantiationState): Uint8Array | undefined {
  return state.version % VERSIONS_BETWEEN === 0 ? encode(state) : undefined;
}

/** The nearest checkpoint of this format at or before a version. Without any, the events alone give the same state. */
export async function readCheckpoint(
  database: Sql,
  address: InstantiationAddress,
  version: number,
): Promise<InstantiationState | null> {
  if (version < VERSIONS_BETWEEN) return null;
  const row = await ofStream(database, address)
    .where("version", "<=", version)
    .where(sql<boolean>`substring(bytes for ${sql.lit(FORMAT_MARK.length)}) = ${FORMAT_MARK}`)
    .orderBy("version", "desc")
    .limit(1)
    .executeTakeFirst();
  return row ? (decode(row.bytes) as InstantiationState) : null;
}

/** What is stored for one version, in whichever format. */
export async function storedCheckpoint(
  database: Sql,
  address: InstantiationAddress,
  version: number,
): Promise<InstantiationState | ValuesCheckpoint> {
  return decode((await ofStream(database, address).where("version", "=", version).executeTakeFirstOrThrow()).bytes);
}

/** Replaces whatever is stored for that version, as long as the log holds the event that led to the state. */
export async function writeCheckpoint(
  database: Sql,
  { position, seal }: { readonly position: number; readonly seal: string },
  state: InstantiationState,
): Promise<void> {
  await sql`
    insert into checkpoints (workspace, instance, stream, version, bytes)
    select workspace, instance, stream, version, ${encode(state)}::bytea from events
    where position = ${position} and encode(seal, 'hex') = ${seal}
    on conflict (workspace, instance, stream, version) do update set bytes = excluded.bytes`.execute(database);
}

function ofStream(
  database: Sql,
  { workspace, instance, instantiation }: InstantiationAddress,
): SelectQueryBuilder<Tables, "checkpoints", { bytes: Uint8Array }> {
  const query = database.selectFrom("checkpoints").select("bytes").where("workspace", "=", workspace);
  return query.where("instance", "=", instance).where("stream", "=", streamOf(instantiation));
}

function encode(state: InstantiationState): Uint8Array {
  return Buffer.concat([FORMAT_MARK, pack(state)]);
}

function decode(bytes: Uint8Array): InstantiationState | ValuesCheckpoint {
  const isMarked = FORMAT_MARK.equals(bytes.subarray(0, FORMAT_MARK.length));
  return unpack(new Uint8Array(bytes.subarray(isMarked ? FORMAT_MARK.length : 0)));
}
