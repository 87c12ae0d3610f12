import type { Backend, DatabaseLogger } from "./backend.js";
import { describeFault, errorFields, isTurnedAway, isUnavailable } from "./database-errors.js";

const RECHECK_MS = 1000;
/** Takes a megabyte of disk and a commit, and leaves nothing behind. */
const TRIAL_WRITE = "create temporary table foresolve_trial on commit drop as select generate_series(1, 30000)";

/**
 * Knows whether the database works, and logs each cause of an outage once. A database that is full or read-only still
 * answers reads, so an outage is over only when a write has succeeded.
 */
export class Health {
  readonly #backend: Backend;
  readonly #logger: DatabaseLogger;
  readonly #timer = setInterval(() => this.#causes.size > 0 && this.isReady(), RECHECK_MS).unref();
  /** The error codes of the outage under way. */
  readonly #causes = new Set<unknown>();
  #wasTurnedAway = false;
  #check: Promise<boolean> | null = null;
  #isClosed = false;

  constructor(backend: Backend, logger: DatabaseLogger) {
    this.#backend = backend;
    this.#logger = logger;
  }

  /** Passes an outcome on, and takes note if the database was at fault. */
  watch<Result>(outcome: Promise<Result>): Promise<Result> {
    return outcome.catch((error) => {
      if (isUnavailable(error)) this.#note(error);
      throw error;
    });
  }

  isReady(): Promise<boolean> {
    this.#check ??= this.#try().finally(() => {
      this.#check = null;
    });
    return this.#check;
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
  }

  async #try(): Promise<boolean> {
    const { pool, checkLogin } = this.#backend;
    try {
      if (this.#wasTurnedAway) await checkLogin();
      const [{ isReadOnly }] = await pool.use(
        (client) => client`select current_setting('transaction_read_only')::bool as "isReadOnly"`,
      );
      if (isReadOnly || this.#causes.size > 0) await this.#tryWriting();
    } catch (error) {
      this.#note(error);
      return false;
    }
    if (this.#causes.size > 0) this.#logger.info("The database is available again");
    this.#causes.clear();
    this.#wasTurnedAway = false;
    return true;
  }

  /** A role may lack the right to temporary tables, and then the next real write has to tell. */
  async #tryWriting(): Promise<void> {
    try {
      await this.#backend.pool.use((client) => client.unsafe(TRIAL_WRITE));
    } catch (error) {
      if (isUnavailable(error)) throw error;
    }
  }

  #note(error: unknown): void {
    const { code } = errorFields(error);
    this.#wasTurnedAway ||= isTurnedAway(error);
    if (this.#isClosed || this.#causes.has(code)) return;
    this.#causes.add(code);
    this.#logger.warn(`The database is unavailable: ${describeFault(error)}`);
  }
}
