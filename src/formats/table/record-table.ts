import type { Place } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import type { TextFile } from "../text/text-file.js";
import { Header } from "./header.js";
import { looksPacked } from "./packed-tags.js";
import type { Row, Table } from "./table.js";

export interface Field {
  readonly name: string;
  readonly cell: string;
  /** Whether a number in it has a decimal point, whatever the user's country. */
  readonly typed: boolean;
}

/** Something that names its own fields, such as a feature of GeoJSON. */
export interface FieldRecord {
  readonly at: number;
  readonly fields: readonly Field[];
}

export interface RecordTable<Source extends FieldRecord> extends Table {
  rows(): Iterable<Row & Source>;
}

const MOST_NAMES = 10_000;

/** Records as a table, with a column for each name that any of them has. `survey` is their first pass. */
export function recordTable<Source extends FieldRecord>(
  { name: label, decimalComma }: TextFile,
  placeAt: (at: number) => Place,
  records: () => Iterable<Source>,
  survey: Iterable<FieldRecord> = records(),
): RecordTable<Source> {
  const columns = new Map<string, number>();
  const nested = new Set<number>();
  for (const { at, fields } of survey) {
    for (const { name, cell } of fields) {
      if (!columns.has(name)) columns.set(name, columns.size);
      if (looksPacked(cell)) nested.add(columns.get(name) as number);
    }
    if (columns.size > MOST_NAMES) throw overLimit(placeAt(at), MOST_NAMES, "property names");
  }
  function* rows(): Generator<Row & Source> {
    for (const record of records()) {
      // Each record may have few of very many fields, so the row is sparse.
      const [cells, typed]: [string[], boolean[]] = [[], []];
      for (const field of record.fields) {
        const column = columns.get(field.name) as number;
        cells[column] = field.cell;
        typed[column] = field.typed;
      }
      yield { ...record, cells, typed };
    }
  }
  const header = new Header([...columns.keys()], { label });
  return { header, decimalComma, pointMayGroup: false, nested, rows, placeAt };
}
