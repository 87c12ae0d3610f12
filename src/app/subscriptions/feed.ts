import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import { type EventFilter, matches } from "../../domain/event-filter.js";
import type { RecordedEvent } from "../../domain/events.js";
import { isUnavailable } from "../../store/database/database-errors.js";
import type { Store } from "../../store/store.js";
import { Routine } from "../routine.js";
import { Waiters } from "./waiters.js";

export interface Start {
  readonly after: number;
  /** A position that the log is known to have reached. */
  readonly head: number;
}

export interface FeedPage {
  /** Never empty. */
  readonly events: readonly RecordedEvent[];
  /** The follower has been given all that it wants up to here. */
  readonly reached: number;
  /** Whether that was all that the feed had read. */
  readonly isCurrent: boolean;
}

const POLL_MILLISECONDS = 500;
const READ_PAGE = 256;
const FOLLOWER_PAGE = 32;
const EVENTS_KEPT = 1024;

/**
 * One reader follows the log for the whole process, while anyone follows it, and keeps its latest events. A
 * follower is only a position: one that falls behind them reads the table at its own pace, and buffers nothing.
 */
export class Feed {
  readonly #store: Store;
  readonly #routine: Routine;
  readonly #waiters = new Waiters();
  /** The events just before and at `#position`, with no gap. */
  #recent: RecordedEvent[] = [];
  #position = 0;
  #followers = 0;
  #isClosed = false;

  constructor(store: Store, logger: Logger) {
    this.#store = store;
    this.#routine = new Routine(
      () => this.#read(),
      POLL_MILLISECONDS,
      (error) => {
        if (!isUnavailable(error) && !this.#isClosed) logger.error({ err: error }, "The log could not be followed");
      },
    );
    store.onGrowth(() => {
      if (this.#followers > 0) this.#routine.wake();
    });
  }

  /** Every matching event after the start, once and in order, through outages, until `signal` ends it. */
  async *follow(filter: EventFilter, { after, head }: Start, signal: AbortSignal): AsyncGenerator<FeedPage> {
    this.#join(head);
    const waiter = this.#waiters.join(filter, signal);
    try {
      for (let position = after; !signal.aborted; ) {
        if (this.#isClosed)
          throw new Refusal("UNAVAILABLE", "the server is stopping: ask again, after the last cursor seen");
        if (position >= this.#position) {
          position = Math.max(position, await waiter.wait());
          continue;
        }
        const page = this.#recentPage(filter, position) ?? (await this.#storedPage(filter, position));
        position = page.reached;
        if (page.events.length > 0) yield page;
      }
    } finally {
      waiter.leave();
      this.#followers--;
    }
  }

  close(): void {
    this.#isClosed = true;
    void this.#routine.stop();
    this.#waiters.wakeAll();
  }

  #join(head: number): void {
    if (this.#followers++ > 0) return;
    if (head > this.#position) [this.#position, this.#recent] = [head, []];
    this.#routine.wake();
  }

  async #read(): Promise<void> {
    if (this.#followers === 0) return;
    const after = this.#position;
    const events = await this.#store.log.everything({ after, limit: READ_PAGE });
    if (events.length === READ_PAGE) this.#routine.wake();
    if (events.length === 0 || after !== this.#position) return;
    this.#position = events[events.length - 1].position;
    this.#recent = this.#recent.concat(events).slice(-EVENTS_KEPT);
    this.#waiters.wake(events);
  }

  #recentPage(filter: EventFilter, after: number): FeedPage | null {
    const first = this.#recent.length - (this.#position - after);
    if (first < 0) return null;
    const events: RecordedEvent[] = [];
    for (let i = first; i < this.#recent.length && events.length < FOLLOWER_PAGE; i++) {
      if (matches(filter, this.#recent[i])) events.push(this.#recent[i]);
    }
    return this.#page(events, this.#position);
  }

  async #storedPage(filter: EventFilter, after: number): Promise<FeedPage> {
    const upTo = this.#position;
    try {
      return this.#page(
        await this.#store.log.filtered(filter, { after, before: upTo + 1, limit: FOLLOWER_PAGE }),
        upTo,
      );
    } catch (error) {
      if (!isUnavailable(error)) throw error;
      await sleep(POLL_MILLISECONDS);
      return this.#page([], after);
    }
  }

  #page(events: RecordedEvent[], upTo: number): FeedPage {
    const reached = events.length === FOLLOWER_PAGE ? events[FOLLOWER_PAGE - 1].position : upTo;
    return { events, reached, isCurrent: reached === this.#position };
  }
}
