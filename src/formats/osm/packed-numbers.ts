import type { PbfReader } from "pbf";
import { grown } from "../../core/algorithms/grown.js";

/** Up to here the difference of two ids, which is written doubled, is decoded exactly. */
export const LARGEST_ID = 2 ** 51 - 1;

/** A repeated field of whole numbers, in scratch space that serves one message after another. */
export class PackedNumbers {
  values = new Float64Array(64);
  length = 0;

  read(reader: PbfReader): void {
    const end = this.#reserve(reader);
    while (reader.pos < end) this.values[this.length++] = reader.readVarint();
  }

  /** Lists of ids and positions hold the difference from each to the next. */
  readDifferences(reader: PbfReader): void {
    const end = this.#reserve(reader);
    const { values } = this;
    let { length } = this;
    for (let sum = length > 0 ? values[length - 1] : 0; reader.pos < end; values[length++] = sum) {
      sum += reader.readSVarint();
      if (Math.abs(sum) > LARGEST_ID) throw new Error("an id or a position is too large");
    }
    this.length = length;
  }

  /** Gives where the field ends. Each number takes at least a byte. */
  #reserve(reader: PbfReader): number {
    const end = reader.readPackedEnd();
    if (end > reader.length) throw new Error("a list is longer than its block");
    const most = this.length + end - reader.pos;
    if (most > this.values.length) this.values = grown(this.values, most);
    return end;
  }
}

export function checkSameLength(some: PackedNumbers, others: PackedNumbers): void {
  if (some.length !== others.length) throw new Error("lists that go together differ in length");
}
