/** A set of small whole numbers that gives up its lowest first: a bit for each, and a bit for each word in use. */
export class AscendingQueue {
  readonly #words: Int32Array;
  readonly #usedWords: Int32Array;
  /** No earlier entry of `#usedWords` has a bit set. */
  #firstUsed: number;

  constructor(bound: number) {
    this.#words = new Int32Array((bound >>> 5) + 1);
    this.#usedWords = new Int32Array((bound >>> 10) + 1);
    this.#firstUsed = this.#usedWords.length;
  }

  add(member: number): void {
    const group = member >>> 10;
    this.#words[member >>> 5] |= 1 << member;
    this.#usedWords[group] |= 1 << (member >>> 5);
    if (group < this.#firstUsed) this.#firstUsed = group;
  }

  /** -1 where the set is empty. */
  takeLowest(): number {
    const usedWords = this.#usedWords;
    while (this.#firstUsed < usedWords.length && usedWords[this.#firstUsed] === 0) this.#firstUsed++;
    const group = this.#firstUsed;
    if (group === usedWords.length) return -1;
    const word = (group << 5) | lowestBit(usedWords[group]);
    const bits = this.#words[word];
    this.#words[word] = bits & (bits - 1);
    if (this.#words[word] === 0) usedWords[group] ^= 1 << word;
    return (word << 5) | lowestBit(bits);
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
