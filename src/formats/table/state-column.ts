import { NO_COLUMN } from "./header.js";
import { everyCell, type Row, type Table, truthOf, yesOrNo } from "./table.js";

/** A column that says whether each row's item is there: by a yes, or, as `closed` does, by a no. */
export class StateColumn {
  readonly column: number;
  readonly #table: Table;
  readonly #whenThere: boolean;

  /** Takes the first of the names that holds only yes and no. `available` is taken in any case, and refuses the rest. */
  constructor(table: Table, there: readonly string[], gone: readonly string[], role: string) {
    const { header } = table;
    const fits = (name: string): boolean =>
      header.has(name) &&
      (name === "available" || everyCell(table, header.find(name), (cell) => truthOf(cell) !== null));
    const name = [...there, ...gone].find(fits);
    this.#table = table;
    this.column = name === undefined ? NO_COLUMN : header.use(role, header.find(name));
    this.#whenThere = there.includes(name ?? "");
  }

  /** Null where the row says nothing. */
  isThere(row: Row): boolean | null {
    const said = yesOrNo(this.#table, row, this.column);
    return said === null ? null : said === this.#whenThere;
  }
}
