import { pack, unpack } from "../core/model/pack.js";
import type { InstantiationState } from "../domain/instantiation/instantiation.js";
import type { InstantiationAddress } from "../domain/instantiation/snapshot.js";
import { streamOf } from "./event-row.js";
import type { Sql } from "./tables.js";

export const VERSIONS_BETWEEN = 32;

/** What to store beside the reveal that led to this state, if anything. */
export function checkpointOf(state: InstantiationState): Uint8Array | undefined {
  return state.version % VERSIONS_BETWEEN === 0 ? pack(state) : undefined;
}

/** The nearest checkpoint at or before a version. Without any, the events alone give the same values. */
export async function readCheckpoint(
  sql: Sql,
  address: InstantiationAddress,
  version: number,
): Promise<InstantiationState | null> {
  if (version < VERSIONS_BETWEEN) return null;
  const row = await sql
    .selectFrom("checkpoints")
    .select("bytes")
    .where("workspace", "=", address.workspace)
    .where("instance", "=", address.instance)
    .where("stream", "=", streamOf(address.instantiation))
    .where("version", "<=", version)
    .orderBy("version", "desc")
    .limit(1)
    .executeTakeFirst();
  return row ? unpack(new Uint8Array(row.bytes)) : null;
}

/** Replaces whatever is stored for that version. */
export async function writeCheckpoint(
  sql: Sql,
  { workspace, instance, instantiation }: InstantiationAddress,
  state: InstantiationState,
): Promise<void> {
  const bytes = pack(state);
  await sql
    .insertInto("checkpoints")
    .values({ workspace, instance, stream: streamOf(instantiation), version: state.version, bytes })
    .onConflict((conflict) => conflict.columns(["workspace", "instance", "stream", "version"]).doUpdateSet({ bytes }))
    .execute();
}
