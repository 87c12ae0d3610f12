import type { Backend } from "../backend.js";
import { connect } from "../connect.js";
import { type Migration, migrate } from "../migrate.js";
import { checkServer, checkUrl } from "./check-server.js";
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
  { url, listenUrl = url, poolSize = 10, isPatient }: ServerSettings,
  migrations: readonly Migration[],
): Promise<Backend> {
  checkUrl(url, "The database's URL");
  checkUrl(listenUrl, "The database's URL for listening");
  if (!Number.isInteger(poolSize) || poolSize < 1) {
    throw new Error(`The pool's size must be a whole number of at least 1, not ${poolSize}.`);
  }
  const connection = await checkServer(url);

  // A migration, or the wait for another replica's, may take far longer than the pool allows a statement.
  const migrator = connect(url, { max: 1, connection, keep_alive: 5 });
  await migrate(migrator, migrations).finally(() => migrator.end({ timeout: 1 }));

  const pool = new WatchedPool(url, { max: poolSize, connection, ...(isPatient && { query_timeout: 0 }) });
  const sessions = new Sessions(listenUrl);
  return {
    pool,
    listen: (channel, onHint) => sessions.listen(channel, onHint),
    tryLock: (name) => sessions.tryLock(name),
    async close(): Promise<void> {
      await Promise.all([pool.close(), sessions.close()]);
    },
  };
}
