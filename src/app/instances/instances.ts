import { LRUCache } from "lru-cache";
import { asKey } from "../../core/model/key.js";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { InstanceAddress, Provenance, RecordedEvent } from "../../domain/events.js";
import {
  decideInstance,
  evolveInstance,
  type InstanceCommand,
  type InstanceState,
} from "../../domain/instance/instance.js";
import type { Store } from "../../store/store.js";
import { addressKey } from "../address-key.js";

/**
 * Instances' states, as far as this process has read them. One may be behind another replica's work. That is
 * safe to write on, since every append names the version that it was decided on.
 */
export class Instances {
  readonly #store: Store;
  readonly #states = new LRUCache<string, InstanceState>({ max: 10_000 });

  constructor(store: Store) {
    this.#store = store;
  }

  /** By a user's key. Good for what never changes about an instance, and for a first try at an append. */
  async find(workspace: string, text: string): Promise<InstanceState | null> {
    const instance = asKey(text);
    if (instance === null) return null;
    return this.#states.get(addressKey({ workspace, instance })) ?? this.#catchUp({ workspace, instance });
  }

  async need({ workspace, instance }: InstanceAddress): Promise<InstanceState> {
    return (await this.find(workspace, instance)) ?? notFound(instance);
  }

  /** With everything that any replica has recorded. */
  async current(address: InstanceAddress): Promise<InstanceState> {
    return (await this.#catchUp(address)) ?? notFound(address.instance);
  }

  async change(address: InstanceAddress, command: InstanceCommand, provenance: Provenance): Promise<InstanceState> {
    for (;;) {
      const state = await this.current(address);
      const events = decideInstance(state, command);
      if (events.length === 0) return state;
      const appended = await this.#store.appender.append({
        address: { workspace: state.workspace, instance: state.instance, instantiation: null },
        version: state.version + 1,
        instanceVersion: state.version,
        provenance,
        events,
      });
      if (Array.isArray(appended)) return this.recorded(state, appended);
    }
  }

  /** The state after further events of the instance's own stream. */
  recorded(before: InstanceState | null, events: readonly RecordedEvent[]): InstanceState {
    const state = events.reduce<InstanceState | null>(evolveInstance, before) as InstanceState;
    const key = addressKey(state);
    if (state.version > (this.#states.get(key)?.version ?? 0)) this.#states.set(key, state);
    return state;
  }

  async #catchUp({ workspace, instance }: InstanceAddress): Promise<InstanceState | null> {
    const known = this.#states.get(addressKey({ workspace, instance })) ?? null;
    const events = await this.#store.log.stream({ workspace, instance, instantiation: null }, known?.version ?? 0);
    return known || events.length > 0 ? this.recorded(known, events) : null;
  }
}

function notFound(key: string): never {
  throw new Refusal("NOT_FOUND", `there is no instance ${quote(key)}`, { key: key.slice(0, 200) });
}
