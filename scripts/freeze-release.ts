// Records the schema and a sample database of the version in package.json, which test/releases then holds every later
// version to. It replaces that version's record, so raise the version once it is released.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sql } from "kysely";
import { PROBLEMS } from "../src/core/problems/problems.js";
import { EVENT_TYPES } from "../src/domain/events.js";
import { schemaFiles } from "../src/graphql/schema-files.js";
import { openDatabase } from "../src/store/database/open-database.js";
import { packFolder } from "../test/releases/packed-folder.js";
import { migrationHashes, ROOT, releaseFiles } from "../test/releases/release.js";
import { recordHistory } from "../test/releases/sample-history.js";
import { newFolder } from "../test/support/database.js";
import { logResult } from "../test/support/run-log.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const files = releaseFiles(version);

const { env, drop } = await newFolder();
const dataDir = env.FORESOLVE_DATA_DIR;
try {
  const exchanges = await recordHistory(env);
  const { cursor, digest, checked } = await logResult(env, "verify");
  await logResult(env, "export", join(dataDir, "log"));
  const { stored, isNeeded } = await inspect();
  const lacking = [...PROBLEMS.map(({ name }) => name), ...EVENT_TYPES].filter((name) => !stored.includes(name));
  for (const [things, count] of Object.entries(checked)) if (count === 0) lacking.push(things);
  if (lacking.length > 0) throw new Error(`Add to the samples in test/releases, which lack: ${lacking.join(", ")}`);

  const record = { migrations: await migrationHashes(), cursor, digest, checked };
  const lines = exchanges.map((exchange) => JSON.stringify(exchange)).join(",\n");
  mkdirSync(dirname(files.record), { recursive: true });
  writeFileSync(files.record, `${JSON.stringify(record).slice(0, -1)},"exchanges":[\n${lines}\n]}\n`);
  writeFileSync(files.schema, schemaFiles()["schema.graphql"]);
  copyFileSync(join(dataDir, "log"), files.log);
  writeFileSync(files.embedded, packFolder(dataDir, isNeeded));
  console.log(`Froze ${version} in ${dirname(files.record)}`);
} finally {
  await drop();
}

/** Most of a folder is template databases and old write-ahead log, neither of which is read after a clean stop. */
async function inspect(): Promise<{ stored: string[]; isNeeded: (path: string) => boolean }> {
  const database = await openDatabase({ dataDir });
  const values = async (query: string): Promise<string[]> =>
    (await sql.raw(query).execute(database.sql)).rows.map((row) => String(Object.values(row)[0]));
  try {
    const stored = await values(
      "select coalesce(payload ->> 'problem', type) from events union select type from events",
    );
    const templates = await values("select oid from pg_database where datistemplate");
    const [spentSegment] = await values("select pg_walfile_name(pg_switch_wal())");
    const isNeeded = (path: string): boolean => {
      const [top, folder, name] = path.split("/");
      const isSpent =
        folder === "pg_wal" && /^[0-9A-F]{24}$/.test(name) && BigInt(`0x${name}`) !== BigInt(`0x${spentSegment}`) + 1n;
      return top === "postgres" && !isSpent && !(folder === "base" && templates.includes(name));
    };
    return { stored, isNeeded };
  } finally {
    await database.close();
  }
}
