import { grown } from "../algorithms/grown.js";

/** Ids that differ only in their last bits take neighbouring slots, as maps list such ids together. */
const RUN = 8;
/** Odd, so that probing reaches every slot, and longer than a run, so that it steps over one. */
const PROBE_STEP = RUN + 1;

/** Numbers distinct OpenStreetMap ids from 0. They may be negative or exceed 32 bits, and be too many for a Map. */
export class IdIndex {
  count = 0;
  #ids = new Float64Array(16);
  /** Open-addressed, with each id's number plus 1. */
  #slots = new Int32Array(64);

  idAt(index: number): number {
    return this.#ids[index];
  }

  /** -1 where it was never added. */
  indexOf(id: number): number {
    return this.#slots[this.#slotOf(id)] - 1;
  }

  /** The id's number. An id that is new takes the next one. */
  intern(id: number): number {
    const slot = this.#slotOf(id);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    if (this.count === this.#ids.length) this.#ids = grown(this.#ids, this.count + 1);
    this.#ids[this.count] = id;
    this.#slots[slot] = ++this.count;
    if (2 * this.count > this.#slots.length) this.#rehash();
    return this.count - 1;
  }

  #slotOf(id: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hashOf(id) & mask;
    while (slots[slot] > 0 && this.#ids[slots[slot] - 1] !== id) slot = (slot + PROBE_STEP) & mask;
    return slot;
  }

  #rehash(): void {
    const slots = new Int32Array(2 * this.#slots.length);
    const mask = slots.length - 1;
    for (let index = 0; index < this.count; index++) {
      let slot = hashOf(this.#ids[index]) & mask;
      while (slots[slot] > 0) slot = (slot + PROBE_STEP) & mask;
      slots[slot] = index + 1;
    }
    this.#slots = slots;
  }
}

function hashOf(id: number): number {
  const low = id | 0;
  const mixed = Math.imul((low & -RUN) ^ Math.imul((id / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
  const spread = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return (spread ^ (spread >>> 16)) + (low & (RUN - 1));
}
