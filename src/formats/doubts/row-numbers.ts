import { quote } from "../../core/model/refusal.js";
import { LABEL_NAMES } from "../table/column-names.js";
import { wordsOf } from "../table/header.js";
import { cellOf, type Row, type Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";

const MOST_LABELS = 4;

/**
 * For a table whose edges are keyed by their rows' numbers, though a column may name them. A name that is the number of
 * another row would pick that one in silence. Any other is refused where it is used, and that refusal is explained.
 */
export function warnOfRowNumbers(
  file: TextFile,
  table: Table,
  rowCount: number,
  numberOf: (row: Row, position: number) => number,
): void {
  const { names } = table.header;
  const labels = table.header.account().unexplained.filter((column) => LABEL_NAMES.test(wordsOf(names[column])));
  for (const column of labels.slice(0, MOST_LABELS)) {
    const advice = `edges are keyed by their rows' numbers, and not by the column ${quote(names[column])}`;
    const options = 'choose it with columns.key, or confirm the numbers with `columns.key: ""`';
    const clash = firstClash(table, column, rowCount, numberOf);
    if (clash) {
      const example = `this row is edge "${clash.number}", not ${quote(clash.key)}`;
      file.report.warn(`${advice}, so ${example}: ${options}`, { key: clash.key, place: table.placeAt(clash.at) });
    }
    file.report.explainAbsence((key, byEnds) => {
      if (byEnds) return null;
      for (const row of table.rows()) if (cellOf(row, column) === key) return `${advice} of ${file.name}`;
      return null;
    });
  }
}

/** Null too where the column could not serve as the key. */
function firstClash(
  table: Table,
  column: number,
  rowCount: number,
  numberOf: (row: Row, position: number) => number,
): { key: string; number: number; at: number } | null {
  const seen = new Set<number>();
  let [position, clash] = [0, null as ReturnType<typeof firstClash>];
  for (const row of table.rows()) {
    const [key, number] = [cellOf(row, column), numberOf(row, ++position)];
    if (!/^[1-9]\d*$/.test(key) || Number(key) > rowCount) continue;
    if (seen.has(Number(key))) return null;
    seen.add(Number(key));
    if (Number(key) !== number) clash ??= { key, number, at: row.at };
  }
  return clash;
}
