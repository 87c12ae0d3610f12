import type { FileInput, Quantity, UnknownInput } from "../core/model/input.js";
import { nounOf, selectorOf } from "../core/model/item-finder.js";
import type { ItemTable } from "../core/model/items.js";
import { indexOfKey } from "../core/model/keys.js";
import { badInput, type Place, quote } from "../core/model/refusal.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { ItemColumns, type Naming, namesItems } from "./table/item-columns.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf, yesOrNo } from "./table/table.js";
import { openText } from "./text/text-file.js";

/** A table's rows as unknowns. `resolveUnknowns` then holds them against the instance, as it does any others. */
export async function readUnknowns(
  file: FileInput,
  tables: readonly ItemTable[],
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<UnknownInput[]> {
  const text = await openText(file, limits, report);
  const table = sideTable(text, (header) => namesItems(header, text.columns));
  const { header } = table;
  const items = new ItemColumns(header, text.columns, tables);
  if (items.isEmpty) {
    const headings = unknowable(tables).map(({ kind }) => `\`${selectorOf(kind)}\``);
    if (headings.includes("`edge`")) headings.push("`from` with `to`");
    throw header.refusal(`unknowns need a header that says what they are (${headings.join(", or ")}), or \`columns\``);
  }
  const [mins, maxes] = ["min", "max"].map((name) => new NumberColumn(table, header.find(name), name));
  const availability = header.find("can_be_unavailable");
  const quantity = header.find("of");
  return Array.from(table.rows(), (row) => {
    const [min, max, canBeUnavailable] = [mins.read(row), maxes.read(row), yesOrNo(table, row, availability)];
    const place = table.placeAt(row.at);
    return {
      ...withSelector(items.read(row), tables, place),
      ...(cellOf(row, quantity) !== "" && { of: quantityOf(cellOf(row, quantity), place) }),
      ...(!Number.isNaN(min) && { min }),
      ...(!Number.isNaN(max) && { max }),
      ...(canBeUnavailable !== null && { canBeUnavailable }),
      place,
    };
  });
}

function quantityOf(cell: string, place: Place): Quantity {
  if (/^(weight|cost)$/i.test(cell)) return "WEIGHT";
  if (/^capacity$/i.test(cell)) return "CAPACITY";
  throw badInput(`of ${quote(cell)} is neither weight (or cost) nor capacity`, { place });
}

/** A key on its own is that of an edge or an element, or of the only kind of item that can be unknown. */
function withSelector(naming: Naming, tables: readonly ItemTable[], place: Place): Naming {
  const { key } = naming;
  if (key === undefined || Object.keys(naming).length > 1) return naming;
  const candidates = unknowable(tables);
  const meant =
    candidates.length === 1 ? candidates[0] : candidates.find(({ kind }) => kind === "EDGE" || kind === "ELEMENT");
  const holdsKey = ({ keys }: ItemTable): boolean => indexOfKey(keys, key) >= 0;
  const other = meant && holdsKey(meant) ? undefined : candidates.find(holdsKey);
  if (other) {
    const advice = `head its column \`${selectorOf(other.kind)}\``;
    throw badInput(`a key alone cannot name the ${nounOf(other.kind)} ${quote(key)}: ${advice}`, { key, place });
  }
  return meant ? { ...naming, [selectorOf(meant.kind)]: key } : naming;
}

function unknowable(tables: readonly ItemTable[]): ItemTable[] {
  return tables.filter(({ kind, unknown }) => unknown && kind !== "CAPACITY");
}
