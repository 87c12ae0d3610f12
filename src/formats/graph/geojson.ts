import { grown } from "../../core/algorithms/grown.js";
import { indexOfKey, KeysBuilder } from "../../core/model/keys.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { DEFAULT_READ_LIMITS, overLimit } from "../read-limits.js";
import { findCapacity, findEnds } from "../table/edge-columns.js";
import { type Header, NO_COLUMN } from "../table/header.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { FeatureRoads } from "./feature-roads.js";
import { type Line, lengthOf, metresBetween, type Position, planeDistance, positionKey } from "./geojson-features.js";
import { type FeatureTable, featureTable } from "./geojson-table.js";
import { Positions } from "./positions.js";
import { RowEdges } from "./row-edges.js";

/** Any JSON object or list of them is claimed, so that another kind is refused as what it is. */
export function isJson({ head }: TextFile): boolean {
  return /^\s*(\[\s*)?\{\s*("[^"]*"\s*:|\}\s*$)/.test(head);
}

export function readGeojson(file: TextFile, needs: GraphNeeds): GraphReading {
  const { columns } = file;
  const table = featureTable(file);
  const ends = findEnds(table.header, columns);
  const weight = findWeightProperty(table.header, columns.weight, needs);
  if (weight === NO_COLUMN && needs.weights !== "none" && table.notOnGlobe) throw table.notOnGlobe;
  const distance = table.notOnGlobe ? planeDistance : metresBetween;
  const isJunction = ends ? null : findJunctions(table, Math.max(file.limits.vertices, DEFAULT_READ_LIMITS.vertices));
  const edges = new EdgeCollector(file, needs, { placeAt: table.placeAt });
  const capacity = findCapacity(table.header, columns, needs);
  const rowEdges = new RowEdges(table, edges, {
    ends,
    weight,
    weights: needs.weights,
    words: file.words,
    capacity,
    columns,
  });
  const positions = new Positions();
  const roads = new FeatureRoads(table.header);
  for (const row of table.rows()) {
    const { id, lines } = row.feature;
    const key = (columns.key == null && id) || rowEdges.keyOf(row, row.at);
    const pieces = isJunction ? lines.flatMap((line) => cutAtJunctions(line, isJunction)) : [lines.flat()];
    const lengths = (isJunction ? pieces : lines).map((line) => lengthOf(line, distance));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    pieces.forEach((piece, index) => {
      const [first, last] = [piece[0], piece[piece.length - 1]];
      const [from, to] = ends ? rowEdges.endsOf(row) : [positionKey(first), positionKey(last)];
      const length = ends ? total : lengths[index];
      const share = needs.weights === "capacity" ? 1 : total > 0 ? length / total : 1 / pieces.length;
      const pieceKey = pieces.length > 1 ? `${key}:${index + 1}` : key;
      rowEdges.add(row, pieceKey, from, to, { share, length });
      roads.note(row, key, pieceKey, piece);
      positions.note(from, ...first);
      positions.note(to, ...last);
    });
  }
  const reading = positions.onto(edges.finish());
  if (needs.direction === "bipartite") return reading;
  const { graph, lines } = roads.onto(reading.graph);
  file.report.geometry = { lines, segments: null };
  return { ...reading, graph };
}

/** A property such as `length` is not taken unasked, as its unit is anyone's guess. */
function findWeightProperty(header: Header, choice: string | null | undefined, { weights }: GraphNeeds): number {
  if (weights === "none") return NO_COLUMN;
  return header.chosenOr(choice || null, "weight", weights === "capacity" ? ["capacity", "weight"] : ["weight"]);
}

/** Tells the positions that occur more than once. */
function findJunctions(table: FeatureTable, limit: number): (position: Position) => boolean {
  const seen = new KeysBuilder();
  let repeated = new Uint8Array(16);
  for (const { feature, at } of table.rows()) {
    for (const position of feature.lines.flat()) {
      const known = seen.count;
      const index = seen.intern(positionKey(position));
      if (index >= limit) throw overLimit(table.placeAt(at), limit, "positions");
      repeated = grown(repeated, seen.count);
      if (index < known) repeated[index] = 1;
    }
  }
  return (position) => repeated[indexOfKey(seen, positionKey(position))] === 1;
}

function cutAtJunctions(line: Line, isJunction: (position: Position) => boolean): Line[] {
  const pieces: Line[] = [];
  for (let start = 0, end = 1; end < line.length; end++) {
    if (end < line.length - 1 && !isJunction(line[end])) continue;
    pieces.push(line.slice(start, end + 1));
    start = end;
  }
  return pieces;
}
