import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { Alike } from "../doubts/alike.js";
import { edgeConcerns, type Weighing } from "../doubts/edge-concerns.js";
import { warnOfRowNumbers } from "../doubts/row-numbers.js";
import { reportColumns } from "../doubts/unused-columns.js";
import { NAMES } from "../table/column-names.js";
import type { EndColumns } from "../table/edge-columns.js";
import { NO_COLUMN } from "../table/header.js";
import { StateColumn } from "../table/state-column.js";
import { cellOf, type Row, type Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";
import { DIRECTION_TAGS, DirectionColumns } from "./direction-columns.js";
import type { EdgeCollector } from "./edge-collector.js";
import { type Measure, RowWeights, type WayColumns } from "./row-weights.js";
import { ONE_WAY, TWO_WAY, TWO_WAY_IF_ALONE, UNMARKED, type Way } from "./two-way.js";

export interface RowMeaning extends Weighing {
  /** "drawn" edges are two-way unless their row says otherwise. A format that "lists" its edges gives their ends. */
  readonly ends: EndColumns | "drawn" | "listed";
  /** By default the user's choice, or else a column of the usual names. */
  readonly key?: number;
}

/** One edge of a row, before the row's columns have had their say. */
export interface RowEdge extends Partial<Measure> {
  readonly key: string | number;
  readonly from: string;
  readonly to: string;
  /** What the format itself says of its direction. */
  readonly way?: Way;
}

/** Turns rows into edges, as plain tables, Gephi, GMNS, pgRouting and OSMnx mean them, and reports on the columns. */
export class RowEdges {
  readonly #file: TextFile;
  readonly #needs: GraphNeeds;
  readonly #table: Table;
  readonly #edges: EdgeCollector;
  readonly #meaning: RowMeaning;
  readonly #key: number;
  /** OSMnx's `key` only tells parallel edges apart, so these columns go before it. */
  readonly #keyParts: readonly number[] = [];
  readonly #twoWay: Way;
  readonly #weights: RowWeights;
  readonly #directions: DirectionColumns | null = null;
  readonly #state: StateColumn;
  readonly #unoriented = new Alike();
  #rowCount = 0;

  constructor(file: TextFile, needs: GraphNeeds, table: Table, edges: EdgeCollector, meaning: RowMeaning) {
    const { header } = table;
    const { ends } = meaning;
    this.#file = file;
    this.#needs = needs;
    this.#table = table;
    this.#edges = edges;
    this.#meaning = meaning;
    this.#key = header.use("key", meaning.key ?? header.chosenOr(file.columns.key, "key", NAMES.key));
    const isOsmnx =
      typeof ends === "object" && header.has("u") && header.has("v") && (header.has("key") || header.has("reversed"));
    if (isOsmnx && this.#key !== NO_COLUMN && this.#key === header.find("key")) {
      this.#keyParts = ["u", "v"].map((name) => header.use("key", header.find(name)));
    }
    this.#twoWay = isOsmnx || ends === "listed" ? TWO_WAY_IF_ALONE : TWO_WAY;
    this.#weights = new RowWeights(file, needs, table, meaning.weight);
    // In a power grid it is a closed switch that conducts.
    const gone = NAMES.outOfService.filter((name) => name !== "closed" || !this.#joinsBuses);
    this.#state = new StateColumn(table, NAMES.inService, gone, "state");
    if (this.#weights.back) header.excuse(/^(reverse|one ?way$)/);
    else this.#directions = new DirectionColumns(table, ends === "drawn");
    if (header.has("oneway")) header.excuse(/^reversed$/);
  }

  /** The key that the row's columns give, or else `position`. */
  keyOf(row: Row, position: number): string | number {
    const key = cellOf(row, this.#key);
    if (key === "") return position;
    return this.#keyParts.length > 0 ? [...this.#keyParts.map((column) => cellOf(row, column)), key].join("-") : key;
  }

  /** The edge of a row whose columns name its ends. */
  edgeOf(row: Row, key: string | number): RowEdge {
    const ends = this.#meaning.ends as EndColumns;
    const [from, to] = [cellOf(row, ends.from), cellOf(row, ends.to)];
    if (from !== "" && to !== "") return { key, from, to };
    const fault = `the end \`${from === "" ? "from" : "to"}\` is empty: fill it in, or remove a row of totals or units`;
    throw badInput(fault, { place: this.#table.placeAt(row.at) });
  }

  add(row: Row, edge: RowEdge): void {
    const { key, from, to } = edge;
    const { there, back } = this.#weights;
    this.#rowCount++;
    if (this.#state.column !== NO_COLUMN && this.#state.isThere(row) === false) {
      this.#edges.leaveOut(key, from, to, row.at);
    } else if (back) {
      const isOpen = ({ gates }: WayColumns): boolean => !gates.some((gate) => gate.read(row) < 0);
      if (isOpen(there)) this.#addWay(row, edge, there, ONE_WAY);
      if (isOpen(back)) this.#addWay(row, { ...edge, key: `${key}'`, from: to, to: from }, back, ONE_WAY);
    } else {
      this.#addAsHeaded(row, edge, this.#directions as DirectionColumns);
    }
  }

  /** `numberOf` gives the number that keys a row without a key of its own. It is null where the format gave keys. */
  finish(numberOf: ((row: Row, position: number) => number) | null = (_, position) => position): GraphReading {
    const [file, needs, table] = [this.#file, this.#needs, this.#table];
    const marks = table.header.account().used.direction;
    const reading = this.#edges.finish(marks && `the column ${quote(marks)}`);
    const readTags = this.#directions?.readsTags && this.#meaning.ends === "drawn" ? DIRECTION_TAGS : [];
    if (this.#meaning.isMeasured) table.header.suspect("cost");
    reportColumns(file, table, edgeConcerns(file, needs, table, this.#meaning, readTags));
    if (this.#key === NO_COLUMN && numberOf && file.columns.key == null) {
      warnOfRowNumbers(file, table, this.#rowCount, numberOf);
    }
    if (this.#joinsBuses && !marks && needs.direction === "directed") {
      const fault = "lines between buses run both ways, but each is read from its first end to its second alone";
      file.report.warn(`${fault}: set \`directed: false\``, { place: table.header.place });
    }
    if (needs.direction === "directed") {
      const found = `${this.#unoriented.counted("edge is", "edges are")} marked one-way (${this.#unoriented.examples})`;
      const fault = `under ${marks}, but an undirected graph has lost which way: they are read as two-way`;
      this.#unoriented.warn(file.report, `${found} ${fault}, so save the directed graph`);
    }
    return reading;
  }

  #addAsHeaded(row: Row, edge: RowEdge, directions: DirectionColumns): void {
    const { key, from, to, way: listed = UNMARKED } = edge;
    const { ends } = this.#meaning;
    const { there } = this.#weights;
    const heading = directions.of(row, typeof ends === "object" && directions.hasOneway ? "both" : null);
    if (heading === "neither") this.#edges.leaveOut(key, from, to, row.at);
    else if (heading === null) this.#addWay(row, edge, there, ends === "drawn" ? TWO_WAY : listed);
    else if (heading === "both") this.#addWay(row, edge, there, listed === TWO_WAY ? listed : this.#twoWay);
    else {
      const order = listed === TWO_WAY ? directions.orderOf(row, from, to) : [from, to];
      if (order) {
        const [start, end] = heading === "forward" ? order : order.toReversed();
        this.#addWay(row, { ...edge, from: start, to: end }, there, ONE_WAY);
      } else {
        this.#unoriented.add(quote(String(key)), this.#table.placeAt(row.at), String(key));
        this.#addWay(row, edge, there, TWO_WAY);
      }
    }
  }

  get #joinsBuses(): boolean {
    const { ends } = this.#meaning;
    return typeof ends === "object" && ends.from === this.#table.header.find(...NAMES.bus);
  }

  #addWay(row: Row, edge: RowEdge, columns: WayColumns, way: Way): void {
    const weight = this.#weights.weightOf(row, columns, edge);
    this.#edges.addNamed(edge.key, edge.from, edge.to, weight, way, row.at, this.#weights.capacityOf(row, columns));
  }
}
