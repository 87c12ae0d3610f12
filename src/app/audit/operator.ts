import { resolve } from "node:path";
import type { Logger } from "pino";
import type { InstanceState } from "../../domain/instance/instance.js";
import { readBlob } from "../../store/blobs.js";
import { hasCluster } from "../../store/database/embedded/ensure-cluster.js";
import { openDatabase } from "../../store/database/open-database.js";
import type { Sql, Tables } from "../../store/tables.js";
import type { AppSettings } from "../settings.js";
import { Threads } from "../threads/threads.js";
import type { Materials } from "../threads/workbench.js";

/** What the commands on the whole log work with. They span all workspaces, trust no cache, and append nothing. */
export interface Operator {
  readonly sql: Sql;
  readonly threads: Threads;
  close(): Promise<void>;
}

const DAY_SECONDS = 86_400;

/** Only an import may create a folder: a mistyped one must not pass for an empty log. */
export async function openOperator(settings: AppSettings, logger: Logger, mayCreate = false): Promise<Operator> {
  const place = settings.database;
  if ("dataDir" in place && !mayCreate && !hasCluster(place.dataDir)) {
    throw new Error(`there is no database in ${resolve(place.dataDir)}: set FORESOLVE_DATA_DIR or DATABASE_URL`);
  }
  const database = await openDatabase<Tables>({ ...place, logger, ...("url" in place && { isPatient: true }) });
  const threads = new Threads({ ...settings, limits: { ...settings.limits, workSeconds: DAY_SECONDS } }, logger);
  const close = (): Promise<void> => threads.close().finally(database.close);
  return { sql: database.sql, threads, close };
}

/** The whole instance, read afresh and held against its hashes. */
export async function readMaterials({ sql }: Operator, { registered }: InstanceState): Promise<Materials> {
  const { problem, unknowns, data } = registered.payload;
  return { problem, unknowns: await readBlob(sql, unknowns), data: await readBlob(sql, data), kernel: null };
}
