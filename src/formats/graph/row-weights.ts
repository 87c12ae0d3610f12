import type { GraphNeeds } from "../../core/model/sources.js";
import { NAMES } from "../table/column-names.js";
import { findCapacity } from "../table/edge-columns.js";
import { NO_COLUMN } from "../table/header.js";
import { NumberColumn } from "../table/number-column.js";
import type { Row, Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";

/** A part of a drawn row: it gets `share` of the row's weight, or `length` if the table has no weights. */
export interface Measure {
  readonly share: number;
  readonly length: number;
}

/** The columns of one way along a row. */
export interface WayColumns {
  readonly weight: NumberColumn | null;
  readonly capacity: NumberColumn;
  /** pgRouting's columns, in which a negative number leaves this way out. */
  readonly gates: readonly NumberColumn[];
}

/** Reads the numbers of a row's edges, as plain tables, GMNS and pgRouting mean them. */
export class RowWeights {
  readonly there: WayColumns;
  /** Null unless each row gives both ways their own numbers. */
  readonly back: WayColumns | null = null;
  readonly #weightLanes: NumberColumn | null;
  readonly #capacityLanes: NumberColumn | null;

  constructor({ columns, words }: TextFile, needs: GraphNeeds, table: Table, weight: number) {
    const { header } = table;
    const numbers = (column: number, role: string): NumberColumn =>
      new NumberColumn(table, column, header.names[column] ?? role, undefined, role);
    const [usualCapacity, capacity] = [header.find("capacity"), findCapacity(header, columns, needs)];
    const isUsual = (column: number): boolean => column !== NO_COLUMN && column === usualCapacity;
    const lanes = (column: number, choice: unknown): NumberColumn | null =>
      isUsual(column) && !choice && header.has("from_node_id") ? numbers(header.find("lanes"), "lanes") : null;
    this.#weightLanes = needs.weights === "capacity" ? lanes(weight, columns.weight) : null;
    this.#capacityLanes = lanes(capacity, columns.capacity);
    const [costBack, capacityBack] = [header.find(...NAMES.reverseCost), header.find(...NAMES.reverseCapacity)];
    const pairs = costBack === NO_COLUMN ? [] : [[header.find("cost"), costBack]];
    if (capacityBack !== NO_COLUMN && (isUsual(weight) || isUsual(capacity) || pairs.length === 0)) {
      pairs.push([usualCapacity, capacityBack]);
    }
    const gates = (side: number): NumberColumn[] => pairs.map((pair) => numbers(pair[side], "direction"));
    this.there = {
      weight: weight === NO_COLUMN ? null : new NumberColumn(table, weight, "weight", words),
      capacity: new NumberColumn(table, capacity, "capacity"),
      gates: gates(0),
    };
    if (pairs.length === 0) return;
    const twin = pairs.find(([there]) => there === weight)?.[1] ?? header.find(`reverse_${header.names[weight]}`);
    this.back = {
      weight: this.there.weight && twin !== NO_COLUMN ? numbers(twin, "reverseWeight") : this.there.weight,
      capacity:
        isUsual(capacity) && capacityBack !== NO_COLUMN
          ? numbers(capacityBack, "reverseCapacity")
          : this.there.capacity,
      gates: gates(1),
    };
  }

  weightOf(row: Row, { weight }: WayColumns, { share = 1, length = Number.NaN }: Partial<Measure>): number {
    return weight ? times(times(weight.read(row), share), this.#weightLanes?.read(row)) : length;
  }

  capacityOf(row: Row, { capacity }: WayColumns): number {
    return times(capacity.read(row), this.#capacityLanes?.read(row));
  }
}

function times(number: number, factor = Number.NaN): number {
  return Number.isNaN(factor) || number === Infinity ? number : number * factor;
}
