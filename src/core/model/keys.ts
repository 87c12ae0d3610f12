import { grown } from "../algorithms/grown.js";

/**
 * Distinct keys, numbered from 0, in flat arrays that move between threads and to disk as they are.
 * The keys "1", "2", … up to `count` are common enough to take no space: their `spelled` is null.
 */
export interface Keys {
  readonly count: number;
  readonly spelled: Spelled | null;
}

interface Spelled {
  /** All keys' UTF-16 code units; key `i` runs from `start[i]` to `start[i + 1]`. */
  text: Uint16Array;
  start: Int32Array;
  /** An open-addressed table of index + 1. It is stored with instances, so `hash` can never change. */
  slots: Int32Array;
}

const POSITION = /^[1-9]\d{0,9}$/;

export function numberedKeys(count: number): Keys {
  return { count, spelled: null };
}

export function keyAt({ spelled }: Keys, index: number): string {
  return spelled ? spelledAt(spelled, index) : String(index + 1);
}

const REMEMBERED = 16_384;
const readers = new WeakMap<Keys, (index: number) => string>();

/** `keyAt` with a memory of some thousand keys, since one solution mostly names the items that the last one did. */
export function keyReader(keys: Keys): (index: number) => string {
  let reader = readers.get(keys);
  if (reader) return reader;
  const indices = new Int32Array(Math.min(keys.count, REMEMBERED)).fill(-1);
  const texts = new Array<string>(indices.length).fill("");
  reader = (index) => {
    const slot = index & (REMEMBERED - 1);
    if (indices[slot] !== index) texts[slot] = keyAt(keys, index);
    indices[slot] = index;
    return texts[slot];
  };
  readers.set(keys, reader);
  return reader;
}

/** -1 where there is no such key. */
export function indexOfKey({ count, spelled }: Keys, key: string): number {
  if (spelled) return spelled.slots[slotOf(spelled, key)] - 1;
  return POSITION.test(key) && Number(key) <= count ? Number(key) - 1 : -1;
}

/** Keys that are known to differ, laid out as in `Spelled`. */
export function distinctKeys(text: Uint16Array, start: Int32Array): Keys {
  const count = start.length - 1;
  const size = 2 ** Math.ceil(Math.log2(2 * count + 1));
  return { count, spelled: { text, start, slots: slotsFor(text, start, count, size) } };
}

export class KeysBuilder implements Keys {
  count: number;
  spelled: Spelled | null = null;

  /** Starts with the keys "1" to `numbered`. */
  constructor(numbered = 0) {
    this.count = numbered;
  }

  /** Starts with these keys, and leaves them as they are. */
  static from({ count, spelled }: Keys): KeysBuilder {
    const builder = new KeysBuilder(count);
    builder.spelled = spelled && {
      text: spelled.text.slice(),
      start: spelled.start.slice(),
      slots: spelled.slots.slice(),
    };
    return builder;
  }

  /** The key's index. A key that is new takes the next one. */
  intern(key: string): number {
    if (this.spelled) return this.#internSpelled(this.spelled, key);
    const index = indexOfKey(this, key);
    if (index >= 0) return index;
    if (key === String(this.count + 1)) return this.count++;
    return this.#internSpelled(this.#spellOut(), key);
  }

  /** As `intern(String(position))`, for a position from 1. */
  internPosition(position: number): number {
    if (this.spelled || position > this.count + 1) return this.intern(String(position));
    return position > this.count ? this.count++ : position - 1;
  }

  finish(): Keys {
    const { count, spelled } = this;
    if (!spelled) return numberedKeys(count);
    const { text, start, slots } = spelled;
    return { count, spelled: { text: text.slice(0, start[count]), start: start.slice(0, count + 1), slots } };
  }

  #spellOut(): Spelled {
    const spelled = { text: new Uint16Array(64), start: new Int32Array(16), slots: new Int32Array(16) };
    const numbered = this.count;
    this.spelled = spelled;
    this.count = 0;
    for (let position = 1; position <= numbered; position++) this.#internSpelled(spelled, String(position));
    return spelled;
  }

  #internSpelled(spelled: Spelled, key: string): number {
    const slot = slotOf(spelled, key);
    if (spelled.slots[slot] > 0) return spelled.slots[slot] - 1;
    const index = this.count++;
    const from = spelled.start[index];
    spelled.text = grown(spelled.text, from + key.length);
    spelled.start = grown(spelled.start, index + 2);
    for (let i = 0; i < key.length; i++) spelled.text[from + i] = key.charCodeAt(i);
    spelled.start[index + 1] = from + key.length;
    spelled.slots[slot] = index + 1;
    if (2 * this.count > spelled.slots.length) {
      spelled.slots = slotsFor(spelled.text, spelled.start, this.count, 2 * spelled.slots.length);
    }
    return index;
  }
}

function spelledAt({ text, start }: Spelled, index: number): string {
  return Reflect.apply(String.fromCharCode, null, text.subarray(start[index], start[index + 1]));
}

/** The slot that holds the key, or the empty one where it belongs. */
function slotOf({ text, start, slots }: Spelled, key: string): number {
  const mask = slots.length - 1;
  let state = HASH_START;
  for (let i = 0; i < key.length; i++) state = hash(state, key.charCodeAt(i));
  for (let slot = state & mask; ; slot = (slot + 1) & mask) {
    const index = slots[slot] - 1;
    if (index < 0) return slot;
    const from = start[index];
    if (start[index + 1] - from !== key.length) continue;
    let same = 0;
    while (same < key.length && text[from + same] === key.charCodeAt(same)) same++;
    if (same === key.length) return slot;
  }
}

/** All keys are hashed before any is placed, so that the processor can wait for several slots at once. */
function slotsFor(text: Uint16Array, start: Int32Array, count: number, size: number): Int32Array {
  const [slots, home] = [new Int32Array(size), new Int32Array(count)];
  const mask = slots.length - 1;
  for (let index = 0; index < count; index++) {
    let state = HASH_START;
    for (let i = start[index]; i < start[index + 1]; i++) state = hash(state, text[i]);
    home[index] = state & mask;
  }
  for (let index = 0; index < count; index++) {
    let slot = home[index];
    while (slots[slot] > 0) slot = (slot + 1) & mask;
    slots[slot] = index + 1;
  }
  return slots;
}

const HASH_START = 0x2545f491;

function hash(state: number, codeUnit: number): number {
  const mixed = Math.imul(state ^ codeUnit, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
