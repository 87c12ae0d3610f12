import { grown } from "../../core/algorithms/grown.js";
import { distinctKeys, type Keys } from "../../core/model/keys.js";

const ZERO = "0".charCodeAt(0);
const BILLION = 1e9;
const LONGEST_ID = 17;

/** Spells millions of keys that are known to be distinct, without making a string of each. */
export class KeySpeller {
  #text: Uint16Array;
  readonly #start: Int32Array;
  #count = 0;
  #length = 0;

  /** `room` is about how long all the keys are together. */
  constructor(count: number, room: number) {
    this.#text = new Uint16Array(room);
    this.#start = new Int32Array(count + 1);
  }

  writeText(text: string): void {
    this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) this.#text[this.#length++] = text.charCodeAt(at);
  }

  writeId(id: number): void {
    if (id < 0) this.writeText("-");
    this.#reserve(LONGEST_ID);
    const billions = Math.floor(Math.abs(id) / BILLION);
    if (billions > 0) this.#writeDigits(billions | 0, 1);
    this.#writeDigits((Math.abs(id) - billions * BILLION) | 0, billions > 0 ? 9 : 1);
  }

  /** Writes a key that another speller has ended. */
  copy(other: KeySpeller, index: number): void {
    const from = other.#start[index];
    const to = other.#start[index + 1];
    this.#reserve(to - from);
    const source = other.#text;
    const text = this.#text;
    for (let at = from, length = this.#length; at < to; at++) text[length++] = source[at];
    this.#length += to - from;
  }

  lengthOf(index: number): number {
    return this.#start[index + 1] - this.#start[index];
  }

  endKey(): void {
    this.#start[++this.#count] = this.#length;
  }

  finish(): Keys {
    return distinctKeys(this.#text.subarray(0, this.#length), this.#start);
  }

  #writeDigits(number: number, fewest: number): void {
    let count = 1;
    for (let rest = number; rest >= 10; rest = (rest / 10) | 0) count++;
    const first = this.#length;
    this.#length += Math.max(count, fewest);
    for (let at = this.#length - 1, rest = number; at >= first; at--, rest = (rest / 10) | 0) {
      this.#text[at] = ZERO + (rest % 10);
    }
  }

  #reserve(more: number): void {
    if (this.#length + more > this.#text.length) this.#text = grown(this.#text, this.#length + more);
  }
}

export function spellIds(count: number, idAt: (index: number) => number): KeySpeller {
  const speller = new KeySpeller(count, 11 * count + LONGEST_ID);
  for (let index = 0; index < count; index++) {
    speller.writeId(idAt(index));
    speller.endKey();
  }
  return speller;
}
