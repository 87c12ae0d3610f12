import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";
import { LARGEST_WEIGHT } from "../../core/model/values.js";

const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
/** Writers of both formats put this, or more, where there is no bound, and solvers take it so. */
const NO_BOUND = 1e20;

export const NO_INTEGERS =
  "integer and binary variables are not supported: a linear program's variables are continuous";
export const NO_QUADRATICS = "quadratic terms are not supported: a linear program has only linear ones";

/** A model's file, with what both formats share: numbers, and refusals that give the line, counted from 1. */
export class ModelText {
  readonly name: string;
  readonly lines: readonly string[];

  constructor(text: string, name: string) {
    this.name = name;
    this.lines = text.split(/\r\n|\r|\n/);
  }

  /** The last line that is not blank. */
  get lastLine(): number {
    return Math.max(1, this.lines.findLastIndex((line) => line.trim() !== "") + 1);
  }

  place(line: number): Place {
    return { label: `${this.name} line ${line}`.trim(), line };
  }

  refusal(line: number, fault: string, key?: string): Refusal {
    return badInput(fault, { key, place: this.place(line) });
  }

  number(field: string, line: number): number {
    const value = this.#decimal(field, line);
    if (Math.abs(value) <= LARGEST_WEIGHT) return value;
    throw this.refusal(line, `the number ${quote(field)} is beyond the largest size of ${LARGEST_WEIGHT}`);
  }

  /** As `number`, but it may be infinite. */
  bound(field: string, line: number): number {
    if (!INFINITY.test(field) && Math.abs(this.#decimal(field, line)) < NO_BOUND) return this.number(field, line);
    return field.startsWith("-") ? -Infinity : Infinity;
  }

  #decimal(field: string, line: number): number {
    const digits = DECIMAL.exec(field)?.[1];
    if (!digits) throw this.refusal(line, `${quote(field)} is not a number`);
    const value = Number(field.replace(/d/i, "e"));
    if (value === 0 && /[1-9]/.test(digits)) throw this.refusal(line, `the number ${quote(field)} is too close to 0`);
    return value + 0; // turns -0 into 0
  }
}
