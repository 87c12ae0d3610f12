export type Cell = string | number | boolean | null | undefined;

/** What makes a spreadsheet compute a cell, after any space that it would trim. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

/** Text is always quoted, and gains an apostrophe where it starts like a formula. A negative number stays a number. */
export function csvRow(cells: readonly Cell[]): string {
  const written = cells.map((cell) => {
    if (typeof cell !== "string") return String(cell ?? "");
    return `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
  });
  return `${written.join(",")}\r\n`;
}
