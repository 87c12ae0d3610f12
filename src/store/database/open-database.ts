import { fileURLToPath } from "node:url";
import { Kysely } from "kysely";
import type { Backend, Lock } from "./backend.js";
import { dialect } from "./dialect.js";
import { openEmbedded } from "./embedded/open-embedded.js";
import { readMigrations } from "./migrate.js";
import { openServer, type ServerSettings } from "./server/open-server.js";

export type DatabaseSettings = ServerSettings | { dataDir: string };

export interface Database<Tables> {
  /** Only a transaction keeps to one connection. When embedded, every other query waits for it to end. */
  readonly sql: Kysely<Tables>;
  readonly embedded: boolean;
  /** Calls `onHint` on each NOTIFY and after each (re)connection, retrying for ever. Does nothing when embedded. */
  listen(channel: string, onHint: () => void): void;
  /** Takes a lock that ends with its connection or, when embedded, its process. Null where another holds it. */
  tryLock(name: string): Promise<Lock | null>;
  close(): Promise<void>;
}

const MIGRATIONS = fileURLToPath(new URL("../../../db/migrations", import.meta.url));

/** Opens PostgreSQL or the embedded database, and brings its schema up to date. */
export async function openDatabase<Tables>(
  settings: DatabaseSettings,
  migrationsFolder: string = MIGRATIONS,
): Promise<Database<Tables>> {
  const migrations = await readMigrations(migrationsFolder);
  const embedded = !("url" in settings);
  const backend: Backend = embedded
    ? await openEmbedded(settings.dataDir, migrations)
    : await openServer(settings, migrations);
  let closing: Promise<void> | undefined;
  return {
    sql: new Kysely<Tables>({ dialect: dialect(backend.pool) }),
    embedded,
    listen: backend.listen,
    tryLock: backend.tryLock,
    close: () => (closing ??= backend.close()),
  };
}
