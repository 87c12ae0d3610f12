const LONGEST_FOR_INSERTION = 48;
const SHORTEST_FOR_WIDE_DIGITS = 2048;
const [NARROW_DIGIT, WIDE_DIGIT] = [8, 11];
const [LOW_WORD, HIGH_WORD] = [0, 1];

/**
 * A stable radix sort of elements by their costs, in linear time. It sorts by each double's high word, which nearly
 * always decides, and by the low word only within the runs that are then still out of order.
 */
export class CostSorter {
  /** Each element's cost, for the caller to fill in. None may be NaN. */
  readonly cost: Float64Array;
  readonly #words: Int32Array;
  readonly #key: Int32Array;
  readonly #spareKey: Int32Array;
  readonly #spareOrder: Int32Array;
  readonly #next = new Int32Array(1 << WIDE_DIGIT);

  constructor(elementCount: number) {
    this.cost = new Float64Array(elementCount);
    this.#words = new Int32Array(this.cost.buffer);
    this.#key = new Int32Array(elementCount);
    this.#spareKey = new Int32Array(elementCount);
    this.#spareOrder = new Int32Array(elementCount);
  }

  /** Sorts the first `count` of the distinct elements in `order`. */
  sort(order: Int32Array, count: number): void {
    if (count <= LONGEST_FOR_INSERTION) {
      this.#sortByInsertion(order, 0, count);
      return;
    }
    this.#sortByWord(order, 0, count, HIGH_WORD);
    const key = this.#key;
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && key[end] === key[start]) end++;
      if (end - start <= LONGEST_FOR_INSERTION) this.#sortByInsertion(order, start, end);
      else if (!this.#isSorted(order, start, end)) this.#sortByWord(order, start, end, LOW_WORD);
    }
  }

  #sortByInsertion(order: Int32Array, start: number, end: number): void {
    const { cost } = this;
    for (let next = start + 1; next < end; next++) {
      const element = order[next];
      const own = cost[element];
      let at = next;
      for (; at > start && cost[order[at - 1]] > own; at--) order[at] = order[at - 1];
      order[at] = element;
    }
  }

  #isSorted(order: Int32Array, start: number, end: number): boolean {
    const { cost } = this;
    for (let at = start + 1; at < end; at++) if (cost[order[at - 1]] > cost[order[at]]) return false;
    return true;
  }

  /** Leaves the keys beside their elements, in order. */
  #sortByWord(order: Int32Array, start: number, end: number, word: number): void {
    const varying = this.#readKeys(order, start, end, word);
    const bits = end - start < SHORTEST_FOR_WIDE_DIGITS ? NARROW_DIGIT : WIDE_DIGIT;
    const mask = (1 << bits) - 1;
    let [key, spareKey, sorted, spare]: Int32Array[] = [this.#key, this.#spareKey, order, this.#spareOrder];
    for (let shift = 0; shift < 32; shift += bits) {
      if (((varying >>> shift) & mask) === 0) continue;
      const next = this.#bucketStarts(key, start, end, shift, mask);
      for (let at = start; at < end; at++) {
        const to = next[(key[at] >>> shift) & mask]++;
        spareKey[to] = key[at];
        spare[to] = sorted[at];
      }
      [key, spareKey, sorted, spare] = [spareKey, key, spare, sorted];
    }
    if (sorted === order) return;
    order.set(sorted.subarray(start, end), start);
    this.#key.set(key.subarray(start, end), start);
  }

  /** Makes keys that rise with the cost when read without sign, and returns the bits in which some differ. */
  #readKeys(order: Int32Array, start: number, end: number, word: number): number {
    const { cost } = this;
    const words = this.#words;
    const key = this.#key;
    const signBit = word === HIGH_WORD ? 1 << 31 : 0;
    let varying = 0;
    for (let at = start; at < end; at++) {
      const element = order[at];
      // -0 is not below 0, so it gets the key of 0.
      key[at] = cost[element] < 0 ? ~words[2 * element + word] : words[2 * element + word] | signBit;
      varying |= key[at] ^ key[start];
    }
    return varying;
  }

  #bucketStarts(key: Int32Array, start: number, end: number, shift: number, mask: number): Int32Array {
    const next = this.#next.fill(0, 0, mask + 1);
    for (let at = start; at < end; at++) next[(key[at] >>> shift) & mask]++;
    for (let digit = 0, first = start; digit <= mask; digit++) {
      const size = next[digit];
      next[digit] = first;
      first += size;
    }
    return next;
  }
}
