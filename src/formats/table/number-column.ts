import { badInput, quote, type Refusal } from "../../core/model/refusal.js";
import { LARGEST_WEIGHT } from "../../core/model/values.js";
import { INFINITY, PLAIN_DECIMAL } from "../text/line-scanner.js";
import { cellOf, type Row, type Table } from "./table.js";
import type { WeightWords } from "./weight-words.js";

type Mark = "point" | "comma";

const WHOLE = /^-?\d+$/;
/** Groups of three digits, all parted alike: by a space, an apostrophe or the mark that is not the decimal one. */
const FORMS: Record<Mark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const LONGEST_NUMBER = 1000;

/** Reads one column's numbers, with the one decimal mark that its cells tell. */
export class NumberColumn {
  readonly #table: Table;
  readonly #column: number;
  readonly #noun: string;
  readonly #words: WeightWords | undefined;
  #mark: Mark | null = null;
  /** What settled the mark, for a refusal to cite. */
  #evidence = "decimalComma says";
  #searched = false;

  /** `noun` is what a refusal calls a cell, and `role` what the column is reported as. */
  constructor(table: Table, column: number, noun: string, words?: WeightWords, role = noun) {
    table.header.use(role, column);
    this.#words = words;
    this.#table = table;
    this.#column = column;
    this.#noun = noun;
    if (table.decimalComma !== null) this.#mark = table.decimalComma ? "comma" : "point";
  }

  /** NaN for an empty cell. Infinite only where the cell says so in words. */
  read(row: Row): number {
    const cell = cellOf(row, this.#column);
    if (cell === "") return Number.NaN;
    const number = this.#parse(cell, row);
    if (Number.isFinite(number) || INFINITY.test(cell)) return number;
    throw this.#refusal(row, `is beyond the largest size of ${LARGEST_WEIGHT}`);
  }

  #parse(cell: string, row: Row): number {
    const worded = this.#words?.weightOf(cell);
    if (worded !== undefined) return worded;
    if (WHOLE.test(cell)) return Number(cell);
    if ((this.#mark === "point" || row.typed?.[this.#column]) && PLAIN_DECIMAL.test(cell)) return Number(cell);
    const [point, comma] = readings(cell);
    if (point === null && comma === null) {
      if (INFINITY.test(cell)) return cell.startsWith("-") ? -Infinity : Infinity;
      const advice = /^\p{L}/u.test(cell) && this.#words?.advice(this.#otherCells());
      throw this.#refusal(row, advice ? `is not a number: ${advice}` : "is not a number");
    }
    if (point === comma) return point as number;
    if (!this.#mark && !this.#learnFrom(row)) this.#search();
    if (!this.#mark) {
      if (!/[,，]/.test(cell) && !this.#table.pointMayGroup) return point as number;
      throw this.#refusal(row, `is ambiguous: set decimalComma to true for ${comma}, or to false for ${point}`);
    }
    const value = this.#mark === "point" ? point : comma;
    if (value !== null) return value;
    throw this.#refusal(
      row,
      `is not a number with a decimal ${this.#mark}, which this column has, as ${this.#evidence}`,
    );
  }

  *#otherCells(): Generator<string> {
    for (const row of this.#table.rows()) {
      const cell = cellOf(row, this.#column);
      if (cell !== "" && !isNumber(cell)) yield cell;
    }
  }

  /** A cell tells the mark if it is a number by only one of the two. */
  #learnFrom(row: Row): boolean {
    if (row.typed?.[this.#column]) return false;
    const cell = cellOf(row, this.#column);
    const [point, comma] = readings(cell);
    if ((point === null) === (comma === null)) return false;
    this.#mark = point === null ? "comma" : "point";
    this.#evidence = `${quote(cell)} shows (${this.#table.placeAt(row.at).label})`;
    return true;
  }

  /** Looks ahead, once, for a cell that tells the mark. */
  #search(): void {
    if (this.#searched) return;
    this.#searched = true;
    for (const row of this.#table.rows()) if (this.#learnFrom(row)) return;
  }

  #refusal(row: Row, fault: string): Refusal {
    const place = this.#table.placeAt(row.at);
    return badInput(`${this.#noun} ${quote(cellOf(row, this.#column))} ${fault}`, { place });
  }
}

export function isNumber(cell: string): boolean {
  return INFINITY.test(cell) || readings(cell).some((reading) => reading !== null);
}

/** The cell's value with a decimal point and with a decimal comma; null where it is no such number. */
function readings(cell: string): [point: number | null, comma: number | null] {
  if (cell.length > LONGEST_NUMBER) return [null, null];
  const text = /[^ -~]/.test(cell) ? inAscii(cell) : cell;
  return [
    FORMS.point.test(text) ? Number(text.replace(/[, ']/g, "")) : null,
    FORMS.comma.test(text) ? Number(text.replace(/[. ']/g, "").replace(",", ".")) : null,
  ];
}

/** Typeset spaces, minus signs and apostrophes, and full-width digits. All of NFKC would turn 10² into 102. */
function inAscii(cell: string): string {
  return cell
    .replace(/[\uff0b-\uff19]/g, (character) => character.normalize("NFKC"))
    .replace(/\s/g, " ")
    .replace("−", "-")
    .replaceAll("’", "'");
}
