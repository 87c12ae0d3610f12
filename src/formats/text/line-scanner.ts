import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";
import { LARGEST_WEIGHT } from "../../core/model/values.js";
import { overLimit } from "../read-limits.js";
import { LINE_FEED, linePlace, type TextFile } from "./text-file.js";

export const PLAIN_DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
export const INFINITY = /^[+-]?(?:inf|infinity|∞)$/i;

const SPACE = 0x20;
const POINT = 0x2e;
const ZERO = 0x30;
const LONGEST_FIELD = 2 ** 20;
/** A whole number of up to 15 digits and each of these is exact as a double, so their quotient is rounded once. */
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const EXACT_DIGITS = 15;

/** Reads lines of fields parted by spaces and tabs, straight from the bytes. Between calls it rests on a field. */
export class LineScanner {
  line = 0;
  readonly #file: TextFile;
  readonly #bytes: Buffer;
  readonly #closer: number;
  #at = 0;

  /** A line's fields end early at its `closer`, even one that touches the last of them. */
  constructor(file: TextFile, closer = "\n") {
    this.#file = file;
    this.#bytes = file.bytes;
    this.#closer = closer.charCodeAt(0);
  }

  get place(): Place {
    return linePlace(this.#file, Math.max(this.line, 1));
  }

  /** The next field's first byte. */
  get initial(): number {
    return this.#byteAt(this.#at);
  }

  get hasField(): boolean {
    return !this.#endsField(this.initial);
  }

  /** Leaves what is left of this line for the next that is not blank. False at the file's end. */
  nextLine(): boolean {
    do {
      let at = this.#at;
      if (this.line > 0) while (this.#byteAt(at++) !== LINE_FEED);
      if (at >= this.#bytes.length) return false;
      this.line++;
      this.#restFrom(at);
    } while (this.initial === LINE_FEED);
    return true;
  }

  /** Passes the next field if it is the one character with this code. */
  takes(code: number): boolean {
    if (this.initial !== code || !this.#endsField(this.#byteAt(this.#at + 1))) return false;
    this.#restFrom(this.#at + 1);
    return true;
  }

  skipField(): void {
    this.#restFrom(this.#fieldEnd());
  }

  /** Empty where the line has no more. */
  word(): string {
    return this.#textUpTo(this.#fieldEnd());
  }

  restOfLine(): string {
    const end = this.#bytes.indexOf(LINE_FEED, this.#at);
    return this.#textUpTo(end < 0 ? this.#bytes.length : end).trim();
  }

  /** `role` names the field in a refusal. */
  wholeNumber(role: string): number {
    let at = this.#at;
    let value = 0;
    let byte = this.#byteAt(at);
    for (; byte >= ZERO && byte <= ZERO + 9; byte = this.#byteAt(++at)) value = 10 * value + (byte - ZERO);
    if (at === this.#at || !this.#endsField(byte)) throw this.#unfit(role, this.word(), "a whole number");
    this.#restFrom(at);
    return value;
  }

  /** Correctly rounded, and infinite only where it says so in words. NaN where the line has no more. */
  number(role: string): number {
    let at = this.#at;
    let value = 0;
    let point = -1;
    let byte = this.#byteAt(at);
    for (; ; byte = this.#byteAt(++at)) {
      if (byte >= ZERO && byte <= ZERO + 9) value = 10 * value + (byte - ZERO);
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    const digits = at - this.#at - (point < 0 ? 0 : 1);
    if (digits === 0 || digits > EXACT_DIGITS || !this.#endsField(byte)) {
      return this.hasField ? this.#writtenOut(role) : Number.NaN;
    }
    this.#restFrom(at);
    return point < 0 ? value : value / POWERS_OF_TEN[at - point - 1];
  }

  /** A number as it is written. */
  decimal(role: string): string {
    const word = this.word();
    if (!PLAIN_DECIMAL.test(word)) throw this.#unfit(role, word, "a number");
    return word;
  }

  /** Refuses what is left of the line, other than its closer. */
  endLine(): void {
    while (this.initial === this.#closer && this.initial !== LINE_FEED) this.#restFrom(this.#at + 1);
    if (this.initial !== LINE_FEED) throw this.refusal(`${quote(this.restOfLine())} is more than this line may hold`);
  }

  refusal(fault: string): Refusal {
    return badInput(fault, { place: this.place });
  }

  #writtenOut(role: string): number {
    const word = this.word();
    if (INFINITY.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
    if (!PLAIN_DECIMAL.test(word)) throw this.#unfit(role, word, "a number");
    if (Number.isFinite(Number(word))) return Number(word);
    throw this.refusal(`${role} ${quote(word)} is beyond the largest size of ${LARGEST_WEIGHT}`);
  }

  #unfit(role: string, word: string, wanted: string): Refusal {
    return this.refusal(word === "" ? `the ${role} is missing` : `${role} ${quote(word)} is not ${wanted}`);
  }

  #byteAt(at: number): number {
    return at < this.#bytes.length ? this.#bytes[at] : LINE_FEED;
  }

  #endsField(byte: number): boolean {
    return byte <= SPACE || byte === this.#closer;
  }

  #fieldEnd(): number {
    let end = this.#at;
    while (!this.#endsField(this.#byteAt(end))) end++;
    return end;
  }

  #textUpTo(end: number): string {
    if (end - this.#at > LONGEST_FIELD) throw overLimit(this.place, LONGEST_FIELD, "bytes in one field");
    const text = this.#bytes.toString("utf8", this.#at, end);
    this.#restFrom(end);
    return text;
  }

  #restFrom(start: number): void {
    let at = start;
    for (let byte = this.#byteAt(at); byte <= SPACE && byte !== LINE_FEED; ) byte = this.#byteAt(++at);
    this.#at = at;
  }
}
