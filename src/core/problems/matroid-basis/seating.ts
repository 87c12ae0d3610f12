import type { IndependentSet } from "../../algorithms/greedy/ground-set.js";
import type { Transversal } from "./transversal.js";

const NONE = -1;

/** A growing set of elements that each hold a slot. A newcomer moves others along a shortest augmenting path. */
export class Seating implements IndependentSet {
  /** Meaningful for the elements of the set. */
  readonly slotOf: Int32Array;
  readonly #transversal: Transversal;
  readonly #holder: Int32Array;
  /** The element that would move into a slot. After a failed search it stays set: that slot can never come free. */
  readonly #claimant: Int32Array;
  readonly #claimed: Int32Array;

  constructor(transversal: Transversal) {
    const slotCount = transversal.slots.count;
    this.slotOf = new Int32Array(transversal.first.length - 1);
    this.#transversal = transversal;
    this.#holder = new Int32Array(slotCount).fill(NONE);
    this.#claimant = new Int32Array(slotCount).fill(NONE);
    this.#claimed = new Int32Array(slotCount);
  }

  clear(): void {
    this.#holder.fill(NONE);
    this.#claimant.fill(NONE);
  }

  copy(other: Seating): void {
    this.slotOf.set(other.slotOf);
    this.#holder.set(other.#holder);
    this.#claimant.set(other.#claimant);
  }

  /** For elements that are known to be independent of the set. */
  addAll(elements: Int32Array): this {
    if (!elements.every((element) => this.add(element))) throw new Error("Independent elements found no slots");
    return this;
  }

  add(element: number): boolean {
    const { first, slot: slots } = this.#transversal;
    const claimant = this.#claimant;
    const claimed = this.#claimed;
    let count = 0;
    for (let next = -1; next < count; next++) {
      const mover = next < 0 ? element : this.#holder[claimed[next]];
      for (let at = first[mover]; at < first[mover + 1]; at++) {
        const slot = slots[at];
        if (claimant[slot] !== NONE) continue;
        claimant[slot] = mover;
        claimed[count++] = slot;
        if (this.#holder[slot] !== NONE) continue;
        this.#moveUp(element, slot);
        while (count > 0) claimant[claimed[--count]] = NONE;
        return true;
      }
    }
    return false;
  }

  /** The members that adding any of these elements could move. */
  movableBy(elements: Iterable<number>): Int32Array {
    const { first, slot } = this.#transversal;
    const reached = new Set(elements);
    const starts = reached.size;
    for (const mover of reached) {
      for (let at = first[mover]; at < first[mover + 1]; at++) {
        if (this.#holder[slot[at]] !== NONE) reached.add(this.#holder[slot[at]]);
      }
    }
    return Int32Array.from(reached).subarray(starts);
  }

  #moveUp(newcomer: number, freeSlot: number): void {
    for (let slot = freeSlot, mover = NONE; mover !== newcomer; ) {
      mover = this.#claimant[slot];
      const vacated = this.slotOf[mover];
      this.#holder[slot] = mover;
      this.slotOf[mover] = slot;
      slot = vacated;
    }
  }
}
