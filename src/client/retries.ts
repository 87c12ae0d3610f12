import { Refusal } from "../core/model/refusal.js";
import { Backoff, LONGEST_PAUSE_MILLISECONDS } from "./backoff.js";
import { type Connection, tokenOf } from "./request.js";

export type ConnectionState =
  | { status: "connecting" | "live" | "closed" }
  | { status: "reconnecting"; reason: string; retryInMilliseconds: number };

type RetryOptions = Connection & { readonly onState?: (state: ConnectionState) => void };

/** Decides whether to ask again, and waits until then. */
export class Retries {
  readonly #options: RetryOptions;
  readonly #backoff = new Backoff();
  #triedAt = 0;
  #token?: string;

  constructor(options: RetryOptions) {
    this.#options = options;
  }

  async connection(): Promise<Connection> {
    this.#token = await tokenOf(this.#options);
    this.#triedAt = Date.now();
    return { ...this.#options, token: this.#token };
  }

  succeeded(): void {
    this.#backoff.reset();
  }

  /** Throws the error again where it will not pass. */
  async pauseAfter(error: unknown): Promise<void> {
    const { signal, onState } = this.#options;
    if (signal?.aborted) return;
    if (Date.now() - this.#triedAt > LONGEST_PAUSE_MILLISECONDS) this.succeeded();
    if (!(error instanceof Refusal && (await this.#mayPass(error)))) throw error;
    const retryInMilliseconds = this.#backoff.nextPause();
    onState?.({ status: "reconnecting", reason: error.message, retryInMilliseconds });
    await pause(retryInMilliseconds, signal);
  }

  async #mayPass({ code }: Refusal): Promise<boolean> {
    if (code !== "UNAUTHENTICATED") return code === "UNAVAILABLE";
    return !this.#backoff.hasFailed && (await tokenOf(this.#options)) !== this.#token;
  }
}

function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener("abort", wake);
  });
}
