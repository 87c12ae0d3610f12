import { badInput, quote } from "../../core/model/refusal.js";
import { refuseMiscount } from "../read-limits.js";
import { linePlace, linePlacer, type TextFile } from "../text/text-file.js";
import { choosesOnlyPositions, Header } from "./header.js";
import { isNumber } from "./number-column.js";
import { recordBatches } from "./records.js";
import { splitCells } from "./split-cells.js";
import type { Row, Table } from "./table.js";
import { findLayout, isRule, isTntpComment, type Layout, withoutTntpCloser } from "./table-layout.js";

/** Three columns need no header, even where the first row leaves the last of them empty. */
export const BARE_WIDTH = 3;
/** Below a table that psql or mysql printed. */
const ROW_COUNT = /^(?:\((\d+) rows?\)|(\d+) rows? in set.*)\s*$/;

/** A delimited text file as a table. `isHeader` tells its header; without one, the table has no names. */
export function textTable(
  file: TextFile,
  isHeader: (header: Header) => boolean,
  fewestBare = BARE_WIDTH,
): Table | null {
  const layout = findLayout(file, isHeader);
  if (!layout) return null;
  const table = tableWith(file, layout, fewestBare);
  if (!layout.hasHeader || file.hasHeader || !choosesOnlyPositions(file.columns)) return table;
  // Positions say that there may be no header, so `u,v,3` is data, and so is `source,target` if either recurs.
  const ends = [file.columns.from || "1", file.columns.to || "2"].map((position) => layout.cells[Number(position) - 1]);
  const isData = (table.header.has("u") && layout.cells.some(isNumber)) || comesAgain(ends, table.rows());
  return isData ? tableWith(file, findLayout(file, () => false) as Layout) : table;
}

export function comesAgain(cells: readonly (string | undefined)[], rows: Iterable<Row>, below = 0): boolean {
  const filled = new Set(cells.filter(Boolean));
  for (const row of rows) if (row.at > below && row.cells.some((cell) => filled.has(cell))) return true;
  return false;
}

function tableWith(file: TextFile, layout: Layout, fewestBare = BARE_WIDTH): Table {
  const { cells, top, hasHeader } = layout;
  const place = linePlace(file, top.line);
  const header = hasHeader
    ? new Header(cells, place)
    : new Header([], place, Math.max(fewestBare, bareWidth(file, layout)));
  return {
    header,
    decimalComma: file.decimalComma,
    pointMayGroup: layout.separator === ";",
    rows: () => rowsOf(file, layout, header),
    placeAt: linePlacer(file.name),
    separator: layout.separator,
  };
}

/** The first row's cells count even if empty, where the user chose them by position. */
function bareWidth({ columns }: TextFile, { cells, top, separator }: Layout): number {
  const written = choosesOnlyPositions(columns) ? splitCells([top], separator)[0] : null;
  return Math.max(cells.length, written?.length ?? 0);
}

function* rowsOf(file: TextFile, layout: Layout, header: Header): Generator<Row> {
  const { separator, tntp, top, hasHeader } = layout;
  const firstLine = top.line + (hasHeader ? top.text.split("\n").length : 0);
  const isPrinted = separator === "|" || /^[-\s|+:]*--[-\s|+:]*$/m.test(file.head.slice(0, 2 ** 10));
  let count = 0;
  for (const batch of recordBatches(file, separator, firstLine)) {
    const listed = isPrinted ? batch.filter(({ text }) => !isRule(text)) : batch;
    const records = tntp ? listed.filter(({ text }) => !isTntpComment(text)).map(withoutTntpCloser) : listed;
    const rows = splitCells(records, separator);
    for (let index = 0; index < rows.length; index++) {
      const cells = rows[index];
      const { text, line, fault } = records[index];
      const declared = isPrinted ? ROW_COUNT.exec(text) : null;
      if (declared) {
        refuseMiscount(Number(declared[1] ?? declared[2]), count, "rows", linePlace(file, line));
        continue;
      }
      const refused = cells ? faultOf(cells, header, separator) : (fault ?? "the quotes in this row do not pair up");
      if (refused) throw badInput(refused, { place: linePlace(file, line) });
      count++;
      if (cells?.some(Boolean)) yield { cells, typed: file.sheet?.typed[line - 1], at: line };
    }
  }
}

function faultOf(cells: readonly string[], { names, width }: Header, separator: string): string | null {
  // One-letter names such as u and v are as likely to be vertices.
  if (cells[0] === names[0] && names.length > 1 && names.every((name, column) => name === cells[column])) {
    if (names.some((name) => name.length > 1)) return "this row repeats the header: remove it";
  }
  for (let column = width; column < cells.length; column++) {
    if (cells[column] === "") continue;
    const advice = separator === "," ? "a comma, such as a decimal one" : "the separator";
    return `the cell ${quote(cells[column])} lies beyond the table's ${width} columns: quote any cell that holds ${advice}`;
  }
  return null;
}
