import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type postgres from "postgres";
import type { Migration, OpenOptions } from "../backend.js";
import type { Client } from "../connect.js";
import { explained } from "../database-errors.js";
import { closeToOthers } from "./close-to-others.js";

export async function readMigrations(folder: string): Promise<Migration[]> {
  const names = (await readdir(folder)).filter((name) => name.endsWith(".sql")).sort();
  return Promise.all(
    names.map(async (name, index) => {
      if (!/^\d{4}-/.test(name) || names[index - 1]?.startsWith(name.slice(0, 5))) {
        throw new Error(`${join(folder, name)} must be named NNNN-name.sql, with a number of its own.`);
      }
      return { name, statements: await readFile(join(folder, name), "utf8") };
    }),
  );
}

/** Applies what the schema lacks, each migration in a transaction of its own. */
export async function migrate(client: Client, schema: string, opening: OpenOptions): Promise<void> {
  const step = (): Promise<boolean> =>
    client.begin("isolation level read committed", (transaction) => applyNext(transaction, schema, opening));
  while (await step());
}

/** Null where the schema has no table of migrations. One that is another program's, or a later release's, is refused. */
export async function unappliedIn(
  session: postgres.TransactionSql | Client,
  schema: string,
  migrations: readonly Migration[],
): Promise<Migration[] | null> {
  const columns = await session`
    select attname from pg_attribute
    where attrelid = to_regclass(quote_ident(${schema}) || '.migrations') and attnum > 0 and not attisdropped
    order by attnum`;
  if (columns.length === 0) return null;
  if (columns.map(({ attname }) => attname).join() !== "name,applied_at") {
    throw new Error(
      `The table ${schema}.migrations is another program's. Give Foresolve a schema of its own: ` +
        "run CREATE SCHEMA foresolve, and add ?search_path=foresolve to DATABASE_URL.",
    );
  }
  const applied = await session.unsafe(`select name from migrations order by name collate "C"`);
  const foreign = applied.findIndex(({ name }, index) => name !== migrations[index]?.name);
  if (foreign >= 0) {
    throw new Error(
      `The database is newer than this program, or another's: it has the migration ${applied[foreign].name} where ` +
        `this release has ${migrations[foreign]?.name ?? "none"}. Run the release that migrated it, or a later one.`,
    );
  }
  return migrations.slice(applied.length);
}

/** Returns whether more are left. Nothing here outlives the transaction, as a pooler may then change the session. */
async function applyNext(transaction: postgres.TransactionSql, schema: string, opening: OpenOptions): Promise<boolean> {
  await transaction.unsafe(`
    set local statement_timeout = 0;
    set local lock_timeout = 0;
    select pg_advisory_xact_lock(hashtextextended('foresolve migrations', 1))`);
  // No statement of a migration can then touch a namesake in a later schema of the path.
  await transaction`select set_config('search_path', quote_ident(${schema}), true)`;
  const pending = await unappliedIn(transaction, schema, opening.migrations);
  // Even IF NOT EXISTS needs the right to create, which a role that only serves may lack.
  if (pending === null) {
    await transaction
      .unsafe("create table migrations (name text primary key, applied_at timestamptz not null default now())")
      .catch((error) => {
        throw explained(`Cannot create the log in the schema ${schema}`, error);
      });
  }
  const [next, ...later] = pending ?? opening.migrations;
  if (next !== undefined) {
    await transaction.unsafe(next.statements).catch((error) => {
      throw explained(`The migration ${next.name} failed and was undone`, error);
    });
    await transaction.unsafe("insert into migrations (name) values ($1)", [next.name]);
  }
  await closeToOthers(transaction, opening);
  return later.length > 0;
}
