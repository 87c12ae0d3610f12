import { randomBytes } from "node:crypto";
import postgres from "postgres";
import type { Settings } from "../settings.js";

export interface Database extends AsyncDisposable {
  readonly name: "PostgreSQL" | "PGlite";
  /** The settings that point a server at it. */
  readonly env: Record<string, string>;
}

/** An empty one: on the run's PostgreSQL where there is one, else embedded. */
export async function createDatabase({ postgresUrl, scratch }: Settings): Promise<Database> {
  const name = `bench_${randomBytes(6).toString("hex")}`;
  if (!postgresUrl) {
    if (!scratch) throw new Error("An embedded database needs a scratch folder");
    return { name: "PGlite", env: { FORESOLVE_DATA_DIR: `${scratch}/${name}` }, [Symbol.asyncDispose]: async () => {} };
  }
  await withSql(postgresUrl, (sql) => sql`create database ${sql(name)}`);
  return {
    name: "PostgreSQL",
    env: { DATABASE_URL: new URL(name, postgresUrl).href },
    // Else vacuums and checkpoints of this part's rows would slow the next part.
    [Symbol.asyncDispose]: async () =>
      void (await withSql(postgresUrl, (sql) => sql`drop database ${sql(name)} with (force)`)),
  };
}

export async function withSql<Result>(url: string, work: (sql: postgres.Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await work(sql);
  } finally {
    await sql.end({ timeout: 1 });
  }
}
