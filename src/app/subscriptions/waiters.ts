import { type EventFilter, matches } from "../../domain/event-filter.js";
import type { RecordedEvent } from "../../domain/events.js";
import { addressKey } from "../address-key.js";

export interface Waiter {
  /** Gives the position just before the next matching event, or 0 where the wait ended without one. */
  wait(): Promise<number>;
  /** Ends a wait that is under way. */
  wake(): void;
  leave(): void;
}

interface Seat {
  readonly filter: EventFilter;
  /** Set by each wait. */
  wake?: (skipTo: number) => void;
}

/** Followers by what they wait for, so that an event costs nothing to those of other instances. */
export class Waiters {
  readonly #byTopic = new Map<string, Set<Seat>>();

  /** `signal` ends a wait that is under way. */
  join(filter: EventFilter, signal: AbortSignal): Waiter {
    const topic = addressKey({ workspace: filter.workspace, instance: filter.instance ?? "" });
    const seats = this.#byTopic.get(topic) ?? new Set();
    const seat: Seat = { filter };
    const giveUp = (): void => seat.wake?.(0);
    this.#byTopic.set(topic, seats.add(seat));
    signal.addEventListener("abort", giveUp);
    return {
      wait: () =>
        new Promise((resolve) => {
          seat.wake = resolve;
        }),
      wake: giveUp,
      leave: () => {
        seats.delete(seat);
        if (seats.size === 0) this.#byTopic.delete(topic);
        signal.removeEventListener("abort", giveUp);
      },
    };
  }

  wake(events: readonly RecordedEvent[]): void {
    for (const event of events) {
      for (const instance of [event.instance, ""]) {
        for (const seat of this.#byTopic.get(addressKey({ workspace: event.workspace, instance })) ?? []) {
          if (!seat.wake || !matches(seat.filter, event)) continue;
          seat.wake(event.position - 1);
          seat.wake = undefined;
        }
      }
    }
  }

  wakeAll(): void {
    for (const seats of this.#byTopic.values()) for (const seat of seats) seat.wake?.(0);
  }
}
