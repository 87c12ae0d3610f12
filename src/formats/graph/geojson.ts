import { grown } from "../../core/algorithms/grown.js";
import { indexOfKey, KeysBuilder } from "../../core/model/keys.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { NearPositions } from "../doubts/near-positions.js";
import { DEFAULT_READ_LIMITS, overLimit } from "../read-limits.js";
import { findEnds } from "../table/edge-columns.js";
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
  const { columns, report } = file;
  const table = featureTable(file);
  const ends = findEnds(table.header, columns);
  const weight = findWeightProperty(table.header, columns.weight, needs);
  const isMeasured = weight === NO_COLUMN && needs.weights !== "none";
  if (isMeasured && table.noLengths) throw table.noLengths;
  const distance = table.onGlobe ? metresBetween : planeDistance;
  const isJunction = ends ? null : findJunctions(file, table);
  const edges = new EdgeCollector(file, needs, { placeAt: table.placeAt });
  const rowEdges = new RowEdges(file, needs, table, edges, { ends: ends ?? "drawn", weight, isMeasured });
  let hasIds = false;
  const positions = new Positions();
  const roads = new FeatureRoads(table.header);
  for (const row of table.rows()) {
    const { id, lines } = row.feature;
    const key = (columns.key == null && id) || rowEdges.keyOf(row, row.at);
    hasIds ||= id !== "";
    const pieces = isJunction ? lines.flatMap((line) => cutAtJunctions(line, isJunction)) : [lines.flat()];
    const lengths = (isJunction ? pieces : lines).map((line) => lengthOf(line, distance));
    const total = lengths.reduce((sum, length) => sum + length, 0);
    pieces.forEach((piece, index) => {
      const [first, last] = [piece[0], piece[piece.length - 1]];
      const { from, to } = ends ? rowEdges.edgeOf(row, key) : { from: positionKey(first), to: positionKey(last) };
      const length = ends ? total : lengths[index];
      const share = needs.weights === "capacity" ? 1 : total > 0 ? length / total : 1 / pieces.length;
      const pieceKey = pieces.length > 1 ? `${key}:${index + 1}` : key;
      rowEdges.add(row, { key: pieceKey, from, to, share, length });
      roads.note(row, key, pieceKey, piece);
      positions.note(from, ...first);
      positions.note(to, ...last);
    });
  }
  if (isMeasured && needs.weights === "capacity") {
    const advice = "name a property with columns.weight, or set `unitWeights` to count lines";
    report.warn(
      `no property is called capacity, so each line's length in metres stands for it: ${advice}`,
      table.header,
    );
  }
  const reading = positions.onto(rowEdges.finish(hasIds ? null : (row) => row.at));
  if (needs.direction === "bipartite") return reading;
  const { graph, lines } = roads.onto(reading.graph);
  report.geometry = { lines, segments: null };
  return { ...reading, graph };
}

/** A property such as `length` is not taken unasked, as its unit is anyone's guess. */
function findWeightProperty(header: Header, choice: string | null | undefined, { weights }: GraphNeeds): number {
  if (weights === "none") return NO_COLUMN;
  return header.chosenOr(choice || null, "weight", weights === "capacity" ? ["capacity", "weight"] : ["weight"]);
}

/** Tells the positions that occur more than once. */
function findJunctions({ limits, report }: TextFile, table: FeatureTable): (position: Position) => boolean {
  const limit = Math.max(limits.vertices, DEFAULT_READ_LIMITS.vertices);
  const [seen, near] = [new KeysBuilder(), new NearPositions(table.placeAt)];
  let repeated = new Uint8Array(16);
  for (const { feature, at } of table.rows()) {
    feature.lines.forEach((line, part) => {
      line.forEach((position, step) => {
        const known = seen.count;
        const index = seen.intern(positionKey(position));
        if (index >= limit) throw overLimit(table.placeAt(at), limit, "positions");
        repeated = grown(repeated, seen.count);
        if (index < known) repeated[index] = 1;
        near.note(index, position, feature.heights[part][step], step === 0 || step === line.length - 1, at);
      });
    });
  }
  near.warn(report, table.onGlobe);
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
