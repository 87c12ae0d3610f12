import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type postgres from "postgres";
import type { Client } from "./connect.js";
import { explained } from "./database-errors.js";

export interface Migration {
  readonly name: string;
  /** Any number of statements, none of which begins or ends a transaction. */
  readonly statements: string;
}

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

/** Applies what the database lacks, each migration in a transaction of its own. */
export async function migrate(client: Client, migrations: readonly Migration[]): Promise<void> {
  const step = (): Promise<boolean> =>
    client.begin("isolation level read committed", (transaction) => applyNext(transaction, migrations));
  while (await step());
}

/** Returns whether more are left. Nothing here outlives the transaction, as a pooler may then change the session. */
async function applyNext(transaction: postgres.TransactionSql, migrations: readonly Migration[]): Promise<boolean> {
  await transaction.unsafe(`
    set local statement_timeout = 0;
    set local lock_timeout = 0;
    select pg_advisory_xact_lock(hashtextextended('foresolve migrations', 1))`);
  const applied = await appliedNames(transaction);
  const foreign = applied.find((name, index) => name !== migrations[index]?.name);
  if (foreign !== undefined) {
    throw new Error(
      `The database is newer than this program, or another's: it has the migration ${foreign} where this release ` +
        `has ${migrations[applied.indexOf(foreign)]?.name ?? "none"}. Run the release that migrated it, or a later one.`,
    );
  }
  const next = migrations[applied.length];
  if (next === undefined) return false;
  try {
    await transaction.unsafe(next.statements);
  } catch (error) {
    throw explained(`The migration ${next.name} failed and was undone`, error);
  }
  await transaction.unsafe("insert into migrations (name) values ($1)", [next.name]);
  return applied.length + 1 < migrations.length;
}

async function appliedNames(transaction: postgres.TransactionSql): Promise<string[]> {
  // Even IF NOT EXISTS needs the right to create, which a role that only serves may lack.
  const [{ missing }] = await transaction.unsafe("select to_regclass('migrations') is null as missing");
  if (missing) {
    await transaction.unsafe(
      "create table migrations (name text primary key, applied_at timestamptz not null default now())",
    );
  }
  const rows = await transaction.unsafe(`select name from migrations order by name collate "C"`);
  return rows.map(({ name }) => name);
}
