import type { ColumnsInput } from "../../core/model/input.js";
import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";

/** Columns count from 0; this stands for one that the table lacks, and all its cells are empty. */
export const NO_COLUMN = -1;

export function isPosition(choice: string | null | undefined): boolean {
  return /^\s*\d+\s*$/.test(choice ?? "");
}

/** Whether the user chose a column by position, and none by name. */
export function choosesOnlyPositions(columns: ColumnsInput): boolean {
  const choices = Object.values(columns).filter(Boolean);
  return choices.length > 0 && choices.every(isPosition);
}

/** A name without its case, spaces and punctuation. */
function bareName(name: string): string {
  const folded = name.normalize("NFKC").toLowerCase();
  return folded.replace(/[^\p{L}\p{N}\p{M}]/gu, "") || folded.trim();
}

export function wordsOf(name: string): string {
  const parted = name.normalize("NFKC").replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return parted
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** What became of a table's columns. */
export interface ColumnAccount {
  /** For each role, the names of the columns that filled it. */
  readonly used: Record<string, string>;
  readonly ignored: string[];
  /** The ignored columns that no dialect accounts for. */
  readonly unexplained: number[];
}

const UNIT = /(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])$/;

/** A table's column names, and the use that is made of each. A table without a header has no names, only a width. */
export class Header {
  readonly names: readonly string[];
  readonly place: Place;
  readonly width: number;
  readonly #bare: readonly string[];
  /** Likewise without a unit in brackets. These count only for a name that no column has in full. */
  readonly #unitless: readonly string[];
  readonly #uses = new Map<string, Set<number>>();
  readonly #excuses: RegExp[] = [];
  readonly #suspects = new Set<number>();

  constructor(names: readonly string[], place: Place, width = names.length) {
    this.names = names;
    this.place = place;
    this.width = width;
    this.#bare = names.map(bareName);
    this.#unitless = names.map((name) => bareName(name.replace(UNIT, "")));
  }

  has(name: string): boolean {
    return this.#bare.includes(bareName(name)) || this.#unitless.includes(bareName(name));
  }

  /** The column with the first of these names that occurs. */
  find(...names: readonly string[]): number {
    const name = names.find((candidate) => this.has(candidate));
    if (name === undefined) return NO_COLUMN;
    const bare = bareName(name);
    const spellings = this.#bare.includes(bare) ? this.#bare : this.#unitless;
    const column = spellings.indexOf(bare);
    if (column === spellings.lastIndexOf(bare)) return column;
    throw this.refusal(`the column ${quote(name)} occurs twice: rename one, or give its position in \`columns\``);
  }

  /** The column that the user chose in `columns[option]`, by name or by position. */
  chosen(choice: string, option: string): number {
    const exact = this.names.indexOf(choice);
    if (exact >= 0 && exact === this.names.lastIndexOf(choice)) return exact;
    const column = isPosition(choice) ? Number(choice) - 1 : this.find(choice);
    if (column >= 0 && column < this.width) return column;
    const known = this.names.length > 0 ? this.listing() : `the positions 1 to ${this.width}`;
    throw this.refusal(`columns.${option} is ${quote(choice)}, but the columns are ${known}`);
  }

  /** The user's choice if there is one, else the first of the usual names. An empty choice asks for none. */
  chosenOr(choice: string | null | undefined, option: string, usual: readonly string[]): number {
    if (choice == null) return this.find(...usual);
    return choice === "" ? NO_COLUMN : this.chosen(choice, option);
  }

  /** Notes that a column fills a role, and gives it back. */
  use(role: string, column: number): number {
    if (column !== NO_COLUMN) this.#uses.set(role, (this.#uses.get(role) ?? new Set<number>()).add(column));
    return column;
  }

  /** Columns whose names' words match are known to add nothing. */
  excuse(words: RegExp): void {
    this.#excuses.push(words);
  }

  /** The column has a role, but not the one that its name suggests. */
  suspect(name: string): void {
    this.#suspects.add(this.find(name));
  }

  account(): ColumnAccount {
    const roles = [...this.#uses].map(([role, columns]) => [
      role,
      [...columns].map((at) => this.nameOf(at)).join(", "),
    ]);
    const taken = new Set([...this.#uses.values()].flatMap((columns) => [...columns]));
    const named = [...this.names.keys()].filter((column) => this.names[column] !== "");
    const isExcused = (column: number): boolean =>
      this.#excuses.some((words) => words.test(wordsOf(this.names[column])));
    return {
      used: Object.fromEntries(roles),
      ignored: named.filter((column) => !taken.has(column)).map((column) => this.names[column]),
      unexplained: named.filter((column) => this.#suspects.has(column) || !(taken.has(column) || isExcused(column))),
    };
  }

  /** A column without a name goes by its position. */
  nameOf(column: number): string {
    return this.names[column] || String(column + 1);
  }

  listing(): string {
    const shown = this.names.slice(0, 12).map(quote).join(", ");
    return this.names.length > 12 ? `${shown}, …` : shown;
  }

  refusal(fault: string): Refusal {
    return badInput(fault, { place: this.place });
  }
}
