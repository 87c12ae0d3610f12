import { sql } from "kysely";
import type { InstanceAddress } from "../domain/events.js";
import { inRange, type Range } from "./range.js";
import type { Sql } from "./tables.js";

/** A key, and the position of the event that created what it names. */
export interface Listed {
  readonly key: string;
  readonly position: number;
}

/** Reads the tables that the database keeps in step with the events. */
export class Projections {
  readonly #sql: Sql;

  constructor(database: Sql) {
    this.#sql = database;
  }

  instances(workspace: string, archived: boolean, range: Range): Promise<Listed[]> {
    const query = this.#sql.selectFrom("instances").select(["key", "position"]);
    return inRange(query.where("workspace", "=", workspace).where("archived", "=", archived), range).execute();
  }

  instantiations({ workspace, instance }: InstanceAddress, range: Range): Promise<Listed[]> {
    const query = this.#sql.selectFrom("instantiations").select(["key", "position"]);
    return inRange(query.where("workspace", "=", workspace).where("instance", "=", instance), range).execute();
  }

  /** The build queue, oldest first. */
  needingKernels(limit: number): Promise<InstanceAddress[]> {
    const query = this.#sql.selectFrom("instances").select(["workspace", "key as instance"]);
    return query.where(sql<boolean>`needs_kernel`).orderBy("position").limit(limit).execute();
  }

  /** Appends wait meanwhile, and readers see the old rows until it is done. */
  async rebuild(): Promise<void> {
    await sql`select rebuild_projections()`.execute(this.#sql);
  }
}
