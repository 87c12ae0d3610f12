import { badInput, quote } from "../../core/model/refusal.js";
import { packedColumns } from "../doubts/unused-columns.js";
import { directionsOf } from "../osm/access.js";
import { NAMES } from "../table/column-names.js";
import { NO_COLUMN } from "../table/header.js";
import { unpackTags } from "../table/packed-tags.js";
import { cellOf, everyCell, isNothing, type Row, type Table, truthOf, yesOrNo } from "../table/table.js";

/** Which ways a row lets its edge be taken. */
export type Heading = "forward" | "backward" | "both" | "neither";

const ONEWAY_WORDS = new Map<string, Heading>([
  ["-1", "backward"],
  ["-1.0", "backward"],
  ["reverse", "backward"],
  ["ft", "forward"],
  ["tf", "backward"],
  ["b", "both"],
  ["alternating", "both"],
  ["reversible", "neither"],
]);
const DIRECTION_WORDS = new Map<string, Heading>([
  ["0", "both"],
  ["1", "forward"],
  ["-1", "backward"],
  ["both", "both"],
  ["forward", "forward"],
  ["backward", "backward"],
]);
/** The tags that the rules of OpenStreetMap ask for a car. */
export const DIRECTION_TAGS = [
  "highway",
  "junction",
  "oneway",
  "oneway:vehicle",
  "oneway:motor_vehicle",
  "oneway:motorcar",
];

/** Reads what a table's columns say of each row's direction. */
export class DirectionColumns {
  /** Whether packed tags are read for their direction. */
  readonly readsTags: boolean;
  readonly #table: Table;
  readonly #oneway: number;
  readonly #direction: number;
  readonly #directed: number;
  readonly #twoWay: number;
  readonly #type: number;
  readonly #tags: (readonly [tag: string, column: number])[] = [];
  readonly #packed: number[] = [];
  #letters: "FTB" | "FT/TF" | "plain" | undefined;

  /** Lines that are `drawn` follow the rules of OpenStreetMap where they have its tags. */
  constructor(table: Table, drawn: boolean) {
    const { header } = table;
    const direction = header.has("oneway") ? NO_COLUMN : header.find("direction");
    const isCoded = direction !== NO_COLUMN && everyCell(table, direction, (cell) => directionOf(cell) !== undefined);
    this.#table = table;
    this.#oneway = header.use("direction", header.find("oneway"));
    this.#direction = isCoded ? header.use("direction", direction) : NO_COLUMN;
    this.#directed = header.use("direction", header.find("directed"));
    const twoWay = header.find(...NAMES.twoWay);
    const isPlain = twoWay !== NO_COLUMN && everyCell(table, twoWay, (cell) => truthOf(cell) !== null);
    this.#twoWay = isPlain ? header.use("direction", twoWay) : NO_COLUMN;
    this.#type = header.find("type");
    if (drawn) this.#packed = packedColumns(table, header.account().unexplained);
    this.readsTags = this.#packed.length > 0 || (header.names.includes("highway") && (drawn || header.has("oneway")));
    if (!this.readsTags) return;
    for (const tag of DIRECTION_TAGS) {
      const column = tag === "oneway" ? this.#oneway : header.names.indexOf(tag);
      if (column !== NO_COLUMN) this.#tags.push([tag, header.use("direction", column)]);
    }
  }

  /** In a table with this column, a row that does not say that it is one-way is not. */
  get hasOneway(): boolean {
    return this.#oneway !== NO_COLUMN;
  }

  /** Null where the row says nothing. `blank` stands for an empty `oneway`. */
  of(row: Row, blank: Heading | null): Heading | null {
    const oneway = (this.readsTags ? this.#byTags(row) : this.#byOneway(row, cellOf(row, this.#oneway))) ?? blank;
    const stated = oneway ?? directionOf(cellOf(row, this.#direction));
    const [directed, twoWay] = [yesOrNo(this.#table, row, this.#directed), yesOrNo(this.#table, row, this.#twoWay)];
    const type = this.#byType(row);
    if (stated === "neither") return stated;
    if (directed === false || twoWay === true || type === "both") return "both";
    return stated ?? (directed || twoWay === false ? "forward" : type);
  }

  /** An undirected graph lists an edge's ends in any order. OSMnx keeps the true one under `from` and `to`. */
  orderOf(row: Row, one: string, other: string): string[] | null {
    const { header } = this.#table;
    const order = ["from", "to"].map((name) => cellOf(row, header.use("direction", header.find(name))));
    return order.toSorted().join("\n") === [one, other].sort().join("\n") ? order : null;
  }

  /** Gephi's column. Elsewhere a type is something else. */
  #byType(row: Row): Heading | null {
    const type = cellOf(row, this.#type).toLowerCase();
    if (type !== "undirected" && type !== "directed") return null;
    this.#table.header.use("direction", this.#type);
    return type === "directed" ? "forward" : "both";
  }

  #byTags(row: Row): Heading | null {
    const tags = new Map(this.#packed.flatMap((column) => [...unpackTags(cellOf(row, column))]));
    for (const [tag, column] of this.#tags) if (!isNothing(cellOf(row, column))) tags.set(tag, cellOf(row, column));
    const said = this.#byOneway(row, tags.get("oneway") ?? "", tags.has("highway"));
    // An export may have respelled the tag.
    if (said) tags.set("oneway", { forward: "yes", backward: "-1", both: "no", neither: "reversible" }[said]);
    else tags.delete("oneway");
    const [forward, backward] = directionsOf(tags, "CAR");
    if (forward && backward) return said && "both";
    return forward ? "forward" : backward ? "backward" : "neither";
  }

  /** On a road of OpenStreetMap, any other word means both ways. */
  #byOneway(row: Row, cell: string, isRoad = false): Heading | null {
    if (isNothing(cell) || /^unknown$/i.test(cell)) return null;
    if (cell === "N" && this.#lettersUsed() === "FT/TF") return "neither";
    if (cell === "F" || cell === "T") {
      if (this.#lettersUsed() === "FTB") return cell === "F" ? "forward" : "backward";
      throw this.#refusal(row, cell, "is ambiguous, as F and T may be false and true, or forward and backward");
    }
    const truth = truthOf(cell);
    const heading = truth === null ? ONEWAY_WORDS.get(cell.toLowerCase()) : truth ? "forward" : "both";
    if (heading || isRoad) return heading ?? "both";
    throw this.#refusal(row, cell, "is neither yes nor no");
  }

  #lettersUsed(): "FTB" | "FT/TF" | "plain" {
    const lacks = (letters: RegExp): boolean => everyCell(this.#table, this.#oneway, (cell) => !letters.test(cell));
    this.#letters ??= !lacks(/^(FT|TF)$/) ? "FT/TF" : !lacks(/^B$/) ? "FTB" : "plain";
    return this.#letters;
  }

  #refusal(row: Row, cell: string, fault: string): Error {
    const name = this.#table.header.names[this.#oneway] ?? "oneway";
    const advice = "write yes, no, or -1 for the other way";
    return badInput(`${name} ${quote(cell)} ${fault}: ${advice}`, { place: this.#table.placeAt(row.at) });
  }
}

function directionOf(cell: string): Heading | undefined {
  return cell === "" ? undefined : DIRECTION_WORDS.get(cell.toLowerCase().replace(/\.0$/, "").replace("−", "-"));
}
