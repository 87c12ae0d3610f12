import type { FileInput, UnknownInput } from "../core/input.js";
import { selectorOf } from "../core/item-finder.js";
import type { ItemTable } from "../core/items.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ItemColumns, type Naming, namesItems } from "./table/item-columns.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { yesOrNo } from "./table/table.js";
import { openText } from "./text/text-file.js";

/** A table's rows as unknowns. `resolveUnknowns` then holds them against the instance, as it does any others. */
export async function readUnknowns(
  file: FileInput,
  tables: readonly ItemTable[],
  limits: ReadLimits = DEFAULT_READ_LIMITS,
): Promise<UnknownInput[]> {
  const text = await openText(file, limits);
  const table = sideTable(text, (header) => namesItems(header, text.columns));
  const { header } = table;
  const items = new ItemColumns(header, text.columns, tables);
  if (items.isEmpty) {
    throw header.refusal(
      "unknowns need `columns`, or a header that names both ends, `key` or a selector such as `edge`",
    );
  }
  const [mins, maxes] = ["min", "max"].map((name) => new NumberColumn(table, header.find(name), name));
  const availability = header.find("can_be_unavailable");
  return Array.from(table.rows(), (row) => {
    const [min, max, canBeUnavailable] = [mins.read(row), maxes.read(row), yesOrNo(table, row, availability)];
    return {
      ...withSelector(items.read(row), tables),
      ...(!Number.isNaN(min) && { min }),
      ...(!Number.isNaN(max) && { max }),
      ...(canBeUnavailable !== null && { canBeUnavailable }),
      place: table.placeAt(row.at),
    };
  });
}

/** A key on its own is that of an edge or an element, or of the only kind of item that can be unknown. */
function withSelector(naming: Naming, tables: readonly ItemTable[]): Naming {
  if (naming.key === undefined || Object.keys(naming).length > 1) return naming;
  const kinds = tables.filter(({ unknown }) => unknown).map(({ kind }) => kind);
  const kind =
    kinds.length === 1 ? kinds[0] : kinds.find((candidate) => candidate === "EDGE" || candidate === "ELEMENT");
  return kind ? { ...naming, [selectorOf(kind)]: naming.key } : naming;
}
