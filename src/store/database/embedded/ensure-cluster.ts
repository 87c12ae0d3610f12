import { once } from "node:events";
import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { explained } from "../database-errors.js";
import { startWorker } from "./start-worker.js";
import { syncPath, syncTree } from "./sync-to-disk.js";

export function hasCluster(folder: string): boolean {
  return existsSync(join(folder, "postgres", "PG_VERSION"));
}

/**
 * Returns PostgreSQL's data directory in a folder that the caller has locked. A new one gets its name only when it is
 * whole and on disk, so a killed creation leaves a draft, and never a damaged database.
 */
export async function ensureCluster(folder: string): Promise<string> {
  const cluster = join(folder, "postgres");
  if (hasCluster(folder)) return cluster;
  const draft = join(folder, "postgres.draft");
  try {
    await rm(draft, { recursive: true, force: true });
    // Creating takes several times the memory of serving, which ends with this thread.
    const [status] = await once(startWorker({ job: "create", cluster: draft }), "exit");
    if (status !== 0) throw new Error(`its thread ended with status ${status}`);
    syncTree(draft);
    await rename(draft, cluster);
    syncPath(folder, true);
    syncPath(dirname(folder), true);
  } catch (error) {
    throw explained(`Cannot create the embedded database in ${folder}`, error);
  }
  return cluster;
}
