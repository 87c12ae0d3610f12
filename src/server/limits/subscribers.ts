import type { ServerResponse } from "node:http";
import type { Refusal } from "../../core/model/refusal.js";
import { setExpiryTimer } from "../auth/expiry-timer.js";
import { type Grant, tokenExpired } from "../auth/token-verifier.js";
import { stopping, TooManyRequests } from "../http/http-refusal.js";

/** How long a reader that has stalled may keep a stopping server waiting. */
export const STALL_MILLISECONDS = 1000;

const DONE = { done: true, value: undefined } as const;

/** The subscriptions that are open in this process, over any transport. */
export class Subscribers {
  readonly #limit: number;
  readonly #byWorkspace = new Map<string, Set<Subscriber>>();
  #isClosed = false;

  constructor(limitPerWorkspace: number) {
    this.#limit = limitPerWorkspace;
  }

  get count(): number {
    return [...this.#byWorkspace.values()].reduce((sum, { size }) => sum + size, 0);
  }

  /** Takes a place before the subscription starts, so that many at once cannot pass the limit together. */
  admit({ viewer: { workspace }, expiresAt }: Grant, response?: ServerResponse): Subscriber {
    if (this.#isClosed) throw stopping();
    const open = this.#byWorkspace.get(workspace) ?? new Set();
    if (open.size >= this.#limit)
      throw new TooManyRequests(`the workspace is at its limit of ${this.#limit} subscriptions`);
    const cancelTimer = setExpiryTimer(expiresAt, () => subscriber.end(tokenExpired()));
    const subscriber = new Subscriber(response, () => {
      cancelTimer();
      open.delete(subscriber);
      if (open.size === 0) this.#byWorkspace.delete(workspace);
    });
    this.#byWorkspace.set(workspace, open.add(subscriber));
    if (response?.closed) subscriber.end();
    else response?.once("close", () => subscriber.end());
    return subscriber;
  }

  close(): void {
    this.#isClosed = true;
    for (const subscriber of [...this.#byWorkspace.values()].flatMap((open) => [...open])) {
      subscriber.end(stopping());
      setTimeout(() => subscriber.response?.destroy(), STALL_MILLISECONDS).unref();
    }
  }
}

/** Asks for a message only when its transport does, and so holds none back. It can be ended from outside. */
class Subscriber {
  readonly response?: ServerResponse;
  readonly #release: () => void;
  #source?: AsyncIterator<unknown>;
  #isEnded = false;
  /** Why it was ended, until the reader has been told. */
  #reason?: Refusal;
  #interrupt?: () => void;

  constructor(response: ServerResponse | undefined, release: () => void) {
    this.response = response;
    this.#release = release;
  }

  follow<Message>(messages: AsyncIterable<Message>): AsyncIterableIterator<Message> {
    const source = messages[Symbol.asyncIterator]();
    this.#source = source;
    if (this.#isEnded) this.#closeSource();
    const iterator: AsyncIterableIterator<Message> = {
      next: () => this.#next(source),
      return: async () => {
        this.end();
        return DONE;
      },
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  end(reason?: Refusal): void {
    if (this.#isEnded) return;
    this.#isEnded = true;
    this.#reason = reason;
    this.#release();
    this.#interrupt?.();
    this.#closeSource();
  }

  async #next<Message>(source: AsyncIterator<Message>): Promise<IteratorResult<Message>> {
    if (!this.#isEnded) {
      try {
        const step = await new Promise<IteratorResult<Message>>((resolve, reject) => {
          this.#interrupt = () => resolve(DONE);
          source.next().then(resolve, reject);
        });
        if (!step.done) return step;
      } catch (error) {
        this.end();
        throw error;
      }
      this.end();
    }
    const reason = this.#reason;
    this.#reason = undefined;
    if (reason) throw reason;
    return DONE;
  }

  /** Nobody is left to hear of a failure. */
  #closeSource(): void {
    void Promise.allSettled([this.#source?.return?.()]);
  }
}
