import type { Pool } from "../backend.js";
import type { Client, ClientOptions } from "../connect.js";
import { errorFields, READ_ONLY } from "../database-errors.js";
import { connectPromptly, PATIENCE } from "./connect-promptly.js";
import { connectTo, type Endpoint } from "./endpoint.js";

const WATCH_MS = 500;
/** Seconds. It ends a statement whose own connection fell silent, on a server that still answers others. */
const LONGEST_STATEMENT = 30;

/**
 * A pool that tells a slow statement from a silent server, which no time limit can. When statements wait and none is
 * answered, it tries a new connection; if that gets no answer either, it drops all its connections, failing them.
 */
export class WatchedPool implements Pool {
  readonly #endpoint: Endpoint;
  readonly #options: ClientOptions;
  readonly #timer = setInterval(() => this.#watch(), WATCH_MS).unref();
  #client: Client;
  #probe: Client | null = null;
  #waiting = 0;
  #hasHadReadOnly = false;
  #answers = 0;
  /** The count of answers at the last watch, if anything was waiting then. */
  #answersAtWatch: number | null = null;

  constructor(endpoint: Endpoint, options: ClientOptions) {
    this.#endpoint = endpoint;
    this.#options = {
      connect_timeout: PATIENCE + 2,
      query_timeout: LONGEST_STATEMENT,
      queue_timeout: LONGEST_STATEMENT,
      cancel_timeout: 2,
      keep_alive: 10,
      // Behind another, a statement would share its delays, and older PgBouncers lose its answer.
      max_pipeline: 1,
      onparameter: (name, value) => this.#noteParameter(name, value),
      ...options,
    };
    this.#client = connectTo(endpoint, this.#options);
  }

  async use<Result>(exchange: (client: Client) => Promise<Result>): Promise<Result> {
    this.#waiting++;
    try {
      const result = await exchange(this.#client);
      this.#answers++;
      return result;
    } catch (error) {
      if (errorFields(error).code === READ_ONLY) this.#replaceSessions();
      throw error;
    } finally {
      this.#waiting--;
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all([this.#client.end({ timeout: PATIENCE }), this.#probe?.end({ timeout: 0 })]);
  }

  /** A session stays as read-only as it began. So once a new one can write, the older ones make way. */
  #noteParameter(name: string, value: unknown): void {
    if (name !== "default_transaction_read_only" && name !== "in_hot_standby") return;
    if (value === "on") this.#hasHadReadOnly = true;
    else if (this.#hasHadReadOnly) {
      this.#hasHadReadOnly = false;
      this.#replaceSessions();
    }
  }

  /** Each ends once its statement or transaction has. */
  #replaceSessions(): void {
    void this.#client.close();
  }

  async #watch(): Promise<void> {
    const answers = this.#answers;
    const stalled = this.#waiting > 0 && answers === this.#answersAtWatch;
    this.#answersAtWatch = this.#waiting > 0 ? answers : null;
    if (!stalled || this.#probe !== null) return;
    if (!(await this.#isSilent()) || this.#answers !== answers) return;
    void this.#client.end({ timeout: 0 });
    this.#client = connectTo(this.#endpoint, this.#options);
  }

  /** A refusal is an answer: a server with no room for the probe may be hard at work on the pool's statements. */
  async #isSilent(): Promise<boolean> {
    try {
      this.#probe = connectPromptly(this.#endpoint);
      await this.#probe.unsafe("select");
      return false;
    } catch (error) {
      const { code } = errorFields(error);
      return code === "CONNECT_TIMEOUT" || code === "QUERY_TIMEOUT" || code === "EHOSTUNREACH";
    } finally {
      await this.#probe?.end({ timeout: 1 });
      this.#probe = null;
    }
  }
}
