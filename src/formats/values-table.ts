import type { RoadSegments } from "../core/maps/road-segments.js";
import type { FileInput, ValueInput } from "../core/model/input.js";
import { graphAmong, type ItemTable } from "../core/model/items.js";
import { indexOfKey, type Keys } from "../core/model/keys.js";
import { badInput, quote } from "../core/model/refusal.js";
import type { Unknowns } from "../core/model/unknowns.js";
import { Alike } from "./doubts/alike.js";
import { readSegmentSpeeds } from "./osm/segment-speeds.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { NO_COLUMN } from "./table/header.js";
import { ItemColumns, namesItems } from "./table/item-columns.js";
import { sideTable } from "./table/side-table.js";
import { cellOf } from "./table/table.js";
import { type NumberKind, SPEED_ADVICE, ValueColumns } from "./table/value-columns.js";
import { type RowTarget, ValueTargets } from "./table/value-targets.js";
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
  /** Of a map, for a table that gives speeds from node to node. */
  readonly segments?: RoadSegments | null;
}

/** A table's rows as values, by the unknowns' keys. `resolveValues` then holds them against the promises. */
export async function readValues(
  file: FileInput,
  context: ValuesContext,
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<ValueInput[]> {
  const { unknowns, tables, skipCertain, allowSurprises = false, groups, segments } = context;
  const text = await openText(file, limits, report);
  const [targets, graph] = [new ValueTargets(unknowns, tables, allowSurprises), graphAmong(tables)];
  const speeds =
    graph && segments && readSegmentSpeeds(text, { graph, segments, targets, skipCertain, allowSurprises });
  if (speeds) return speeds;
  const table = sideTable(
    text,
    (header) => namesItems(header, text.columns) || (header.has("group") && header.width > 1),
  );
  const { header } = table;
  const items = new ItemColumns(table, text.columns, tables);
  const group = groups?.count ? header.use("group", header.find("group")) : NO_COLUMN;
  if (items.isEmpty && group === NO_COLUMN) {
    throw header.refusal(`values need \`columns\`, or a header such as key,value or from,to,value; ${SPEED_ADVICE}`);
  }
  const columns = new ValueColumns(
    text,
    table,
    tables.some(({ graph }) => graph?.roads?.metres),
  );
  const quantity = columns.value === NO_COLUMN ? undefined : quantityNamed(header.names[columns.value] ?? "");
  const [timesNamed, skipped] = [new Map<string, number>(), new Alike()];
  const values: ValueInput[] = [];
  for (const row of table.rows()) {
    const place = table.placeAt(row.at);
    const naming = items.read(row);
    const key = Object.keys(naming).length === 0 ? cellOf(row, group).normalize("NFC") : naming.key;
    const isGroup = key !== undefined && groups !== undefined && indexOfKey(groups, key) >= 0;
    const target = isGroup ? null : targets.find({ of: quantity, ...(key && { key }), ...naming }, place);
    const { name, identity, rows } = target ?? { name: key as string, identity: `group ${key}`, rows: 1 };
    const times = (timesNamed.get(identity) ?? 0) + 1;
    if (times > rows) throw badInput(`${quote(name)} is named twice`, { key: name, place });
    timesNamed.set(identity, times);
    if (target && target.unknown < 0 && !allowSurprises) {
      const advice = "set skipCertain to pass over such rows, or `allowSurprises` to take them";
      if (!skipCertain) throw badInput(`${quote(name)} is not an unknown: ${advice}`, { key: name, place });
      skipped.add(quote(name), place, name);
      continue;
    }
    const said = columns.read(row, name, target ? numberKindOf(target) : "none");
    if (said) values.push({ ...(target ? targets.keyOf(target) : { key: name }), ...said, place });
  }
  columns.finish(skipped.count);
  skipped.warn(report, `skipCertain passed over ${skipped.counted("row")} for certain items (${skipped.examples})`);
  return values;
}

/** In a transport, the column's name tells which of an edge's two numbers is meant. */
function quantityNamed(name: string): "WEIGHT" | "CAPACITY" | undefined {
  return /^capacity/i.test(name) ? "CAPACITY" : /^cost/i.test(name) ? "WEIGHT" : undefined;
}

function numberKindOf({ table: { kind, weight, unknown } }: RowTarget): NumberKind {
  if (!weight) return "none";
  if (kind === "CAPACITY" || (kind === "EDGE" && unknown?.maxIsListed)) return "capacity";
  return kind === "EDGE" || kind === "ELEMENT" ? "weight" : "other";
}
