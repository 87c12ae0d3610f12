import type { ColumnsInput } from "../../core/model/input.js";
import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";

/** Columns count from 0; this stands for one that the table lacks, and all its cells are empty. */
export const NO_COLUMN = -1;

export function isPosition(choice: string | null | undefined): boolean {
  return /^\s*\d+\s*$/.test(choice ?? "");
}

/** Whether the user chose a column by position, and none by name. */
export function choosesOnlyPositions({ key, from, to, weight }: ColumnsInput): boolean {
  const choices = [key, from, to, weight].filter(Boolean);
  return choices.length > 0 && choices.every(isPosition);
}

/** A name without its case, spaces and punctuation. */
function bareName(name: string): string {
  const folded = name.normalize("NFKC").toLowerCase();
  return folded.replace(/[^\p{L}\p{N}\p{M}]/gu, "") || folded.trim();
}

/** A table's column names. A table without a header has none, only a width. */
export class Header {
  readonly names: readonly string[];
  readonly place: Place;
  readonly width: number;
  readonly #bare: readonly string[];

  constructor(names: readonly string[], place: Place, width = names.length) {
    this.names = names;
    this.place = place;
    this.width = width;
    this.#bare = names.map(bareName);
  }

  has(name: string): boolean {
    return this.#bare.includes(bareName(name));
  }

  /** The column with the first of these names that occurs. */
  find(...names: readonly string[]): number {
    const name = names.find((candidate) => this.has(candidate));
    if (name === undefined) return NO_COLUMN;
    const bare = bareName(name);
    const column = this.#bare.indexOf(bare);
    if (column === this.#bare.lastIndexOf(bare)) return column;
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

  listing(): string {
    const shown = this.names.slice(0, 12).map(quote).join(", ");
    return this.names.length > 12 ? `${shown}, …` : shown;
  }

  refusal(fault: string): Refusal {
    return badInput(fault, { place: this.place });
  }
}
