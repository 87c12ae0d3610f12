import { grown } from "../../core/algorithms/grown.js";
import { IdIndex } from "../../core/maps/id-index.js";

const PAGE_BITS = 5;
const PAGE = 2 ** PAGE_BITS;

/** The most ids whose entries all fit in 32 bits, however far apart they lie. */
export const MOST_IDS = 2 ** (32 - PAGE_BITS);

/**
 * A set of ids, as a word of bits for each run of 32 that holds any. Maps give neighbours consecutive ids and list them
 * together, so most calls find their word without a search. An id's entry is its word's number and then its bit's.
 */
export class IdSet {
  count = 0;
  readonly #pages = new IdIndex();
  #words = new Int32Array(16);
  /** How many ids the words before each hold. */
  #before = new Int32Array(0);
  #lastPage = Number.NaN;
  #lastWord = -1;

  /** Gives the id's entry. */
  add(id: number): number {
    const page = Math.floor(id / PAGE);
    if (page !== this.#lastPage || this.#lastWord < 0) {
      this.#lastPage = page;
      this.#lastWord = this.#pages.intern(page);
      if (this.#lastWord === this.#words.length) this.#words = grown(this.#words, this.#lastWord + 1);
    }
    const word = this.#lastWord;
    const bit = (id - page * PAGE) | 0;
    this.count += (~this.#words[word] >>> bit) & 1;
    this.#words[word] |= 1 << bit;
    return (word << PAGE_BITS) | bit;
  }

  /** Adds the id, and says whether it was new. */
  addIfNew(id: number): boolean {
    const known = this.count;
    this.add(id);
    return this.count > known;
  }

  /** Numbers the ids from 0, and lists them so. None may be added afterwards. */
  close(): Float64Array {
    const ids = new Float64Array(this.count);
    this.#before = new Int32Array(this.#pages.count);
    for (let word = 0, number = 0; word < this.#pages.count; word++) {
      this.#before[word] = number;
      for (let rest = this.#words[word]; rest !== 0; rest &= rest - 1) {
        ids[number++] = this.#pages.idAt(word) * PAGE + 31 - Math.clz32(rest & -rest);
      }
    }
    return ids;
  }

  numberOfEntry(entry: number): number {
    const word = entry >>> PAGE_BITS;
    return this.#before[word] + bitCount(this.#words[word] & ~(-1 << (entry & (PAGE - 1))));
  }

  /** -1 where it was never added. */
  numberOf(id: number): number {
    const page = Math.floor(id / PAGE);
    if (page !== this.#lastPage) {
      this.#lastPage = page;
      this.#lastWord = this.#pages.indexOf(page);
    }
    const word = this.#lastWord;
    const bit = (id - page * PAGE) | 0;
    return word >= 0 && (this.#words[word] >>> bit) & 1 ? this.numberOfEntry((word << PAGE_BITS) | bit) : -1;
  }
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
