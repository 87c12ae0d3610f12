import type { PbfReader } from "pbf";
import type { Tags } from "./osm-file.js";
import { eachInnerField } from "./pbf-blocks.js";

const LENGTH_DELIMITED = 2;

/** A block's table of strings. Each is decoded when it is first used. */
export class StringTable {
  readonly #reader: PbfReader;
  readonly #starts: number[] = [];
  readonly #strings: (string | undefined)[] = [];

  constructor(reader: PbfReader) {
    this.#reader = reader;
  }

  /** Takes the table at which the reader stands. */
  read(): void {
    const reader = this.#reader;
    eachInnerField(reader, () => {
      if (reader.type !== LENGTH_DELIMITED) throw new Error("the table of strings holds something else");
      this.#starts.push(reader.pos);
      this.#strings.push(undefined);
    });
  }

  at(index: number): string {
    if (!(index < this.#starts.length)) throw new Error("a tag is not in its block's table of strings");
    this.#strings[index] ??= this.#decode(this.#starts[index]);
    return this.#strings[index];
  }

  #decode(start: number): string {
    const reader = this.#reader;
    const resumeAt = reader.pos;
    reader.pos = start;
    const text = reader.readString();
    reader.pos = resumeAt;
    return text;
  }
}

/** The tags of one element after another. Most elements are no roads, so no value is decoded until it is asked for. */
export class PbfTags implements Tags {
  size = 0;
  readonly #strings: StringTable;
  readonly #keys: string[] = [];
  readonly #values: number[] = [];

  constructor(strings: StringTable) {
    this.#strings = strings;
  }

  add(key: number, value: number): void {
    this.#keys[this.size] = this.#strings.at(key);
    this.#values[this.size++] = value;
  }

  /** Of a repeated key the last counts, as in XML. */
  get(key: string): string | undefined {
    for (let at = this.size - 1; at >= 0; at--) if (this.#keys[at] === key) return this.#strings.at(this.#values[at]);
    return undefined;
  }
}
