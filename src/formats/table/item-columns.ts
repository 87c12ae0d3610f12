import { selectorOf } from "../../core/model/declaring/item-finder.js";
import type { ColumnsInput, Quantity } from "../../core/model/input.js";
import { type ItemTable, SHOWN_KINDS, type ShownKind } from "../../core/model/items.js";
import { indexOfKey } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { type EndColumns, findEnds, isOsmnx, namesEnds, namesUsualEnds } from "./edge-columns.js";
import { type Header, isPosition, NO_COLUMN } from "./header.js";
import { cellOf, type Row, type Table } from "./table.js";

/** The filled cells by which a row of unknowns or values names its item. */
export type Naming = { [Field in "key" | "from" | "to" | Lowercase<ShownKind>]?: string } & { of?: Quantity };

const SELECTORS = SHOWN_KINDS.map(selectorOf);

/** Whether a row is the header of a table of unknowns or values. */
export function namesItems(header: Header, columns: ColumnsInput): boolean {
  const key = columns.key && !isPosition(columns.key) ? columns.key : "key";
  return namesEnds(header, columns) || namesUsualEnds(header) || [key, ...SELECTORS].some((name) => header.has(name));
}

/** The columns that name items. */
export class ItemColumns {
  readonly #columns: (readonly [field: Exclude<keyof Naming, "of">, column: number])[];
  /** The instance's edges, if the table is headed as OSMnx's are. */
  readonly #osmnxEdges: ItemTable | undefined;
  readonly #osmnxKey: readonly number[];

  readonly #of: number;
  readonly #placeAt: Table["placeAt"];

  constructor({ header, placeAt }: Table, columns: ColumnsInput, tables: readonly ItemTable[]) {
    this.#of = header.use("of", header.find("of"));
    this.#placeAt = placeAt;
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
    for (const [field, column] of this.#columns) header.use(field, column);
    const osmnx = ends !== null && columns.key == null && isOsmnx(header);
    this.#osmnxKey = osmnx ? ["u", "v", "key"].map((name) => header.find(name)) : [];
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
    if (cellOf(row, this.#of) !== "") naming.of = quantityOf(cellOf(row, this.#of), this.#placeAt(row.at));
    if (!this.#osmnxEdges) return naming;
    const edge = this.#osmnxKey.map((column) => cellOf(row, column).normalize("NFC")).join("-");
    return indexOfKey(this.#osmnxEdges.keys, edge) < 0 ? naming : { edge, ...(naming.of && { of: naming.of }) };
  }
}

function quantityOf(cell: string, place: Place): Quantity {
  if (/^(weight|cost)$/i.test(cell)) return "WEIGHT";
  if (/^capacity$/i.test(cell)) return "CAPACITY";
  throw badInput(`of ${quote(cell)} is neither weight (or cost) nor capacity`, { place });
}
