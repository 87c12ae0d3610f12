import { badInput, type Place, quote } from "../../core/model/refusal.js";
import type { Header } from "./header.js";

/** Rows under named columns: a CSV file's, or the data of a GraphML file's edges or a GeoJSON file's features. */
export interface Table {
  readonly header: Header;
  /** As the user gave it. */
  readonly decimalComma: boolean | null;
  /** Whether `1.234` may well be a whole number, as where semicolons part the cells. */
  readonly pointMayGroup: boolean;
  /** What parts the cells of a text table. */
  readonly separator?: string;
  /** The columns in which the format itself nests objects. */
  readonly nested?: ReadonlySet<number>;
  /** Each call reads the file afresh, and holds few rows at a time. */
  rows(): Iterable<Row>;
  readonly placeAt: (at: number) => Place;
}

export interface Row {
  /** Trimmed. There may be fewer than columns. */
  readonly cells: readonly (string | undefined)[];
  /** True for each cell that the format itself types as a number, whose decimal mark is therefore a point. */
  readonly typed?: readonly boolean[];
  /** The line or feature, from 1. */
  readonly at: number;
}

export function cellOf({ cells }: Row, column: number): string {
  return (column >= 0 && cells[column]) || "";
}

/** An empty cell, or a word for one. */
export function isNothing(cell: string): boolean {
  return cell === "" || /^(NA|<NA>|\\N|NULL|null|nan|NaN)$/.test(cell);
}

/** Null for any other word than a yes or a no. */
export function truthOf(cell: string): boolean | null {
  if (/^(t|true|y|yes|1([.,]0{1,2})?)$/i.test(cell)) return true;
  return /^(f|false|n|no|0([.,]0{1,2})?)$/i.test(cell) ? false : null;
}

/** Null for a cell that says nothing. */
export function yesOrNo(table: Table, row: Row, column: number): boolean | null {
  const cell = cellOf(row, column);
  const truth = cell === "" ? null : truthOf(cell);
  if (truth !== null || isNothing(cell)) return truth;
  const fault = `${table.header.names[column]} ${quote(cell)} is neither yes (true, yes, 1) nor no (false, no, 0)`;
  throw badInput(fault, { place: table.placeAt(row.at) });
}

/** Whether all the cells of a column that say something pass a test. */
export function everyCell(table: Table, column: number, passes: (cell: string) => boolean): boolean {
  for (const row of table.rows()) if (!isNothing(cellOf(row, column)) && !passes(cellOf(row, column))) return false;
  return true;
}
