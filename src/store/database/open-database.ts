import { fileURLToPath } from "node:url";
import { Kysely } from "kysely";
import type { DatabaseLogger, Lock } from "./backend.js";
import { dialect } from "./dialect.js";
import { openEmbedded } from "./embedded/open-embedded.js";
import { Health } from "./health.js";
import { readMigrations } from "./schema/migrate.js";
import { openServer, type ServerSettings } from "./server/open-server.js";

export type DatabaseSettings = (ServerSettings | { readonly dataDir: string }) & {
  /** Creates and migrates nothing, refuses writes, and fails where there is no log. */
  readonly readOnly?: boolean;
  readonly logger?: DatabaseLogger;
};

export interface Database<Tables> {
  /** Only a transaction keeps to one connection. When embedded, every other query waits for it to end. */
  readonly sql: Kysely<Tables>;
  readonly embedded: boolean;
  /** The migrations that a log of an earlier release lacks. There are none unless it was opened read-only. */
  readonly pendingMigrations: readonly string[];
  /** Calls `onHint` on each NOTIFY and after each (re)connection, retrying for ever. Does nothing when embedded. */
  listen(channel: string, onHint: () => void): void;
  /** Takes a lock that ends with its connection or, when embedded, its process. Null where another holds it. */
  tryLock(name: string): Promise<Lock | null>;
  /** Whether it answers and, as far as is known, takes writes. Never rejects. */
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

const MIGRATIONS = fileURLToPath(new URL("../../../db/migrations", import.meta.url));
const PROCESS_WARNINGS: DatabaseLogger = { info: () => {}, warn: (message) => process.emitWarning(message) };

/** Opens PostgreSQL or the embedded database, and brings its schema up to date. */
export async function openDatabase<Tables>(
  settings: DatabaseSettings,
  migrationsFolder: string = MIGRATIONS,
): Promise<Database<Tables>> {
  const { readOnly = false, logger = PROCESS_WARNINGS } = settings;
  const opening = { migrations: await readMigrations(migrationsFolder), readOnly, logger };
  const embedded = !("url" in settings);
  const backend = embedded ? await openEmbedded(settings.dataDir, opening) : await openServer(settings, opening);
  const health = new Health(backend, logger);
  // Whoever only reads gets each error, and waits for no recovery.
  if (readOnly) health.close();
  let closing: Promise<void> | undefined;
  return {
    sql: new Kysely<Tables>({ dialect: dialect({ use: (exchange) => health.watch(backend.pool.use(exchange)) }) }),
    embedded,
    pendingMigrations: backend.pendingMigrations,
    listen: backend.listen,
    tryLock: (name) => health.watch(backend.tryLock(name)),
    isReady: () => health.isReady(),
    close(): Promise<void> {
      health.close();
      closing ??= backend.close();
      return closing;
    },
  };
}
