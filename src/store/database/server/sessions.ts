import { setTimeout as sleep } from "node:timers/promises";
import type { Lock } from "../backend.js";
import type { Client, ClientOptions } from "../connect.js";
import { connectPromptly } from "./connect-promptly.js";

const HEARTBEAT_MS = 1000;
const LEASE = "10s";

/** What lasts, and so has a connection of its own. LISTEN is heard only if that bypasses a transaction pooler. */
export class Sessions {
  readonly #url: string;
  readonly #clients = new Set<Client>();
  #closed = false;

  constructor(url: string) {
    this.#url = url;
  }

  /** LISTEN can be repeated freely, so repeating it is at once the heartbeat, the retry and the resubscription. */
  async listen(channel: string, onHint: () => void): Promise<void> {
    let client: Client | undefined;
    let session: unknown;
    while (!this.#closed) {
      try {
        client ??= this.#open({ onnotify: () => onHint() });
        const { state } = await client`listen ${client.identifier(channel)}`;
        const isNew = state !== session;
        session = state;
        if (isNew) onHint();
      } catch {
        // The next round connects again, and its hint stands for all that were missed.
      }
      await sleep(HEARTBEAT_MS, undefined, { ref: false });
    }
  }

  /**
   * The lock is a transaction's, so no pooler can leave it behind on a shared session. A holder whose machine dies
   * closes no connection, so the server is told to end the transaction once its heartbeat stops.
   */
  async tryLock(name: string): Promise<Lock | null> {
    const client = this.#open();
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

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(Array.from(this.#clients, (client) => this.#end(client)));
  }

  #open(options?: ClientOptions): Client {
    if (this.#closed) throw Object.assign(new Error("The database is closed."), { code: "CONNECTION_ENDED" });
    const client = connectPromptly(this.#url, options);
    this.#clients.add(client);
    return client;
  }

  #end(client: Client): Promise<void> {
    this.#clients.delete(client);
    return client.end({ timeout: 1 });
  }
}
