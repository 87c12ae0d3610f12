import type { ColumnsInput } from "../../core/model/input.js";
import { selectorOf } from "../../core/model/item-finder.js";
import { type ItemTable, SHOWN_KINDS, type ShownKind } from "../../core/model/items.js";
import { indexOfKey } from "../../core/model/keys.js";
import { type EndColumns, findEnds, isOsmnx, namesEnds, namesUsualEnds } from "./edge-columns.js";
import { type Header, isPosition, NO_COLUMN } from "./header.js";
import { cellOf, type Row } from "./table.js";

/** The filled cells by which a row of unknowns or values names its item. */
export type Naming = { [Field in "key" | "from" | "to" | Lowercase<ShownKind>]?: string };

const SELECTORS = SHOWN_KINDS.map(selectorOf);

/** Whether a row is the header of a table of unknowns or values. */
export function namesItems(header: Header, columns: ColumnsInput): boolean {
  const key = columns.key && !isPosition(columns.key) ? columns.key : "key";
  return namesEnds(header, columns) || namesUsualEnds(header) || [key, ...SELECTORS].some((name) => header.has(name));
}

/** The columns that name items. */
export class ItemColumns {
  readonly #columns: (readonly [field: keyof Naming, column: number])[];
  /** The instance's edges, if the table is headed as OSMnx's are. */
  readonly #osmnxEdges: ItemTable | undefined;

  constructor(header: Header, columns: ColumnsInput, tables: readonly ItemTable[]) {
    const ends: EndColumns | null = findEnds(header, columns);
    const chosen = [
      ["key", header.chosenOr(columns.key, "key", ["key"])],
      ["from", ends?.from ?? NO_COLUMN],
      ["to", ends?.to ?? NO_COLUMN],
    ] as const;
    // A column such as `left` that the user chose as an end is no selector as well.
    const selectors = SELECTORS.map((selector) => [selector, header.find(selector)] as const).filter(
      ([, column]) => !chosen.some(([, taken]) => taken === column),
    );
    this.#columns = [...chosen, ...selectors].filter(([, column]) => column !== NO_COLUMN);
    const osmnx = ends !== null && columns.key == null && isOsmnx(header, ends);
    this.#osmnxEdges = osmnx ? tables.find(({ kind }) => kind === "EDGE") : undefined;
  }

  get isEmpty(): boolean {
    return this.#columns.length === 0;
  }

  read(row: Row): Naming {
    const naming: Naming = {};
    for (const [field, column] of this.#columns) {
      const cell = cellOf(row, column);
      if (cell !== "") naming[field] = cell.normalize("NFC");
    }
    if (!this.#osmnxEdges) return naming;
    const edge = `${naming.from}-${naming.to}-${naming.key}`;
    return indexOfKey(this.#osmnxEdges.keys, edge) < 0 ? naming : { edge };
  }
}
