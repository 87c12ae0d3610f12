import type { Client } from "./connect.js";

/** All that differs between a PostgreSQL server and the embedded database. */
export interface Backend {
  readonly pool: Pool;
  readonly pendingMigrations: readonly string[];
  listen(channel: string, onHint: () => void): void;
  tryLock(name: string): Promise<Lock | null>;
  /** Rejects where a new connection would be turned away, which open ones do not show. */
  checkLogin(): Promise<void>;
  close(): Promise<void>;
}

export interface Pool {
  /** Runs one exchange with the database. Keep no client: the next call may be given another. */
  use<Result>(exchange: (client: Client) => Promise<Result>): Promise<Result>;
}

export interface Lock {
  /** Never rejects, and does nothing the second time. */
  release(): Promise<void>;
}

/** Where the operator is told what no request's answer says. A pino logger is one. */
export interface DatabaseLogger {
  info(message: string): void;
  warn(message: string): void;
}

export interface Migration {
  readonly name: string;
  /** Any number of statements, none of which begins or ends a transaction. */
  readonly statements: string;
}

/** How either database is opened. */
export interface OpenOptions {
  readonly migrations: readonly Migration[];
  readonly readOnly: boolean;
  readonly logger: DatabaseLogger;
}
