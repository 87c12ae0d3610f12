import { setTimeout as sleep } from "node:timers/promises";
import type { DatabaseLogger, Lock } from "../backend.js";
import type { Client, ClientOptions } from "../connect.js";
import { describeFault, isUnavailable } from "../database-errors.js";
import { reachServer } from "./check-server.js";
import { connectPromptly } from "./connect-promptly.js";
import type { Endpoint } from "./endpoint.js";

const HEARTBEAT_MS = 1000;
const LEASE = "10s";

/** What lasts, and so has a connection of its own. LISTEN is heard only if that bypasses a transaction pooler. */
export class Sessions {
  readonly #main: Endpoint;
  readonly #directWays: readonly Endpoint[] | null;
  readonly #logger: DatabaseLogger;
  readonly #clients = new Set<Client>();
  /** Set while it is being listened on. Nothing depends on it: without it the log is polled, and locks use `#main`. */
  #direct: Endpoint | null = null;
  #closed = false;

  constructor(main: Endpoint, directWays: readonly Endpoint[] | null, logger: DatabaseLogger) {
    this.#main = main;
    this.#directWays = directWays;
    this.#logger = logger;
  }

  /** LISTEN can be repeated freely, so repeating it is at once the heartbeat, the retry and the resubscription. */
  async listen(channel: string, onHint: () => void): Promise<void> {
    let endpoint = this.#directWays ? undefined : this.#main;
    let client: Client | undefined;
    let session: unknown;
    let isFailing = false;
    while (!this.#closed) {
      try {
        endpoint ??= (await reachServer(this.#directWays ?? [])).endpoint;
        client ??= this.#open(endpoint, { onnotify: () => onHint() });
        const { state } = await client`listen ${client.identifier(channel)}`;
        const isNew = state !== session;
        session = state;
        if (this.#directWays) this.#direct = endpoint;
        if (isFailing) this.#logger.info(`Listening through ${this.#setting} again`);
        isFailing = false;
        if (isNew) onHint();
      } catch (error) {
        // The next round connects again, and its hint stands for all that were missed.
        if (!isFailing && !this.#closed) this.#warnOfDeafness(error);
        isFailing = true;
        this.#direct = null;
      }
      await sleep(HEARTBEAT_MS, undefined, { ref: false });
    }
  }

  async tryLock(name: string): Promise<Lock | null> {
    try {
      if (this.#direct) return await this.#lock(this.#direct, name);
    } catch (error) {
      if (!isUnavailable(error)) throw error;
    }
    return this.#lock(this.#main, name);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(Array.from(this.#clients, (client) => this.#end(client)));
  }

  get #setting(): string {
    return this.#directWays ? "FORESOLVE_LISTEN_URL" : "DATABASE_URL";
  }

  #warnOfDeafness(error: unknown): void {
    this.#logger.warn(
      `Cannot listen through ${this.#setting}, so other replicas' reveals reach subscribers late: ${describeFault(error)}`,
    );
  }

  /**
   * The lock is a transaction's, so no pooler can leave it behind on a shared session. A holder whose machine dies
   * closes no connection, so the server is told to end the transaction once its heartbeat stops.
   */
  async #lock(endpoint: Endpoint, name: string): Promise<Lock | null> {
    const client = this.#open(endpoint);
    let heartbeat: NodeJS.Timeout | undefined;
    const release = async (): Promise<void> => {
      clearInterval(heartbeat);
      // Ending the connection frees the lock too, but not by the time that this returns.
      await client.unsafe("rollback").catch(() => {});
      await this.#end(client);
    };
    let taken = false;
    try {
      await client.unsafe(
        `begin isolation level read committed; set local idle_in_transaction_session_timeout = '${LEASE}'`,
      );
      [{ taken }] = await client.unsafe("select pg_try_advisory_xact_lock(hashtextextended($1, 0)) as taken", [name]);
    } finally {
      if (!taken) await release();
    }
    if (!taken) return null;
    heartbeat = setInterval(() => client.unsafe("select").catch(() => {}), HEARTBEAT_MS).unref();
    return { release };
  }

  #open(endpoint: Endpoint, options?: ClientOptions): Client {
    if (this.#closed) throw Object.assign(new Error("The database is closed."), { code: "CONNECTION_ENDED" });
    const client = connectPromptly(endpoint, options);
    this.#clients.add(client);
    return client;
  }

  #end(client: Client): Promise<void> {
    this.#clients.delete(client);
    return client.end({ timeout: 1 });
  }
}
