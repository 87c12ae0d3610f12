import type { ValueInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { NO_LIMIT } from "../../core/model/values.js";
import { Alike } from "../doubts/alike.js";
import { type Concern, reportColumns } from "../doubts/unused-columns.js";
import type { TextFile } from "../text/text-file.js";
import { isTelling, NAMES, TOPICS } from "./column-names.js";
import { findWeight } from "./edge-columns.js";
import { type Header, NO_COLUMN, wordsOf } from "./header.js";
import { isNumber, NumberColumn } from "./number-column.js";
import { StateColumn } from "./state-column.js";
import { cellOf, type Row, type Table, yesOrNo } from "./table.js";

export const SPEED_ADVICE =
  "a speed, as in OSRM's segment files, must be in km/h and on a map from OpenStreetMap, or be turned into a weight";

/** What a row says of its item. */
export type Said = Omit<ValueInput, "key" | "kind" | "place">;

/** What an item's number is, which tells what infinity means. A group's is a factor. */
export type NumberKind = "weight" | "capacity" | "other" | "none";

/** Reads what each row of a table of values says, and lets no number in it go unnoticed. */
export class ValueColumns {
  /** The column of the numbers, unless there is none. */
  readonly value: number;
  readonly #file: TextFile;
  readonly #table: Table;
  readonly #numbers: readonly (readonly [field: "value" | "factor" | "speedKmh", column: NumberColumn])[];
  readonly #state: StateColumn;
  readonly #pending: number;
  readonly #defaulted = new Alike();
  #others: readonly number[] | undefined;
  #rowCount = 0;
  #saidCount = 0;

  /** With `takesSpeeds`, a speed in km/h may stand for a value. */
  constructor(file: TextFile, table: Table, takesSpeeds: boolean) {
    const { header } = table;
    this.#file = file;
    this.#table = table;
    this.value = findValue(header, file);
    const speed = header.find(...NAMES.speedKmh, ...(takesSpeeds && this.value === NO_COLUMN ? ["speed"] : []));
    const isInKmh = takesSpeeds && !/mph|m\/s/i.test(header.names[speed] ?? "") && !file.columns.weight;
    const columns = [
      ["value", this.value],
      ["factor", header.find("factor")],
      ["speedKmh", isInKmh ? speed : NO_COLUMN],
    ] as const;
    this.#numbers = columns
      .filter(([field, column]) => column !== NO_COLUMN && (field === "value" || column !== this.value))
      .map(([field, column]) => [
        field,
        new NumberColumn(table, column, field, file.words.isEmpty ? undefined : file.words),
      ]);
    this.#state = new StateColumn(table, NAMES.available, NAMES.unavailable, "available");
    this.#pending = header.use("pending", header.find("pending"));
    const hasSpeed = header.names.some((name) => TOPICS.speed.names.test(wordsOf(name)));
    if (this.#numbers.length > 0 || (!hasSpeed && (this.#state.column !== NO_COLUMN || this.#pending !== NO_COLUMN)))
      return;
    throw header.refusal(`no column gives the values: call one \`value\`, or set columns.weight; ${SPEED_ADVICE}`);
  }

  /** Null for a row that leaves its item as it is. */
  read(row: Row, name: string, kind: NumberKind): Said | null {
    const said = this.#read(row, name, kind);
    this.#rowCount++;
    if (said) this.#saidCount++;
    return said;
  }

  /** `passedOver` counts the rows that were not read. */
  finish(passedOver = 0): void {
    const { report, columns } = this.#file;
    const { header } = this.#table;
    const taken = this.value === NO_COLUMN ? "no column gives" : `${quote(header.nameOf(this.value))} gives`;
    const advice = `${taken} the values, so choose with columns.weight`;
    const isCovered: Concern["isCovered"] = (cell, row) => cell === cellOf(row, this.value);
    const rivals: Concern[] = [
      { topic: TOPICS.speed, advice: `${taken} the values, and ${SPEED_ADVICE}` },
      { topic: TOPICS.cost, advice, isCovered },
      ...(header.has("value") ? [] : [{ topic: TOPICS.measure, advice, isCovered }]),
    ];
    reportColumns(this.#file, this.#table, [
      { topic: TOPICS.state, advice: "only yes or no in one column such as `available` says whether an item is there" },
      { topic: TOPICS.observation, advice: "all its values count as observed at the reveal's one time" },
      ...(columns.weight || columns.capacity ? [] : rivals),
    ]);
    const defaulted = this.#defaulted;
    const found = `${defaulted.counted("row is", "rows are")} available without a value (${defaulted.examples})`;
    defaulted.warn(report, `${found}, which gives the listed weight: fill in the value if another holds`);
    if (this.#saidCount > 0 || passedOver > 0) return;
    const fault = this.#rowCount === 0 ? "has a header and no rows" : "has only empty cells to set";
    report.warn(`the table of values ${fault}, so it changes nothing`, header);
  }

  #read(row: Row, name: string, kind: NumberKind): Said | null {
    if (yesOrNo(this.#table, row, this.#pending)) return { pending: true };
    const available = this.#state.isThere(row);
    if (available === false) return { available };
    const given = this.#numbers.map(([field, column]) => [field, column.read(row)] as const);
    const numbers = given.filter(([, number]) => !Number.isNaN(number));
    if (numbers.length > 1) {
      throw this.#refusal(row, name, `has both ${numbers[0][0]} and ${numbers[1][0]}: leave one empty`);
    }
    if (numbers.length === 0) {
      if (kind !== "none") this.#mindUnusedNumbers(row, name, available);
      return available === null ? null : { available };
    }
    const [[field, number]] = numbers;
    if (Number.isFinite(number)) return { [field]: number };
    if (number > 0 && field === "value" && kind === "weight") return { available: false };
    if (number > 0 && field === "value" && kind === "capacity") return { value: NO_LIMIT };
    throw this.#refusal(row, name, `cannot have an infinite ${field}: say no under \`available\` if it is closed`);
  }

  /** A row without a value would take its default, or stay as it is, though it may hold its number elsewhere. */
  #mindUnusedNumbers(row: Row, name: string, available: boolean | null): void {
    const { header } = this.#table;
    this.#others ??= header.account().unexplained;
    const isValue = (column: number): boolean => {
      const [words, cell] = [wordsOf(header.names[column]), cellOf(row, column)];
      if (this.#numbers.length === 0) return isNumber(cell) && !IDENTIFIER.test(words);
      return available === true && !this.#file.columns.weight && isTelling(TOPICS.measure, words, cell);
    };
    const unused = this.#others.find(isValue);
    if (unused !== undefined) {
      const number = `${quote(cellOf(row, unused))} under ${quote(header.names[unused])}`;
      const advice = "choose that column with columns.weight, or remove it";
      throw this.#refusal(row, name, `would get its default and not the ${number}: ${advice}`);
    }
    if (available && this.value !== NO_COLUMN) this.#defaulted.add(quote(name), this.#table.placeAt(row.at), name);
  }

  #refusal(row: Row, key: string, fault: string): Error {
    return badInput(`${quote(key)} ${fault}`, { key, place: this.#table.placeAt(row.at) });
  }
}

/** Such numbers are no values. A table of values may serve as that of the unknowns too. */
const IDENTIFIER =
  /\b(id|no|nr|number|row|index|unnamed 0|^x|version|year|min|max|minimum|maximum|can be unavailable)$/;

/** Any column that some problem takes its weights from will do, if it is the only one. */
function findValue(header: Header, { columns }: TextFile): number {
  if (columns.capacity && !columns.weight) return header.chosen(columns.capacity, "capacity");
  if (!columns.weight && header.has("value")) return header.find("value");
  // A TNTP _flow file, which may repeat each link's capacity.
  if (!columns.weight && header.has("volume") && header.has("cost")) return header.find("cost");
  const [length, capacity] = [findWeight(header, columns, "length"), findWeight(header, columns, "capacity")];
  if (length === NO_COLUMN && capacity === NO_COLUMN) return header.find("amount");
  if (length === capacity || capacity === NO_COLUMN) return length;
  if (length === NO_COLUMN) return capacity;
  const either = `${quote(header.names[length])} or ${quote(header.names[capacity])}`;
  throw header.refusal(`the values may be ${either}: choose with columns.weight`);
}
