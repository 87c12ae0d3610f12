import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
  type TransactionSettings,
} from "kysely";
import type postgres from "postgres";
import type { Pool } from "./backend.js";
import { isUnavailable } from "./database-errors.js";

/** Kysely on the postgres driver. A statement outside a transaction reserves nothing, and costs one round trip. */
export function dialect(pool: Pool): Dialect {
  const driver: Driver = {
    init: async () => {},
    acquireConnection: async () => new Connection(pool),
    beginTransaction: (connection: Connection, settings) => connection.begin(settings),
    commitTransaction: (connection: Connection) => connection.commit(),
    rollbackTransaction: (connection: Connection) => connection.rollback(),
    releaseConnection: async (connection: Connection) => connection.release(),
    destroy: async () => {},
  };
  return {
    createDriver: () => driver,
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: (database) => new PostgresIntrospector(database),
  };
}

class Connection implements DatabaseConnection {
  readonly #pool: Pool;
  #reserved: postgres.ReservedSql | null = null;

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const result = await this.#send(query);
    // The driver's array carries the statement and its parameters, which the caller should not keep alive.
    return { rows: Array.from(result) as Row[], numAffectedRows: BigInt(result.count ?? 0) };
  }

  streamQuery(): never {
    throw new Error("A stream would hold the embedded database's only connection: read in pages instead.");
  }

  async begin({ isolationLevel, accessMode }: TransactionSettings): Promise<void> {
    this.#reserved ??= await this.#pool.use((client) => client.reserve());
    await this.#send(
      CompiledQuery.raw(`begin isolation level ${isolationLevel ?? "read committed"} ${accessMode ?? ""}`),
    );
  }

  async commit(): Promise<void> {
    // After a failed statement PostgreSQL answers COMMIT by rolling back, and reports no error.
    const { command } = await this.#send(CompiledQuery.raw("commit"));
    if (command !== "COMMIT") throw new Error("The transaction was rolled back, as one of its statements failed.");
  }

  async rollback(): Promise<void> {
    try {
      await this.#send(CompiledQuery.raw("rollback"));
    } catch (error) {
      // A lost connection rolls back by itself, and the caller needs the error that came first.
      if (!isUnavailable(error)) throw error;
    }
  }

  release(): void {
    this.#reserved?.release();
    this.#reserved = null;
  }

  #send({ sql, parameters }: CompiledQuery): Promise<postgres.RowList<postgres.Row[]>> {
    return this.#pool.use((client) =>
      (this.#reserved ?? client).unsafe(sql, parameters as never[], { prepare: true, simple: false }),
    );
  }
}
