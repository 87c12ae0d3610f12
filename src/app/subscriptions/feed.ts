import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { Refusal } from "../../core/model/refusal.js";
import { type EventFilter, matches } from "../../domain/event-filter.js";
import type { LogPlace, RecordedEvent } from "../../domain/events.js";
import { isUnavailable } from "../../store/database/database-errors.js";
import type { Store } from "../../store/store.js";
import { lostHistory } from "../refusal-for.js";
import { Routine } from "../routine.js";
import { type Waiter, Waiters } from "./waiters.js";

export interface Start {
  readonly after: number;
  /** An event that the log is known to have held, at `after` or later. */
  readonly head: LogPlace;
}

export interface FeedPage {
  /** Never empty. */
  readonly events: readonly RecordedEvent[];
  /** The follower has been given all that it wants up to here. */
  readonly reached: number;
  /** Whether that was all that the feed had read. */
  readonly isCurrent: boolean;
}

/** A follower reads nothing until the feed has seen that they are on the same history. */
interface Follower {
  readonly head: LogPlace;
  readonly waiter: Waiter;
  standing: "new" | "admitted" | "lost";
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
  /** That of the event at `#position`; null while nobody follows. */
  #seal: string | null = null;
  readonly #followers = new Set<Follower>();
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
      if (this.#followers.size > 0) this.#routine.wake();
    });
  }

  /** Every matching event after the start, once and in order, through outages, until `signal` ends it. Where the
   * log loses events that it had, it fails rather than skip what takes their places. */
  async *follow(filter: EventFilter, { after, head }: Start, signal: AbortSignal): AsyncGenerator<FeedPage> {
    const waiter = this.#waiters.join(filter, signal);
    const follower: Follower = { head, waiter, standing: "new" };
    this.#followers.add(follower);
    this.#routine.wake();
    try {
      for (let position = after; !signal.aborted; ) {
        if (this.#isClosed)
          throw new Refusal("UNAVAILABLE", "the server is stopping: ask again, after the last cursor seen");
        if (follower.standing === "lost") throw lostHistory();
        if (follower.standing === "new") {
          await waiter.wait();
          continue;
        }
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
      this.#followers.delete(follower);
      if (this.#followers.size === 0) this.#seal = null;
    }
  }

  close(): void {
    this.#isClosed = true;
    void this.#routine.stop();
    this.#waiters.wakeAll();
  }

  /** The last event that it has is read again, to see that it is still there. */
  async #read(): Promise<void> {
    if (this.#followers.size === 0) return;
    const { log } = this.#store;
    const newcomers = [...this.#followers].filter(({ standing }) => standing === "new");
    const [position, seal] = [this.#position, this.#seal];
    const read = seal === null ? [] : await log.everything({ after: position - 1, limit: READ_PAGE });
    if (seal !== null && (position === 0 || read[0]?.seal === seal)) this.#take(position === 0 ? read : read.slice(1));
    else await this.#startAfresh();
    if (read.length === READ_PAGE) this.#routine.wake();
    for (const follower of newcomers) {
      const { head } = follower;
      const isHeld = (head.position === this.#position && head.seal === this.#seal) || (await log.holds(head));
      follower.standing = isHeld ? "admitted" : "lost";
      follower.waiter.wake();
    }
  }

  #take(events: RecordedEvent[]): void {
    if (events.length === 0) return;
    ({ position: this.#position, seal: this.#seal } = events[events.length - 1]);
    this.#recent = this.#recent.concat(events).slice(-EVENTS_KEPT);
    this.#waiters.wake(events);
  }

  /** Whoever has followed so far was on another history. */
  async #startAfresh(): Promise<void> {
    for (const follower of this.#followers) if (follower.standing === "admitted") follower.standing = "lost";
    this.#waiters.wakeAll();
    ({ position: this.#position, seal: this.#seal } = await this.#store.log.head());
    this.#recent = [];
    this.#routine.wake();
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
    const { log } = this.#store;
    const [upTo, seal] = [this.#position, this.#seal];
    try {
      const events = await log.filtered(filter, { after, before: upTo + 1, limit: FOLLOWER_PAGE });
      if ((await log.placeAt(upTo))?.seal !== seal) throw lostHistory();
      return this.#page(events, upTo);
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
