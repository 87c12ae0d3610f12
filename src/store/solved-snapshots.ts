import { type SelectQueryBuilder, sql } from "kysely";
import type { InstanceAddress } from "../domain/events.js";
import { instantiationOf } from "./event-row.js";
import { inRange, type Range } from "./range.js";
import type { EventRow, Sql, Tables } from "./tables.js";

/** It passes over the snapshots at the positions of `without`. */
export type SolvedRange = Range & { readonly without: readonly number[] };

type Solved = Pick<EventRow, "position" | "stream" | "version">;

/** How many solved snapshots of an instance a range holds, and the position of the last, or 0. */
export async function countSolved(
  database: Sql,
  address: InstanceAddress,
  range: SolvedRange,
): Promise<{ count: number; last: number }> {
  const { count, last } = await database
    .selectFrom(solvedIn(database, address, range).as("solved"))
    .select(({ fn }) => [fn.countAll().as("count"), fn.max("position").as("last")])
    .executeTakeFirstOrThrow();
  return { count: Number(count), last: Number(last) };
}

export async function listSolved(
  database: Sql,
  address: InstanceAddress,
  range: SolvedRange,
): Promise<{ instantiation: string; version: number }[]> {
  const rows = await solvedIn(database, address, range).execute();
  return rows.map(({ stream, version }) => ({ instantiation: instantiationOf(stream) as string, version }));
}

function solvedIn(
  database: Sql,
  { workspace, instance }: InstanceAddress,
  range: SolvedRange,
): SelectQueryBuilder<Tables, "events", Solved> {
  const query = database
    .selectFrom("events")
    .select(["position", "stream", "version"])
    .where("workspace", "=", workspace);
  const isKept = sql<boolean>`position <> all(${`{${range.without.join()}}`}::text::bigint[])`;
  return inRange(
    query.where("instance", "=", instance).where("type", "=", "INSTANTIATION_SOLVED").where(isKept),
    range,
  );
}
