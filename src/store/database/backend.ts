import type { Client } from "./connect.js";

/** All that differs between a PostgreSQL server and the embedded database. */
export interface Backend {
  readonly pool: Pool;
  listen(channel: string, onHint: () => void): void;
  tryLock(name: string): Promise<Lock | null>;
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
