import type { Backend, OpenOptions } from "../backend.js";
import { prepareSchema } from "../schema/prepare-schema.js";
import { checkServer } from "./check-server.js";
import { askOnce } from "./connect-promptly.js";
import { connectTo, endpointsOf } from "./endpoint.js";
import { Sessions } from "./sessions.js";
import { WatchedPool } from "./watched-pool.js";

export interface ServerSettings {
  readonly url: string;
  readonly listenUrl?: string;
  readonly poolSize?: number;
  /** Lets a statement take as long as it needs, as one that reads the whole log may. */
  readonly isPatient?: boolean;
}

export async function openServer(
  { url, listenUrl, poolSize = 10, isPatient }: ServerSettings,
  opening: OpenOptions,
): Promise<Backend> {
  const ways = endpointsOf(url, "DATABASE_URL");
  const directWays = listenUrl === undefined ? null : endpointsOf(listenUrl, "FORESOLVE_LISTEN_URL");
  if (!Number.isInteger(poolSize) || poolSize < 1) {
    throw new Error(`The pool's size must be a whole number of at least 1, not ${poolSize}.`);
  }
  const endpoint = await checkServer(ways, opening);

  // A migration, or the wait for another replica's, may take far longer than the pool allows a statement.
  const migrator = connectTo(endpoint, { max: 1, keep_alive: 5 });
  const pendingMigrations = await prepareSchema(migrator, opening).finally(() => migrator.end({ timeout: 1 }));

  const pool = new WatchedPool(endpoint, { max: poolSize, ...(isPatient && { query_timeout: 0 }) });
  const sessions = new Sessions(endpoint, directWays, opening.logger);
  return {
    pool,
    pendingMigrations,
    listen: (channel, onHint) => sessions.listen(channel, onHint),
    tryLock: (name) => sessions.tryLock(name),
    checkLogin: async () => void (await askOnce(endpoint, "select")),
    async close(): Promise<void> {
      await Promise.all([pool.close(), sessions.close()]);
    },
  };
}
