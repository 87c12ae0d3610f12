import { LRUCache } from "lru-cache";
import type { InstanceAddress, RecordedEvent } from "../../domain/events.js";
import { type InstantiationState, NEW_INSTANTIATION } from "../../domain/instantiation/instantiation.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import type { Store } from "../../store/store.js";
import { addressKey } from "../address-key.js";
import { lostHistory } from "../refusal-for.js";
import { SharedCache, type Sized } from "../shared-cache.js";
import { replayTo } from "./replay.js";

const STATES_CACHE_BYTES = 64 * 2 ** 20;
const BYTES_PER_READING = 24;
/**
 * A state that a write has replaced is still read for a moment, by subscribers and for `changes`. Kept longer, those of
 * one busy feed would crowd out all others, and slow every reveal by their garbage collection.
 */
const REPLACED_STATES_KEPT = 64;

/** Instantiations' snapshots, and their states. A state is remembered by its snapshot's seal, and so by its history. */
export class History {
  readonly #store: Store;
  readonly #states = new SharedCache(STATES_CACHE_BYTES);
  readonly #lastWritten = new LRUCache<string, Snapshot>({ max: 50_000 });
  /** The keys of the states that writes have replaced, oldest first. */
  readonly #replaced: string[] = [];

  constructor(store: Store) {
    this.#store = store;
  }

  /** The last snapshot before a position of the log; by default, the last of all. */
  async latest(address: InstantiationAddress, before?: number): Promise<Snapshot | null> {
    const [event] = await this.#store.log.appendEnds(address, { before, limit: 1, newestFirst: true });
    return event ? snapshotEndedBy(event) : null;
  }

  async lastSolvedBefore({ workspace, instance, instantiation, position }: Snapshot): Promise<Snapshot | null> {
    const filter = { workspace, instance, instantiation, types: ["INSTANTIATION_SOLVED"] as const };
    const [event] = await this.#store.log.filtered(filter, { before: position, limit: 1, newestFirst: true });
    return event ? snapshotEndedBy(event) : null;
  }

  async atTime(address: InstantiationAddress, time: Date): Promise<Snapshot | null> {
    return this.latest(address, (await this.#store.log.lastBefore(new Date(time.getTime() + 1))) + 1);
  }

  async atVersion(address: InstantiationAddress, version: number): Promise<Snapshot | null> {
    const last = (await this.eventsOf(address, version)).at(-1);
    return last ? snapshotEndedBy(last) : null;
  }

  /** The snapshot that an instantiation's event belongs to. */
  async around(event: RecordedEvent): Promise<Snapshot> {
    if (event.endsAppend) return snapshotEndedBy(event);
    const [first, last] = await this.eventsOf(event as InstantiationAddress, event.version);
    if (first?.seal !== event.seal) throw lostHistory();
    return snapshotEndedBy(last);
  }

  async eventsOf(address: InstantiationAddress, version: number): Promise<RecordedEvent[]> {
    return version > 0 ? this.#store.log.stream(address, version - 1, version) : [];
  }

  /** Null stands for the time before the first snapshot. */
  async stateOf(snapshot: Snapshot | null): Promise<InstantiationState> {
    if (!snapshot) return NEW_INSTANTIATION;
    return this.#states.get(keyOf(snapshot), async () => {
      const replayed = await replayTo(this.#store.sql, snapshot, snapshot.version);
      if (replayed?.event.seal !== snapshot.seal) throw lostHistory();
      return sized(replayed.state);
    });
  }

  /** The snapshot that this process last wrote, if any: a guess at the latest that costs no query. */
  guessLatest(address: InstanceAddress, instantiation: string): Snapshot | null {
    return this.#lastWritten.get(addressKey(address, instantiation)) ?? null;
  }

  /** To be told of each instantiation's last snapshot once its commit is recorded. */
  recorded(snapshot: Snapshot, state: InstantiationState): void {
    const address = addressKey(snapshot, snapshot.instantiation);
    const before = this.#lastWritten.get(address);
    if (before) this.#replaced.push(keyOf(before));
    if (this.#replaced.length > REPLACED_STATES_KEPT) this.#states.forget(this.#replaced.shift() as string);
    this.#lastWritten.set(address, snapshot);
    this.#states.set(keyOf(snapshot), sized(state));
  }
}

function keyOf({ position, seal }: Snapshot): string {
  return `${position} ${seal}`;
}

function sized(state: InstantiationState): Sized<InstantiationState> {
  return { value: state, bytes: BYTES_PER_READING * state.readings.subject.length };
}
