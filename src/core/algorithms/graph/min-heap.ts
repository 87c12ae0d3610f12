import { grown } from "../grown.js";

/** A four-way heap of whole numbers by key. To lower a key, push the item again and skip its stale entry later. */
export class MinHeap {
  size = 0;
  #keys = new Float64Array(64);
  #items = new Int32Array(64);

  /** Infinity where the heap is empty. */
  get minKey(): number {
    return this.size > 0 ? this.#keys[0] : Infinity;
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    let at = this.size++;
    if (at === this.#keys.length) this.#grow();
    const keys = this.#keys;
    const items = this.#items;
    while (at > 0) {
      const parent = (at - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  /** Removes and returns the item with the least key. The heap must not be empty. */
  pop(): number {
    const keys = this.#keys;
    const items = this.#items;
    const top = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 4 * at + 1) {
      // Comparisons are added rather than branched on, because no processor can predict them.
      let least = child;
      if (child + 3 < size) {
        const left = child + +(keys[child + 1] < keys[child]);
        const right = child + 2 + +(keys[child + 3] < keys[child + 2]);
        least = left + (right - left) * +(keys[right] < keys[left]);
      } else {
        for (let other = child + 1; other < size; other++) if (keys[other] < keys[least]) least = other;
      }
      if (keys[least] >= key) break;
      keys[at] = keys[least];
      items[at] = items[least];
      at = least;
    }
    keys[at] = key;
    items[at] = items[size];
    return top;
  }

  #grow(): void {
    this.#keys = grown(this.#keys, this.size);
    this.#items = grown(this.#items, this.size);
  }
}
