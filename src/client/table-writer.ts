import { stringify } from "csv-stringify/browser/esm/sync";
import { badInput } from "../core/model/refusal.js";

/** Writes tables for spreadsheets, in Node and in a browser. Text stays text, and a number stays a number. */

export type TableCell = string | number | boolean | null | undefined;

export interface OutputTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly TableCell[])[];
}

export interface OutputSheet extends OutputTable {
  /** At most 31 characters, and none of `[]:*?/\`. */
  readonly name: string;
}

/** What makes a spreadsheet compute a cell, after any space that it would trim. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;
const MOST_SHEET_ROWS = 2 ** 20;
const MOST_SHEET_COLUMNS = 2 ** 14;
const TEXT_FORMAT = "@";

export function csvTable({ header, rows }: OutputTable): string {
  return csvHeader(header) + csvRows(rows);
}

export function csvHeader(header: readonly string[]): string {
  return stringify([header], { record_delimiter: "\r\n", quoted_match: /[\r\n]/, cast: { string: asText } });
}

/** Text is always quoted, and gains an apostrophe where it starts like a formula. */
export function csvRows(rows: OutputTable["rows"]): string {
  return stringify([...rows], {
    record_delimiter: "\r\n",
    quoted_string: true,
    cast: { string: asText, boolean: String },
  });
}

/** The byte-order mark makes spreadsheets read UTF-8. */
export function csvFile(table: OutputTable): Blob {
  return new Blob(["\ufeff", csvTable(table)], { type: "text/csv" });
}

/** An .xlsx file, in which `007` and `1/2` stay as typed, even once their cells are edited. */
export async function workbookFile(sheets: readonly OutputSheet[]): Promise<Blob> {
  if (sheets.some(({ header, rows }) => rows.length >= MOST_SHEET_ROWS || header.length > MOST_SHEET_COLUMNS)) {
    throw badInput(`a sheet holds at most ${MOST_SHEET_ROWS} rows and ${MOST_SHEET_COLUMNS} columns: write CSV`);
  }
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  const written = sheets.map(({ name, header, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    data: [header, ...rows].map((row) => row.map(sheetCell)),
  }));
  return writeWorkbook(written).toBlob();
}

/** The library's own guard looks at the first character alone, and so misses a formula after a space. */
function asText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** A sheet has no infinite number. */
function sheetCell(cell: TableCell): number | boolean | null | { value: string; format: string } {
  if (cell == null || cell === "") return null;
  if (typeof cell === "boolean" || Number.isFinite(cell)) return cell as boolean | number;
  return { value: sheetText(String(cell)), format: TEXT_FORMAT };
}

/** A sheet takes `_x0041_` for an escaped character. The library indexes texts in an object, so it loses "valueOf". */
function sheetText(text: string): string {
  const escaped = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`;
  return text.replace(text in Object.prototype ? /^./ : /_(?=x[\da-f]{4}_)/gi, escaped);
}
