import type { Graph } from "../../core/algorithms/graph/graph.js";
import { roadClassOf, STREET } from "../../core/maps/road-classes.js";
import { type RoadLines, RoadLinesBuilder, vertexPosition } from "../../core/maps/road-lines.js";
import { asRoadName } from "../../core/maps/roads.js";
import { indexOfKey, KeysBuilder, keyAt } from "../../core/model/keys.js";
import type { Header } from "../table/header.js";
import { cellOf, type Row } from "../table/table.js";
import { type Line, type Position, planeDistance } from "./geojson-features.js";

/** Notes the name and the line of each piece of a GeoJSON feature, and finds them again by the keys of its edges. */
export class FeatureRoads {
  readonly #columns: Readonly<Record<"name" | "ref" | "highway", number>>;
  readonly #pieces = new KeysBuilder();
  readonly #names = new KeysBuilder();
  readonly #features = new KeysBuilder();
  readonly #lines = new RoadLinesBuilder();
  readonly #name: number[] = [];
  readonly #feature: number[] = [];
  readonly #class: number[] = [];
  readonly #line: number[] = [];

  constructor({ names }: Header) {
    const find = (wanted: string): number => names.findIndex((name) => name.toLowerCase() === wanted);
    this.#columns = { name: find("name"), ref: find("ref"), highway: find("highway") };
  }

  /** The piece's edges have its key, or that with a prime. */
  note(row: Row, featureKey: string | number, pieceKey: string | number, line: Line): void {
    const piece = this.#pieces.intern(String(pieceKey).normalize("NFC"));
    const name = asRoadName(cellOf(row, this.#columns.name)) || asRoadName(cellOf(row, this.#columns.ref));
    this.#name[piece] = name === "" ? -1 : this.#names.intern(name);
    this.#feature[piece] = this.#features.intern(String(featureKey).normalize("NFC"));
    this.#class[piece] = roadClassOf(cellOf(row, this.#columns.highway));
    this.#line[piece] = this.#lines.add(line);
  }

  onto(graph: Graph): { graph: Graph; lines: RoadLines } {
    const lines = this.#lines.finish();
    const count = graph.tail.length;
    const [name, way, line] = [-1, -1, 0].map((none) => new Int32Array(count).fill(none));
    const classes = new Uint8Array(count).fill(STREET);
    for (let edge = 0; edge < count; edge++) {
      const key = keyAt(graph.edges, edge);
      const own = indexOfKey(this.#pieces, key);
      const piece = own >= 0 ? own : indexOfKey(this.#pieces, key.slice(0, -1));
      if (piece < 0) continue;
      name[edge] = this.#name[piece];
      way[edge] = this.#feature[piece];
      classes[edge] = this.#class[piece];
      line[edge] = this.#line[piece] * (directionAlong(graph, edge, lines, this.#line[piece]) || (own >= 0 ? 1 : -1));
    }
    const labels = { names: this.#names.finish(), ways: this.#features.finish() };
    const roads = { name, way, line, class: classes, ...labels, metres: null, attribution: null };
    return { graph: { ...graph, roads }, lines };
  }
}

/** 1 or -1, by which end of the line lies at the edge's tail; 0 for a loop. Properties may name the ends either way round. */
function directionAlong(graph: Graph, edge: number, { first, coordinates }: RoadLines, line: number): number {
  const pointAt = (point: number): Position => [coordinates[2 * point], coordinates[2 * point + 1]];
  const [start, end] = [pointAt(first[line - 1]), pointAt(first[line] - 1)];
  const [tail, head] = [vertexPosition(graph, graph.tail[edge]), vertexPosition(graph, graph.head[edge])];
  const gap = (from: Position, to: Position): number => planeDistance(tail, from) + planeDistance(head, to);
  return Math.sign(gap(end, start) - gap(start, end));
}
