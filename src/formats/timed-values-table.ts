import type { FileInput, ValueInput } from "../core/model/input.js";
import { ITEM_KINDS, type ItemKind } from "../core/model/items.js";
import { checkKey } from "../core/model/key.js";
import { badInput, type Place, quote } from "../core/model/refusal.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { NAMES } from "./table/column-names.js";
import { NO_COLUMN } from "./table/header.js";
import { sideTable } from "./table/side-table.js";
import { cellOf } from "./table/table.js";
import { ValueColumns } from "./table/value-columns.js";
import { openText } from "./text/text-file.js";

/** The values that held at one time, which make one reveal. */
export interface TimedValues {
  /** In UTC, as `toISOString` writes it. */
  readonly observedAt: string;
  /** Null where the table does not say. */
  readonly instantiation: string | null;
  readonly values: ValueInput[];
}

const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

/** A table of readings by `observed_at` and `key`, oldest first. It needs no instance, so its keys are not checked. */
export async function readTimedValues(
  file: FileInput,
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<TimedValues[]> {
  const text = await openText(file, limits, report);
  const table = sideTable(text, (header) => header.width > 1 && NAMES.observedAt.some((name) => header.has(name)));
  const { header } = table;
  const timeColumn = header.use("observed_at", header.find(...NAMES.observedAt));
  const keyColumn = header.use("key", header.chosenOr(text.columns.key || null, "key", ["key"]));
  if (timeColumn === NO_COLUMN || keyColumn === NO_COLUMN) {
    throw header.refusal("timed readings need a header such as observed_at,key,value");
  }
  const [kindColumn, instantiationColumn] = ["kind", "instantiation"].map((name) =>
    header.use(name, header.find(name)),
  );
  const isInUtc = /utc/i.test(header.names[timeColumn]);
  const columns = new ValueColumns(text, table, header.find(...NAMES.speedKmh) !== NO_COLUMN);
  const reveals = new Map<string, TimedValues>();
  const seen = new Set<string>();
  for (const row of table.rows()) {
    const place = table.placeAt(row.at);
    const observedAt = instantOf(cellOf(row, timeColumn), isInUtc, place);
    const instantiation = cellOf(row, instantiationColumn).normalize("NFC") || null;
    const [key, kind] = [checkKey(cellOf(row, keyColumn), "the key", place), kindNamed(cellOf(row, kindColumn), place)];
    const identity = JSON.stringify([observedAt, instantiation]);
    if (seen.size === seen.add(`${identity} ${kind} ${key}`).size) {
      throw badInput(`${quote(key)} is named twice for ${observedAt}`, { key, place });
    }
    const said = columns.read(row, key, "other");
    if (!said) continue;
    const reveal = reveals.get(identity) ?? { observedAt, instantiation, values: [] };
    reveals.set(identity, reveal);
    reveal.values.push({ key, ...(kind && { kind }), ...said, place });
  }
  columns.finish();
  return [...reveals.values()].sort((one, other) => Date.parse(one.observedAt) - Date.parse(other.observedAt));
}

/** The log keeps a time for ever, so its zone is never guessed. */
function instantOf(cell: string, isInUtc: boolean, place: Place): string {
  const [, day, minute, seconds = ":00", zone = isInUtc ? "Z" : undefined] = TIME.exec(cell) ?? [];
  const clock = Date.parse(`${day}T${minute}${seconds}Z`);
  if (Number.isNaN(clock) || !new Date(clock).toISOString().startsWith(day)) {
    throw badInput(`the time ${quote(cell)} is not one such as 2030-01-31T08:00:00Z`, { place });
  }
  if (zone === undefined) {
    const advice = "add its offset, such as Z or +01:00, or head the column observed_at_utc";
    throw badInput(`the time ${quote(cell)} has no zone: ${advice}`, { place });
  }
  const [, sign = "+", hours = 0, minutes = 0] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return new Date(clock - Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) * 60_000).toISOString();
}

function kindNamed(cell: string, place: Place): ItemKind | undefined {
  const kind = ITEM_KINDS.find((candidate) => candidate === cell.toUpperCase());
  if (kind || cell === "") return kind;
  throw badInput(`the kind ${quote(cell)} is none of ${ITEM_KINDS.join(", ").toLowerCase()}`, { place });
}
