import { type EventFilter, matches } from "../../domain/event-filter.js";
import type { RecordedEvent } from "../../domain/events.js";
import { addressKey } from "../address-key.js";

interface Waiter {
  readonly filter: EventFilter;
  wake(skipTo: number): void;
}

/** Followers that have seen everything, by what they wait for, so that an event costs nothing to those of other instances. */
export class Waiters {
  readonly #byTopic = new Map<string, Set<Waiter>>();

  /** Gives the position just before the next matching event, or 0 where the wait ended without one. */
  wait(filter: EventFilter, signal: AbortSignal): Promise<number> {
    const topic = addressKey({ workspace: filter.workspace, instance: filter.instance ?? "" });
    const waiters = this.#byTopic.get(topic) ?? new Set();
    this.#byTopic.set(topic, waiters);
    return new Promise((resolve) => {
      const giveUp = (): void => waiter.wake(0);
      const waiter: Waiter = {
        filter,
        wake: (skipTo) => {
          waiters.delete(waiter);
          if (waiters.size === 0) this.#byTopic.delete(topic);
          signal.removeEventListener("abort", giveUp);
          resolve(skipTo);
        },
      };
      waiters.add(waiter);
      signal.addEventListener("abort", giveUp);
    });
  }

  wake(events: readonly RecordedEvent[]): void {
    for (const event of events) {
      for (const instance of [event.instance, ""]) {
        for (const waiter of this.#byTopic.get(addressKey({ workspace: event.workspace, instance })) ?? []) {
          if (matches(waiter.filter, event)) waiter.wake(event.position - 1);
        }
      }
    }
  }

  wakeAll(): void {
    for (const waiters of this.#byTopic.values()) for (const waiter of waiters) waiter.wake(0);
  }
}
