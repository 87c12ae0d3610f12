import { setTimeout as sleep } from "node:timers/promises";
import type { Lock } from "../backend.js";
import type { Client, ClientOptions } from "../connect.js";
import { connectPromptly } from "./connect-promptly.js";

const HEARTBEAT_MS = 1000;

/** What lives as long as a session, and so has a connection of its own that must bypass a transaction pooler. */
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

  async tryLock(name: string): Promise<Lock | null> {
    const client = this.#open();
    let taken = false;
    try {
      [{ taken }] = await client.unsafe("select pg_try_advisory_lock(hashtextextended($1, 0)) as taken", [name]);
    } finally {
      if (!taken) await this.#end(client);
    }
    if (!taken) return null;
    return {
      release: async () => {
        // Ending the connection frees the lock too, but not by the time that this returns.
        await client.unsafe("select pg_advisory_unlock_all()").catch(() => {});
        await this.#end(client);
      },
    };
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
