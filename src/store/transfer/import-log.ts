import { sql } from "kysely";
import { z } from "zod";
import { knowsRevisions } from "../audit/stored-state.js";
import { errorFields } from "../database/database-errors.js";
import type { Sql } from "../tables.js";
import { type ColumnType, ExportHeader, FORMAT, noRows, type RowCounts, TABLE_NAMES, TABLES } from "./export-format.js";
import { appliedMigrations } from "./export-log.js";
import { damaged, readLogFile } from "./log-file.js";

const Line = z.object({ table: z.enum(TABLE_NAMES), row: z.record(z.string(), z.unknown()) });
type Line = z.infer<typeof Line>;
type Lines = ReturnType<typeof readLogFile>;

const BATCH_BYTES = 2 ** 20;
/** PostgreSQL's classes: data exception, and integrity constraint violation. */
const BAD_ROW = /^2[23][0-9A-Z]{3}$/;

/** Fills an empty database in one transaction, which commits only after the file's checksum has held. */
export async function importLog(database: Sql, path: string): Promise<RowCounts> {
  const lines = readLogFile(path);
  try {
    const { head } = await readHeader(lines, await appliedMigrations(database));
    return await database.transaction().execute(async (transaction) => {
      await lockEmpty(transaction);
      const counts = noRows();
      for await (const batch of batchesOf(lines)) {
        await insert(transaction, batch);
        counts[batch[0].table] += batch.length;
      }
      if (await knowsRevisions(transaction)) await sql`select rebuild_readings()`.execute(transaction);
      await transaction
        .updateTable("log_head")
        .set({ ...head, recorded_at: new Date(head.recorded_at) })
        .execute();
      await sql.raw(`analyze ${TABLE_NAMES.join()}, instances, instantiations`).execute(transaction);
      return counts;
    });
  } finally {
    await lines.return(undefined);
  }
}

async function readHeader(lines: Lines, migrations: readonly string[]): Promise<ExportHeader> {
  const first = (await lines.next()).value?.value;
  const { format, version } = errorFields(first);
  const header = ExportHeader.safeParse(first).data;
  const isOfLaterFormat = format === FORMAT.format && Number(version) > FORMAT.version;
  if (isOfLaterFormat || header?.migrations.some((name) => !migrations.includes(name))) {
    throw new Error("it was written by a later release than this one");
  }
  if (!header) throw damaged("it starts with no header");
  return header;
}

async function lockEmpty(transaction: Sql): Promise<void> {
  await transaction.selectFrom("log_head").select("position").forUpdate().execute();
  const hasRows = sql.raw(TABLE_NAMES.map((table) => `exists (select from ${table})`).join(" or "));
  const { rows } = await sql<{ has_rows: boolean; is_served: boolean }>`
    select ${hasRows} as has_rows, exists (
      select from pg_stat_activity where datname = current_database() and query like 'listen %foresolve_log%'
    ) as is_served`.execute(transaction);
  if (rows[0].has_rows) throw new Error("the database is not empty");
  // A server reads the cursor key once, and would go on with the one that is replaced here.
  if (rows[0].is_served) throw new Error("a server is running on the database: stop it first");
}

/** Each batch is of one table. */
async function* batchesOf(lines: Lines): AsyncGenerator<Line[]> {
  let batch: Line[] = [];
  let batchBytes = 0;
  for await (const { value, bytes } of lines) {
    const line = Line.safeParse(value).data;
    if (!line) throw damaged("a line is no row");
    if (batch.length > 0 && (batchBytes > BATCH_BYTES || line.table !== batch[0].table)) {
      yield batch;
      [batch, batchBytes] = [[], 0];
    }
    batch.push(line);
    batchBytes += bytes;
  }
  if (batch.length > 0) yield batch;
}

async function insert(transaction: Sql, batch: readonly Line[]): Promise<void> {
  const [{ table }] = batch;
  const names = Object.keys(TABLES[table].columns);
  const values = Object.entries(TABLES[table].columns).map(([name, type]) => fromText(name, type));
  const rows = JSON.stringify(batch.map(({ row }) => row));
  try {
    await sql`
      insert into ${sql.table(table)} (${sql.raw(names.join())}) select ${sql.raw(values.join())}
      from json_to_recordset(${rows}::text::json) as given (${sql.raw(names.map((name) => `${name} text`).join())})
    `.execute(transaction);
  } catch (error) {
    const { code, message } = errorFields(error);
    throw BAD_ROW.test(String(code)) ? damaged(`in ${table}: ${message}`) : error;
  }
}

function fromText(column: string, type: ColumnType): string {
  return type === "bytea" ? `decode(${column}, 'base64')` : `${column}::${type}`;
}
