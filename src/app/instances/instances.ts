import { LRUCache } from "lru-cache";
import { asKey } from "../../core/model/key.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { InstanceAddress, NewEvent, Provenance, RecordedEvent } from "../../domain/events.js";
import {
  decideInstance,
  evolveInstance,
  type InstanceCommand,
  type InstanceState,
  type Revision,
  type RevisionAddress,
  revisionAt,
} from "../../domain/instance/instance.js";
import type { BlobReference } from "../../domain/payloads.js";
import type { Store } from "../../store/store.js";
import { addressKey } from "../address-key.js";
import { lostHistory } from "../refusal-for.js";

/**
 * Instances' states. What this process remembers may be behind another replica's work, or of a history that a failover
 * has lost, so it serves only where a seal vouches for it.
 */
export class Instances {
  readonly #store: Store;
  readonly #states = new LRUCache<string, InstanceState>({ max: 10_000 });
  readonly #unsent = new Map<string, Promise<InstanceState | null>>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** By a user's key, with all that any replica has recorded. Those who ask at one moment share a query. */
  async find(workspace: string, text: string): Promise<InstanceState | null> {
    const instance = asKey(text);
    if (instance === null) return null;
    const key = addressKey({ workspace, instance });
    let state = this.#unsent.get(key);
    if (!state) {
      state = new Promise(process.nextTick).then(() => {
        this.#unsent.delete(key);
        return this.#catchUp({ workspace, instance });
      });
      this.#unsent.set(key, state);
    }
    return state;
  }

  async current({ workspace, instance }: InstanceAddress): Promise<InstanceState> {
    const state = await this.find(workspace, instance);
    if (state) return state;
    throw new Refusal("NOT_FOUND", `there is no instance ${quote(instance)}`, { key: instance.slice(0, 200) });
  }

  /** Good for a first try at a commit, which names the seal that it was decided on. */
  remembered(address: InstanceAddress): InstanceState | undefined {
    return this.#states.get(addressKey(address));
  }

  /** Its kernel may have moved on since. */
  async revision(address: RevisionAddress): Promise<Revision> {
    const state = this.remembered(address);
    return (state && revisionAt(state, address)) ?? this.currentRevision(address);
  }

  async currentRevision(address: RevisionAddress): Promise<Revision> {
    const state = await this.find(address.workspace, address.instance);
    const revision = state && revisionAt(state, address);
    if (!revision) throw lostHistory();
    return revision;
  }

  async change(address: InstanceAddress, command: InstanceCommand, provenance: Provenance): Promise<InstanceState> {
    for (;;) {
      const state = await this.current(address);
      const events = decideInstance(state, command);
      const changed = events.length === 0 ? state : await this.append(state, state, { provenance, events });
      if (changed) return changed;
    }
  }

  /** Appends to the instance's own stream. Null where that no longer ends as in `before`. */
  async append(
    { workspace, instance }: InstanceAddress,
    before: InstanceState | null,
    { blobs, ...append }: { provenance: Provenance; events: readonly NewEvent[]; blobs?: readonly BlobReference[] },
  ): Promise<InstanceState | null> {
    const heads = new Map([[null, before?.seal ?? null]]);
    const appends = [{ ...append, instantiation: null, version: (before?.version ?? 0) + 1 }];
    const recorded = await this.#store.appender.commit({ workspace, instance, heads, appends, blobs });
    return recorded && this.#remember(before, recorded[0]);
  }

  /** The last event that it knows is read again, to see that it is still there. */
  async #catchUp(address: InstanceAddress): Promise<InstanceState | null> {
    const known = this.remembered(address);
    const events = await this.#store.log.stream({ ...address, instantiation: null }, (known?.version ?? 1) - 1);
    if (!known) return events.length > 0 ? this.#remember(null, events) : null;
    if (events[0]?.seal === known.seal) return events.length > 1 ? this.#remember(known, events.slice(1)) : known;
    this.#states.delete(addressKey(address));
    return this.#catchUp(address);
  }

  #remember(before: InstanceState | null, events: readonly RecordedEvent[]): InstanceState {
    const state = events.reduce<InstanceState | null>(evolveInstance, before) as InstanceState;
    this.#states.set(addressKey(state), state);
    return state;
  }
}
