import { resolve } from "node:path";
import type { Logger } from "pino";
import { hasCluster } from "../../store/database/embedded/ensure-cluster.js";
import { openDatabase } from "../../store/database/open-database.js";
import type { Sql, Tables } from "../../store/tables.js";
import type { Opening } from "../services.js";
import type { AppSettings } from "../settings.js";
import { SharedCache } from "../shared-cache.js";
import { Threads } from "../threads/threads.js";

/** What the commands on the whole log work with. They span all workspaces, trust no cache, and append nothing. */
export interface Operator {
  readonly sql: Sql;
  readonly threads: Threads;
  close(): Promise<void>;
}

const DAY_SECONDS = 86_400;
const CACHE_BYTES = 2 ** 29;

export type Access = "read" | "write" | "create";

/** Only an import may create a folder: a mistyped one must not pass for an empty log. */
export async function openOperator(settings: AppSettings, logger: Logger, access: Access = "write"): Promise<Operator> {
  const place = settings.database;
  if ("dataDir" in place && access !== "create" && !hasCluster(place.dataDir)) {
    throw new Error(`there is no database in ${resolve(place.dataDir)}: set FORESOLVE_DATA_DIR or DATABASE_URL`);
  }
  const opening = { ...place, logger, readOnly: access === "read" };
  const database = await openDatabase<Tables>("url" in opening ? { ...opening, isPatient: true } : opening);
  const threads = new Threads({ ...settings, limits: { ...settings.limits, workSeconds: DAY_SECONDS } }, logger);
  const close = (): Promise<void> => threads.close().finally(database.close);
  return { sql: database.sql, threads, close };
}

/** Reads revisions afresh, each blob held against its hash. */
export function openingFor({ sql }: Operator): Opening {
  return { store: { sql }, memory: new SharedCache(CACHE_BYTES) };
}
