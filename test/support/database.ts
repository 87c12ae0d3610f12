import { createHash, randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { cp, mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { connect } from "../../src/store/database/connect.js";
import { ensureCluster } from "../../src/store/database/embedded/ensure-cluster.js";
import type { DatabaseSettings } from "../../src/store/database/open-database.js";

export interface TestDatabase {
  readonly settings: DatabaseSettings;
  /** The same settings, for a child process. */
  readonly env: Record<string, string>;
  drop(): Promise<void>;
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const serverUrl = process.env.FORESOLVE_TEST_POSTGRES;

/** Whether this is `npm run test:postgres`. */
export const onPostgres = serverUrl !== undefined;

/** An empty database of the kind under test, which opening migrates. */
export function newDatabase(): Promise<TestDatabase> {
  return serverUrl === undefined ? newFolder() : newServerDatabase(serverUrl);
}

export async function newServerDatabase(serverUrl: string): Promise<TestDatabase> {
  const name = `foresolve_test_${randomBytes(8).toString("hex")}`;
  const administer = async (statement: string): Promise<void> => {
    const client = connect(serverUrl, { max: 1 });
    await client.unsafe(statement).finally(() => client.end());
  };
  await administer(`create database ${name}`);
  const url = serverUrl.replace(/^([^/]*\/\/[^/?]*)[^?]*/, `$1/${name}`);
  return {
    settings: { url },
    env: { DATABASE_URL: url },
    drop: () => administer(`drop database if exists ${name} with (force)`),
  };
}

export async function newFolder(): Promise<TestDatabase> {
  const dataDir = await mkdtemp(join(tmpdir(), "foresolve-test-"));
  template ??= cachedTemplate();
  await cp(await template, dataDir, { recursive: true });
  return {
    settings: { dataDir },
    env: { FORESOLVE_DATA_DIR: dataDir },
    drop: () => rm(dataDir, { recursive: true, force: true }),
  };
}

let template: Promise<string> | undefined;

/** Creating a cluster takes seconds, so it is done once for each version of what creates it. */
async function cachedTemplate(): Promise<string> {
  const hash = createHash("sha256");
  for (const file of [
    "node_modules/@electric-sql/pglite/package.json",
    "src/store/database/embedded/ensure-cluster.ts",
    "src/store/database/embedded/synced-pglite.ts",
  ]) {
    hash.update(readFileSync(join(ROOT, file)));
  }
  const cache = join(ROOT, "node_modules/.cache/foresolve");
  const folder = join(cache, `template-${hash.digest("hex").slice(0, 16)}`);
  if (existsSync(folder)) return folder;
  await mkdir(cache, { recursive: true });
  const draft = await mkdtemp(join(cache, "draft-"));
  try {
    await ensureCluster(draft);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    // Another test file may have got there first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
