import { type Expression, sql } from "kysely";
import type { InstanceAddress, LogPlace } from "../domain/events.js";
import { placeOf } from "./event-row.js";
import { inRange, type Range } from "./range.js";
import type { EventRow, Sql } from "./tables.js";

/** A key, with the place of the event that created what it names. */
export interface KeyInLog extends LogPlace {
  readonly key: string;
}

/** Reads the tables that the database keeps in step with the events. */
export class Projections {
  readonly #sql: Sql;

  constructor(database: Sql) {
    this.#sql = database;
  }

  instances(workspace: string, archived: boolean, range: Range): Promise<KeyInLog[]> {
    const query = this.#sql.selectFrom("instances").select(["key", "position"]);
    return this.#placed(query.where("workspace", "=", workspace).where("archived", "=", archived), range);
  }

  instantiations({ workspace, instance }: InstanceAddress, range: Range): Promise<KeyInLog[]> {
    const query = this.#sql.selectFrom("instantiations").select(["key", "position"]);
    return this.#placed(query.where("workspace", "=", workspace).where("instance", "=", instance), range);
  }

  /** The build queue: each workspace's oldest first, then each one's second, and so on. */
  needingKernels(limit: number): Promise<InstanceAddress[]> {
    const query = this.#sql.selectFrom("instances").select(["workspace", "key as instance"]);
    const rank = sql`row_number() over (partition by workspace order by position)`;
    return query.where(sql<boolean>`needs_kernel`).orderBy(rank).orderBy("position").limit(limit).execute();
  }

  /** Appends wait meanwhile, and readers see the old rows until it is done. */
  async rebuild(): Promise<void> {
    await sql`select rebuild_projections()`.execute(this.#sql);
    await sql`select rebuild_readings()`.execute(this.#sql);
  }

  async #placed(keys: Expression<unknown>, range: Range): Promise<KeyInLog[]> {
    const { rows } = await sql<{ key: string } & Pick<EventRow, keyof LogPlace>>`
      select key, position, seal, format from ${inRange(keys, range)} as page join events using (position)
      order by position ${sql.raw(range.newestFirst ? "desc" : "asc")}`.execute(this.#sql);
    return rows.map((row) => ({ key: row.key, ...placeOf(row) }));
  }
}
