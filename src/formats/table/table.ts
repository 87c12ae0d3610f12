import { badInput, type Place, quote } from "../../core/model/refusal.js";
import type { Header } from "./header.js";

/** Rows under named columns: a CSV file's, or the data of a GraphML file's edges or a GeoJSON file's features. */
export interface Table {
  readonly header: Header;
  /** As the user gave it. */
  readonly decimalComma: boolean | null;
  /** Whether `1.234` may well be a whole number, as where semicolons part the cells. */
  readonly pointMayGroup: boolean;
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

/** Null for an empty cell. */
export function yesOrNo(table: Table, row: Row, column: number): boolean | null {
  const cell = cellOf(row, column);
  if (cell === "") return null;
  if (/^(true|yes|1([.,]0{1,2})?)$/i.test(cell)) return true;
  if (/^(false|no|0([.,]0{1,2})?)$/i.test(cell)) return false;
  const fault = `${table.header.names[column]} ${quote(cell)} is neither yes (true, yes, 1) nor no (false, no, 0)`;
  throw badInput(fault, { place: table.placeAt(row.at) });
}
