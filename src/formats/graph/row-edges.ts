import type { ColumnsInput } from "../../core/model/input.js";
import { badInput } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import { type EndColumns, isOsmnx, KEY_NAMES } from "../table/edge-columns.js";
import { NO_COLUMN } from "../table/header.js";
import { NumberColumn } from "../table/number-column.js";
import { cellOf, type Row, type Table, yesOrNo } from "../table/table.js";
import type { WeightWords } from "../table/weight-words.js";
import type { EdgeCollector } from "./edge-collector.js";
import { ONE_WAY, TWO_WAY, TWO_WAY_IF_ALONE, type Way } from "./two-way.js";

export interface RowMeaning {
  /** Null where a drawing gives the ends; such an edge is two-way unless `oneway` says otherwise. */
  readonly ends: EndColumns | null;
  readonly weight: number;
  readonly weights: GraphNeeds["weights"];
  readonly words: WeightWords;
  /** The column of the capacities that edges have beside their weights. */
  readonly capacity: number;
  readonly columns: ColumnsInput;
}

/** A part of a drawn row: it gets `share` of the row's weight, or `length` if the table has no weights. */
export interface Measure {
  readonly share: number;
  readonly length: number;
}

const WHOLE_ROW: Measure = { share: 1, length: Number.NaN };

/** Turns rows into edges, as plain tables, Gephi, GMNS, pgRouting and OSMnx mean them. */
export class RowEdges {
  readonly #table: Table;
  readonly #edges: EdgeCollector;
  readonly #ends: EndColumns | null;
  readonly #key: number;
  readonly #keyIsParallelIndex: boolean;
  readonly #twoWay: Way;
  readonly #marks: { directed: number; type: number; oneway: number };
  readonly #weight: NumberColumn | null;
  readonly #weightBack: NumberColumn | null = null;
  readonly #lanes: NumberColumn | null;
  readonly #capacity: NumberColumn;
  readonly #capacityBack: NumberColumn;
  readonly #capacityLanes: NumberColumn | null;
  /** pgRouting's pairs of columns, there and back, in which a negative number leaves that way out. */
  readonly #gates: (readonly [there: NumberColumn, back: NumberColumn])[] = [];

  constructor(table: Table, edges: EdgeCollector, { ends, weight, weights, words, capacity, columns }: RowMeaning) {
    const { header } = table;
    const numbers = (name: string): NumberColumn => new NumberColumn(table, header.find(name), name);
    const osmnx = ends !== null && isOsmnx(header, ends);
    this.#table = table;
    this.#edges = edges;
    this.#ends = ends;
    this.#key = header.chosenOr(columns.key, "key", KEY_NAMES);
    this.#keyIsParallelIndex = osmnx && this.#key === header.find("key");
    this.#twoWay = osmnx ? TWO_WAY_IF_ALONE : TWO_WAY;
    this.#marks = { directed: header.find("directed"), type: header.find("type"), oneway: header.find("oneway") };
    this.#weight = weight === NO_COLUMN ? null : new NumberColumn(table, weight, "weight", words);
    const isCapacity = weight !== NO_COLUMN && weight === header.find("capacity");
    const perLane = isCapacity && weights === "capacity" && !columns.weight && header.has("from_node_id");
    this.#lanes = perLane ? numbers("lanes") : null;
    const isUsual = capacity !== NO_COLUMN && capacity === header.find("capacity");
    this.#capacity = new NumberColumn(table, capacity, "capacity");
    this.#capacityBack = isUsual && header.has("reverse_capacity") ? numbers("reverse_capacity") : this.#capacity;
    this.#capacityLanes = isUsual && !columns.capacity && header.has("from_node_id") ? numbers("lanes") : null;
    if (header.has("reverse_cost")) this.#gates.push([numbers("cost"), numbers("reverse_cost")]);
    if (header.has("reverse_capacity") && (isCapacity || isUsual || this.#gates.length === 0)) {
      this.#gates.push([numbers("capacity"), numbers("reverse_capacity")]);
    }
    const twin = `reverse_${header.names[weight]}`;
    if (this.#weight && this.#gates.length > 0) this.#weightBack = header.has(twin) ? numbers(twin) : this.#weight;
  }

  /** The key that the row's columns give, or else `position`. */
  keyOf(row: Row, position: number): string | number {
    const key = cellOf(row, this.#key);
    if (key === "") return position;
    return this.#keyIsParallelIndex ? `${this.endsOf(row).join("-")}-${key}` : key;
  }

  endsOf(row: Row): [from: string, to: string] {
    const { from, to } = this.#ends as EndColumns;
    const ends: [string, string] = [cellOf(row, from), cellOf(row, to)];
    if (ends[0] !== "" && ends[1] !== "") return ends;
    const fault = `the end \`${ends[0] === "" ? "from" : "to"}\` is empty: fill it in, or remove a row of totals or units`;
    throw badInput(fault, { place: this.#table.placeAt(row.at) });
  }

  add(row: Row, key: string | number, from: string, to: string, measure = WHOLE_ROW): void {
    if (this.#gates.length > 0) {
      this.#addEachWay(row, key, from, to, measure);
      return;
    }
    const weight = this.#weightOf(row, this.#weight, measure);
    const turned = /^-1(\.0)?$/.test(cellOf(row, this.#marks.oneway));
    const way = this.#isTwoWay(row, turned) ? this.#twoWay : ONE_WAY;
    this.#edges.addNamed(
      key,
      turned ? to : from,
      turned ? from : to,
      weight,
      way,
      row.at,
      this.#capacityOf(row, this.#capacity),
    );
  }

  #addEachWay(row: Row, key: string | number, from: string, to: string, measure: Measure): void {
    if (!this.#gates.some(([there]) => there.read(row) < 0)) {
      this.#edges.addNamed(
        key,
        from,
        to,
        this.#weightOf(row, this.#weight, measure),
        ONE_WAY,
        row.at,
        this.#capacityOf(row, this.#capacity),
      );
    }
    if (!this.#gates.some(([, back]) => back.read(row) < 0)) {
      this.#edges.addNamed(
        `${key}'`,
        to,
        from,
        this.#weightOf(row, this.#weightBack, measure),
        ONE_WAY,
        row.at,
        this.#capacityOf(row, this.#capacityBack),
      );
    }
  }

  #weightOf(row: Row, column: NumberColumn | null, { share, length }: Measure): number {
    if (!column) return length;
    const lanes = this.#lanes ? this.#lanes.read(row) : Number.NaN;
    return column.read(row) * share * (Number.isNaN(lanes) ? 1 : lanes);
  }

  #capacityOf(row: Row, column: NumberColumn): number {
    const lanes = this.#capacityLanes ? this.#capacityLanes.read(row) : Number.NaN;
    return column.read(row) * (Number.isNaN(lanes) ? 1 : lanes);
  }

  #isTwoWay(row: Row, turned: boolean): boolean {
    const { directed, type, oneway } = this.#marks;
    const saysOneWay = turned || yesOrNo(this.#table, row, oneway) === true;
    if (!this.#ends) return !saysOneWay;
    if (yesOrNo(this.#table, row, directed) === false) return true;
    return (oneway !== NO_COLUMN && !saysOneWay) || cellOf(row, type).toLowerCase() === "undirected";
  }
}
