import { LRUCache } from "lru-cache";
import type { Unknowns } from "../../core/model/unknowns.js";
import type { RecordedEvent } from "../../domain/events.js";
import {
  evolveInstantiation,
  type InstantiationState,
  newInstantiation,
} from "../../domain/instantiation/instantiation.js";
import { type InstantiationAddress, type Snapshot, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import { readCheckpoint } from "../../store/checkpoints.js";
import type { Store } from "../../store/store.js";
import { addressKey } from "../address-key.js";
import { SharedCache, type Sized } from "../shared-cache.js";

const VALUES_CACHE_BYTES = 32 * 2 ** 20;

/** Instantiations' snapshots, and their values at any version. */
export class History {
  readonly #store: Store;
  readonly #states = new SharedCache(VALUES_CACHE_BYTES);
  readonly #lastWritten = new LRUCache<string, number>({ max: 50_000 });

  constructor(store: Store) {
    this.#store = store;
  }

  /** The last snapshot before a position of the log; by default, the last of all. */
  async latest(address: InstantiationAddress, before?: number): Promise<Snapshot | null> {
    const [event] = await this.#store.log.appendEnds(address, { before, limit: 1, newestFirst: true });
    return event ? snapshotEndedBy(event) : null;
  }

  async atTime(address: InstantiationAddress, time: Date): Promise<Snapshot | null> {
    return this.latest(address, (await this.#store.log.lastBefore(new Date(time.getTime() + 1))) + 1);
  }

  async atVersion(address: InstantiationAddress, version: number): Promise<Snapshot | null> {
    const last = version > 0 ? (await this.eventsOf(address, version)).at(-1) : undefined;
    return last ? snapshotEndedBy(last) : null;
  }

  /** The snapshot that an event of a reveal belongs to. */
  async around(event: RecordedEvent): Promise<Snapshot> {
    if (event.endsAppend) return snapshotEndedBy(event);
    return (await this.atVersion(event as InstantiationAddress, event.version)) as Snapshot;
  }

  eventsOf(address: InstantiationAddress, version: number): Promise<RecordedEvent[]> {
    return this.#store.log.stream(address, version - 1, version);
  }

  /** `version` is 0, or one that has been recorded. */
  async stateAt(address: InstantiationAddress, version: number, unknowns: Unknowns): Promise<InstantiationState> {
    if (version === 0) return newInstantiation(unknowns);
    return this.#states.get(addressKey(address, address.instantiation, version), async () => {
      let state = (await readCheckpoint(this.#store.sql, address, version)) ?? newInstantiation(unknowns);
      for (const event of await this.#store.log.stream(address, state.version, version)) {
        if (event.type === "VALUES_REVEALED") state = evolveInstantiation(state, event.payload, unknowns);
      }
      return sized(state);
    });
  }

  /** The version that this process last wrote, or else 0: a guess at the latest that costs no query. */
  guessVersion(address: InstantiationAddress): number {
    return this.#lastWritten.get(addressKey(address, address.instantiation)) ?? 0;
  }

  /** To be told of each state once its reveal is recorded. */
  recorded(address: InstantiationAddress, state: InstantiationState): void {
    this.#lastWritten.set(addressKey(address, address.instantiation), state.version);
    this.#states.set(addressKey(address, address.instantiation, state.version), sized(state));
  }
}

function sized(state: InstantiationState): Sized<InstantiationState> {
  return { value: state, bytes: state.values.byteLength + state.isDefault.byteLength };
}
