import type { SelectQueryBuilder } from "kysely";
import type { InstanceAddress } from "../domain/events.js";
import { instantiationOf } from "./event-row.js";
import { inRange, type Range } from "./range.js";
import type { EventRow, Sql, Tables } from "./tables.js";

type Solved = Pick<EventRow, "position" | "stream" | "version">;

/** How many solved snapshots of an instance a range holds, and the position of the last, or 0. */
export async function countSolved(
  sql: Sql,
  address: InstanceAddress,
  range: Range,
): Promise<{ count: number; last: number }> {
  const { count, last } = await sql
    .selectFrom(solvedIn(sql, address, range).as("solved"))
    .select(({ fn }) => [fn.countAll().as("count"), fn.max("position").as("last")])
    .executeTakeFirstOrThrow();
  return { count: Number(count), last: Number(last) };
}

export async function listSolved(
  sql: Sql,
  address: InstanceAddress,
  range: Range,
): Promise<{ instantiation: string; version: number }[]> {
  const rows = await solvedIn(sql, address, range).execute();
  return rows.map(({ stream, version }) => ({ instantiation: instantiationOf(stream) as string, version }));
}

function solvedIn(
  sql: Sql,
  { workspace, instance }: InstanceAddress,
  range: Range,
): SelectQueryBuilder<Tables, "events", Solved> {
  const query = sql.selectFrom("events").select(["position", "stream", "version"]).where("workspace", "=", workspace);
  return inRange(query.where("instance", "=", instance).where("type", "=", "INSTANTIATION_SOLVED"), range);
}
