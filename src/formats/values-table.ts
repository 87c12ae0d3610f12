import type { ColumnsInput, FileInput, ValueInput } from "../core/model/input.js";
import type { ItemTable } from "../core/model/items.js";
import { type Keys, keyAt } from "../core/model/keys.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { Unknowns } from "../core/model/unknowns.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { findWeight } from "./table/edge-columns.js";
import { type Header, NO_COLUMN } from "./table/header.js";
import { ItemColumns, namesItems } from "./table/item-columns.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { yesOrNo } from "./table/table.js";
import { ValueTargets } from "./table/value-targets.js";
import { openText } from "./text/text-file.js";

export interface ValuesContext {
  readonly unknowns: Unknowns;
  readonly tables: readonly ItemTable[];
  /** Passes over rows for items that are not unknowns, where they would be refused. */
  readonly skipCertain: boolean;
  /** Gives such rows as values of their items, each with its `kind`. */
  readonly allowSurprises?: boolean;
  /** The keys of the instance's groups. */
  readonly groups?: Keys;
}

const SPEED_ADVICE = "a speed, as in OSRM's segment files, must first be turned into a weight";

/** A table's rows as values, by the unknowns' keys. `resolveValues` then holds them against the promises. */
export async function readValues(
  file: FileInput,
  { unknowns, tables, skipCertain }: ValuesContext,
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<ValueInput[]> {
  const text = await openText(file, limits, report);
  const table = sideTable(text, (header) => namesItems(header, text.columns));
  const items = new ItemColumns(table.header, text.columns, tables);
  const columns = findValueColumns(table.header, text.columns, items);
  const numbers = new NumberColumn(table, columns.value, "value", text.words.isEmpty ? undefined : text.words);
  const targets = new ValueTargets(unknowns, tables);
  const timesNamed = new Map<string, number>();
  const values: ValueInput[] = [];
  for (const row of table.rows()) {
    const place = table.placeAt(row.at);
    const { unknown, name, identity, rows } = targets.find(items.read(row), place);
    const times = (timesNamed.get(identity) ?? 0) + 1;
    if (times > rows) throw badInput(`${quote(name)} is named twice`, { key: name, place });
    timesNamed.set(identity, times);
    if (unknown < 0) {
      if (skipCertain) continue;
      throw badInput(`${quote(name)} is not an unknown: set skipCertain to pass over such rows`, { key: name, place });
    }
    const key = keyAt(unknowns.keys, unknown);
    const available = yesOrNo(table, row, columns.available);
    const value = available === false ? Number.NaN : numbers.read(row);
    if (!Number.isNaN(value)) values.push({ key, value, place });
    else if (available !== null) values.push({ key, available, place });
  }
  return values;
}

function findValueColumns(
  header: Header,
  columns: ColumnsInput,
  items: ItemColumns,
): { value: number; available: number } {
  if (items.isEmpty) {
    throw header.refusal(`values need \`columns\`, or a header such as key,value or from,to,value; ${SPEED_ADVICE}`);
  }
  const value = findValue(header, columns);
  const available = header.find("available");
  const hasSpeed = header.names.some((name) => /speed|km\W?h|mph/i.test(name));
  if (value !== NO_COLUMN || (available !== NO_COLUMN && !hasSpeed)) return { value, available };
  throw header.refusal(`no column gives the values: call one \`value\`, or set columns.weight; ${SPEED_ADVICE}`);
}

/** Any column that some problem takes its weights from will do, if it is the only one. */
function findValue(header: Header, columns: ColumnsInput): number {
  if (!columns.weight && header.has("value")) return header.find("value");
  // A TNTP _flow file, which may repeat each link's capacity.
  if (!columns.weight && header.has("volume") && header.has("cost")) return header.find("cost");
  const [length, capacity] = [findWeight(header, columns, "length"), findWeight(header, columns, "capacity")];
  if (length === capacity || capacity === NO_COLUMN) return length;
  if (length === NO_COLUMN) return capacity;
  const either = `${quote(header.names[length])} or ${quote(header.names[capacity])}`;
  throw header.refusal(`the values may be ${either}: choose with columns.weight`);
}
