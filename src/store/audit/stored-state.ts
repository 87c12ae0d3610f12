import { sql } from "kysely";
import type { InstanceAddress } from "../../domain/events.js";
import { streamOf } from "../event-row.js";
import type { EventRow, Sql, Tables } from "../tables.js";

export type InstanceRow = Omit<Tables["instances"], "workspace" | "key">;

export interface StoredHead {
  readonly position: number;
  readonly recorded_at: Date;
  readonly cursor_key: string;
  /** Of the last event; null where there is none. */
  readonly lastPosition: number | null;
  readonly lastTime: Date | null;
}

export function storedHead(database: Sql): Promise<StoredHead> {
  const last = database.selectFrom("events").select(["position", "recorded_at"]).orderBy("position", "desc").limit(1);
  return database
    .selectFrom("log_head")
    .leftJoin(last.as("last"), (join) => join.onTrue())
    .selectAll("log_head")
    .select(["last.position as lastPosition", "last.recorded_at as lastTime"])
    .executeTakeFirstOrThrow();
}

/** An instance's own events and its row of the projection, read at one moment so that no writer comes between. */
export function storedInstance(
  database: Sql,
  { workspace, instance }: InstanceAddress,
): Promise<{ events: EventRow[]; row: InstanceRow | undefined }> {
  const read = async (moment: Sql): ReturnType<typeof storedInstance> => {
    const events = moment.selectFrom("events").selectAll().where("workspace", "=", workspace);
    const rows = moment.selectFrom("instances").select(["position", "version", "archived", "needs_kernel"]);
    return {
      events: await events
        .where("instance", "=", instance)
        .where("stream", "=", streamOf(null))
        .orderBy("position")
        .execute(),
      row: await rows.where("workspace", "=", workspace).where("key", "=", instance).executeTakeFirst(),
    };
  };
  return database.transaction().setIsolationLevel("repeatable read").execute(read);
}

export async function recordedWorkspaces(database: Sql): Promise<string[]> {
  const query = database.selectFrom("events").select("workspace").distinct().where("stream", "=", streamOf(null));
  return (await query.execute()).map(({ workspace }) => workspace);
}

/** False for a database that release 0.1.0 left, and that no server has opened since. */
export async function knowsRevisions(database: Sql): Promise<boolean> {
  const { rows } = await sql`select from migrations where name like '0002-%'`.execute(database);
  return rows.length > 0;
}
