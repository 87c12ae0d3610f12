import { sql } from "kysely";
import { inPages } from "../in-pages.js";
import type { Sql } from "../tables.js";
import {
  type ExportedTable,
  type ExportHeader,
  FORMAT,
  noRows,
  type RowCounts,
  TABLE_NAMES,
  TABLES,
  type TableName,
} from "./export-format.js";
import { writeLogFile } from "./log-file.js";

type Row = Record<string, unknown>;

/**
 * Writes the database as it stood at one position. That needs no transaction, which would slow the writers: the truth
 * never changes, and a blob is stored before the event that cites it.
 */
export async function exportLog(database: Sql, path: string): Promise<RowCounts> {
  const head = await database
    .selectFrom("log_head")
    .select(["position", "recorded_at", "cursor_key"])
    .executeTakeFirstOrThrow();
  const header: ExportHeader = {
    ...FORMAT,
    migrations: await appliedMigrations(database),
    head: { ...head, recorded_at: head.recorded_at.toISOString() },
  };
  const counts = noRows();
  async function* pages(): AsyncGenerator<unknown[]> {
    yield [header];
    for (const table of TABLE_NAMES) {
      for await (const rows of rowsOf(database, table, head.position)) {
        counts[table] += rows.length;
        yield rows.map((row) => ({ table, row: withBytesAsText(row) }));
      }
    }
  }
  await writeLogFile(path, pages());
  return counts;
}

export async function appliedMigrations(database: Sql): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`select name from migrations order by name collate "C"`.execute(database);
  return rows.map(({ name }) => name);
}

function rowsOf(database: Sql, name: TableName, head: number): AsyncGenerator<Row[]> {
  const { columns, key, page, position }: ExportedTable = TABLES[name];
  const selected = Object.entries(columns).map(([column, type]) => (type === "json" ? `${column}::text` : column));
  const isRecorded = position ? sql`${sql.raw(position)} <= ${head}` : sql`true`;
  const query = sql`select ${sql.raw(selected.join())} from ${sql.table(name)} where ${isRecorded}`;
  return inPages<Row>(database, query, key, page);
}

function withBytesAsText(row: Row): Row {
  for (const [column, value] of Object.entries(row)) if (Buffer.isBuffer(value)) row[column] = value.toString("base64");
  return row;
}
