import type { FileInput } from "../core/model/input.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { ElementInput } from "../core/problems/matroid-basis/elements.js";
import type { QuotaInput } from "../core/problems/matroid-basis/quotas.js";
import { type Concern, reportColumns } from "./doubts/unused-columns.js";
import { DEFAULT_READ_LIMITS } from "./read-limits.js";
import type { ReadingReport } from "./reading-report.js";
import { TOPICS, type Topic } from "./table/column-names.js";
import { NO_COLUMN } from "./table/header.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf, type Row, type Table } from "./table/table.js";
import { openText, type TextFile } from "./text/text-file.js";

const ELEMENT_NAMES = ["element", "key"];

/** A table with the columns `element` (or `key`) and `weight`. An unknown's weight may be empty. */
export async function readElementsTable(file: FileInput, report?: ReadingReport): Promise<ElementInput[]> {
  const text = await openText(file, DEFAULT_READ_LIMITS, report);
  const table = headedTable(text, [ELEMENT_NAMES, ["weight"]]);
  const weights = new NumberColumn(table, table.header.find("weight"), "weight");
  const keyOf = keyReader(table, ELEMENT_NAMES);
  reportColumns(text, table, concernsOf("element and weight", [TOPICS.state, TOPICS.cost, TOPICS.bound]));
  return Array.from(table.rows(), (row) => {
    const weight = weights.read(row);
    return { key: keyOf(row), ...(!Number.isNaN(weight) && { weight }) };
  });
}

/** A table with a row for each `element` of each `group`. At least one of a group's rows gives its `max`. */
export async function readQuotasTable(file: FileInput, report?: ReadingReport): Promise<QuotaInput[]> {
  const text = await openText(file, DEFAULT_READ_LIMITS, report);
  const table = headedTable(text, [["group"], ELEMENT_NAMES, ["max"]]);
  const maxes = new NumberColumn(table, table.header.find("max"), "max");
  const [groupOf, elementOf] = [keyReader(table, ["group"]), keyReader(table, ELEMENT_NAMES)];
  reportColumns(text, table, concernsOf("group, element and max", [TOPICS.state, TOPICS.bound]));
  const groups = new Map<string, { elements: string[]; max: number; at: number }>();
  const refusal = (key: string, fault: string, at: number): Error =>
    badInput(`the group ${quote(key)} ${fault}`, { key, place: table.placeAt(at) });
  for (const row of table.rows()) {
    const [key, max] = [groupOf(row), maxes.read(row)];
    const group = groups.get(key) ?? { elements: [], max, at: row.at };
    groups.set(key, group);
    group.elements.push(elementOf(row));
    if (Number.isNaN(max)) continue;
    if (!Number.isInteger(max) || max < 0) throw refusal(key, `has the max ${max}, which is no count`, row.at);
    if (Number.isNaN(group.max)) group.max = max;
    if (group.max !== max) throw refusal(key, `has the max ${max} here, and ${group.max} above`, row.at);
  }
  return Array.from(groups, ([key, { elements, max, at }]) => {
    if (Number.isNaN(max)) throw refusal(key, "has no max", at);
    return { elements, max };
  });
}

/** Each column needed is given by the names that it may have. */
function headedTable(text: TextFile, columns: readonly (readonly string[])[]): Table {
  const table = sideTable(text, (header) => columns.flat().some((name) => header.has(name)));
  if (columns.every((names) => table.header.find(...names) !== NO_COLUMN)) return table;
  throw table.header.refusal(`the table needs the header ${columns.map(([name]) => name).join(",")}`);
}

function keyReader(table: Table, names: readonly string[]): (row: Row) => string {
  const column = table.header.use(names[0], table.header.find(...names));
  return (row) => {
    const key = cellOf(row, column).normalize("NFC");
    if (key === "") throw badInput(`the ${names[0]} is empty`, { place: table.placeAt(row.at) });
    return key;
  };
}

function concernsOf(read: string, topics: readonly Topic[]): Concern[] {
  return topics.map((topic) => ({ topic, advice: `only ${read} are read from this table` }));
}
