import { quote } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import { END_NAMES } from "../table/column-names.js";
import { namesUsualEnds } from "../table/edge-columns.js";
import { Header } from "../table/header.js";
import { isNumber } from "../table/number-column.js";
import { BLANKS, splitCells } from "../table/split-cells.js";
import { cellOf, everyCell, type Row, type Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";
import { noWeightsAdvice } from "./edge-concerns.js";

/** For a table of edges without a header. One whose ends the user chose draws no warning. */
export function warnOfBareTable(file: TextFile, needs: GraphNeeds, table: Table, rowCount: number): void {
  if (file.columns.from || file.columns.to) return;
  const [first] = table.rows();
  const cells = first.cells.filter(Boolean) as string[];
  const place = table.placeAt(first.at);
  const shown = quote(cells.join(","));
  const heading = misleadingHeading(file, table, first);
  if (heading) {
    const fault = `the comment ${quote(heading)} is no header, so the ends are the first two columns`;
    file.report.warn(`${fault}: remove its mark to make it one`, { place });
  }
  const mayBeNoEdge = file.hasHeader === null && rowCount > 1;
  if (mayBeNoEdge && cells.every((cell, column) => cell === String(column)) && mayBeHeader(file, table, first)) {
    const advice = "set `header: true` if it numbers the columns, as pandas does, or else `header: false`";
    file.report.warn(`the row ${shown} is read as an edge: ${advice}`, { place });
  }
  if (mayBeNoEdge && cells.every((cell) => /^\d+$/.test(cell)) && isSizeLine(table, first, rowCount)) {
    const advice = "remove it, restore the banner of a Matrix Market file, or set `header: false`";
    file.report.warn(`the row ${shown} is read as an edge, but may give the size of what follows: ${advice}`, {
      place,
    });
  }
  if (cells.length === 3 && isRelation(table, first)) {
    const advice = "if it only links the two ends, choose those with columns.from and columns.to";
    file.report.warn(`${quote(cells[1])} in the middle of the row is read as a vertex: ${advice}`, { place });
  } else if (needs.weights === "none" && !file.unitWeights && !everyCell(table, 2, (cell) => cell === cells[2])) {
    file.report.warn(`the third column is not read: ${noWeightsAdvice(needs)}`, { place });
  }
}

/** A comment just above the first row that names the ends, but in other columns than the first two. */
function misleadingHeading({ head }: TextFile, { separator = BLANKS, header }: Table, first: Row): string | null {
  const text = head.split("\n", first.at)[first.at - 2] ?? "";
  const names = splitCells([{ text: text.replace(/^[#%]+ */, ""), line: 0, fault: null }], separator)[0] ?? [];
  if (names.length !== first.cells.length) return null;
  const [whole, front] = [names, names.slice(0, 2)].map((some) => new Header(some, header.place));
  const isInOrder =
    namesUsualEnds(front) && END_NAMES.every(([, to]) => !new Header(names.slice(0, 1), header.place).has(to));
  return namesUsualEnds(whole) && !isInOrder ? text : null;
}

/** "0 1" is the first edge of many a list. */
function mayBeHeader({ head }: TextFile, table: Table, first: Row): boolean {
  if (/^0[,;]1[,;]2/m.test(head)) return true;
  return !some(table, (row) => row.at > first.at && [0, 1].some((end) => /^[01]$/.test(cellOf(row, end))));
}

/** A matrix's rows, columns and entries, or a graph's vertices and edges. */
function isSizeLine(table: Table, first: Row, rowCount: number): boolean {
  const sizes = first.cells.filter(Boolean).map(Number);
  if (rowCount < 3 || sizes.at(-1) !== rowCount - 1) return false;
  const most = [sizes[0], sizes[sizes.length - 2]];
  return !some(table, (row) => row.at > first.at && most.some((size, end) => !(Number(cellOf(row, end)) <= size)));
}

/** As in `a -> b`, or Cytoscape's `a pp b`. */
function isRelation(table: Table, first: Row): boolean {
  const word = cellOf(first, 1);
  if (isNumber(word)) return false;
  if (some(table, (row) => cellOf(row, 2) !== "" && !isNumber(cellOf(row, 2)))) {
    return !some(table, (row) => cellOf(row, 0) === word);
  }
  const mayBeVertex = /[\p{L}\p{N}]/u.test(word) && !isNumber(cellOf(first, 0));
  return !mayBeVertex && !some(table, (row) => cellOf(row, 1) !== word);
}

function some(table: Table, holds: (row: Row) => boolean): boolean {
  for (const row of table.rows()) if (holds(row)) return true;
  return false;
}
