import { Appender } from "./appender.js";
import { Cursors } from "./cursors.js";
import { type Database, type DatabaseSettings, openDatabase } from "./database/open-database.js";
import { LogReader } from "./log-reader.js";
import { Projections } from "./projections.js";
import type { Sql, Tables } from "./tables.js";

export interface Store {
  readonly database: Database<Tables>;
  readonly sql: Sql;
  readonly appender: Appender;
  readonly log: LogReader;
  readonly projections: Projections;
  readonly cursors: Cursors;
  /** Only a hint that the log may have grown, here or on another replica. One can be lost. */
  onGrowth(listener: () => void): void;
}

export async function openStore(settings: DatabaseSettings): Promise<Store> {
  const database = await openDatabase<Tables>(settings);
  const { sql } = database;
  const listeners: (() => void)[] = [];
  const hint = (): void => {
    for (const listener of listeners) listener();
  };
  const { cursor_key } = await sql.selectFrom("log_head").select("cursor_key").executeTakeFirstOrThrow();
  database.listen("foresolve_log", hint);
  return {
    database,
    sql,
    appender: new Appender(sql, hint),
    log: new LogReader(sql),
    projections: new Projections(sql),
    cursors: new Cursors(cursor_key),
    onGrowth: (listener) => listeners.push(listener),
  };
}
