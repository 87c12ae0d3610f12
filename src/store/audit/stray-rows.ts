import { sql } from "kysely";
import type { Sql } from "../tables.js";
import { knowsRevisions } from "./stored-state.js";

/** A row that the events do not account for, or one that they call for in vain. */
export interface StrayRow {
  readonly table: "instances" | "instantiations" | "checkpoints" | "listings" | "listing_receipts" | "unusual_readings";
  readonly name: string;
  readonly position: number | null;
}

const HAS_NO_REVEAL = sql<boolean>`not exists (
  select from events where stream <> 'instance' and (workspace, instance, stream, version)
    = (checkpoints.workspace, checkpoints.instance, checkpoints.stream, checkpoints.version))`;

/** One statement sees one moment, and these rows are written with their events or after: writers cannot mislead it. */
export async function strayRows(database: Sql, limit: number): Promise<StrayRow[]> {
  const sinceRevisions = sql`
    union all
    select 'listing_receipts', piece, position from listing_receipts where not exists (
      select from listings where (position, piece) = (listing_receipts.position, listing_receipts.piece))
    union all
    select distinct 'unusual_readings', (reading).stream || ' version ' || (reading).version, null::bigint
    from misprojected_readings()`;
  const { rows } = await sql<StrayRow>`
    select 'instances' as table, key as name, position from instances where not exists (
      select from events where (workspace, instance, stream) = (instances.workspace, instances.key, 'instance'))
    union all select 'instantiations', key, position from misprojected_instantiations
    union all select 'checkpoints', stream || ' version ' || version, null from checkpoints where ${HAS_NO_REVEAL}
    union all select 'listings', piece, position from listings where not exists (
      select from events where position = listings.position and type = 'INSTANTIATION_SOLVED')
    ${(await knowsRevisions(database)) ? sinceRevisions : sql``}
    limit ${limit}`.execute(database);
  return rows;
}

/** A builder stores a kernel before the event that names it, so only those of no revision are known to be stray. */
export async function deleteStrayCaches(database: Sql): Promise<void> {
  await database.deleteFrom("checkpoints").where(HAS_NO_REVEAL).execute();
  await sql`
    delete from kernels where not exists (
      select from events where position = kernels.instance_position and type in ('INSTANCE_REGISTERED', 'INSTANCE_REVISED'))
  `.execute(database);
}
