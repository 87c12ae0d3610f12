import type { RoadLines } from "../../core/maps/road-lines.js";
import type { RoadSegments } from "../../core/maps/road-segments.js";
import { type Extract, PASSABLE } from "./extract.js";
import { UNITS_PER_DEGREE } from "./osm-file.js";

/** The ways, cut at every vertex. Stretch `s` is the line `s + 1`. */
export interface Stretches {
  readonly way: Int32Array;
  /** The vertices at its start and its end. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly metres: Float64Array;
  /** Each vertex's node in the extract. */
  readonly nodeOf: Int32Array;
  readonly lines: RoadLines;
  readonly segments: RoadSegments;
}

const VERTEX = 2;

/** Counts the stretches and their points first, so that every array is made once, at its size. */
export function cutIntoStretches(extract: Extract): Stretches {
  const { listed, nodeIds } = extract;
  const uses = countUses(extract);
  let [count, pointCount] = [0, 0];
  eachStretch(extract, uses, (_, start, last) => {
    count++;
    pointCount += last - start + 1;
  });

  const [way, from, to] = Array.from({ length: 3 }, () => new Int32Array(count));
  const metres = new Float64Array(count);
  const first = new Int32Array(count + 1);
  const lines = { first, coordinates: new Int32Array(2 * pointCount), unitsPerDegree: UNITS_PER_DEGREE };
  const segments = { first, node: new Float64Array(pointCount), metres: new Float64Array(pointCount) };
  const { nodeOf, vertexOf } = numberVertices(uses);
  let [stretch, point] = [0, 0];
  eachStretch(extract, uses, (own, start, last) => {
    for (let at = start; at <= last; at++, point++) {
      const node = listed[at];
      lines.coordinates[2 * point] = extract.coordinates[2 * node];
      lines.coordinates[2 * point + 1] = extract.coordinates[2 * node + 1];
      segments.node[point] = nodeIds[node];
      segments.metres[point] = at < last ? extract.metresToNext(at) : 0;
      metres[stretch] += segments.metres[point];
    }
    way[stretch] = own;
    from[stretch] = vertexOf[listed[start]];
    to[stretch] = vertexOf[listed[last]];
    first[++stretch] = point;
  });
  return { way, from, to, metres, nodeOf, lines, segments };
}

/** A piece is a run of two or more passable nodes. `start` and `last` are where its ends stand in the list. */
function eachPiece(extract: Extract, visit: (way: number, start: number, last: number) => void): void {
  const { wayIds, first, listed, state } = extract;
  for (let way = 0; way < wayIds.length; way++) {
    for (let start = first[way], at = start; at <= first[way + 1]; at++) {
      if (at < first[way + 1] && state[listed[at]] === PASSABLE) continue;
      if (at - start >= 2) visit(way, start, at - 1);
      start = at + 1;
    }
  }
}

function eachStretch(
  extract: Extract,
  uses: Uint8Array,
  visit: (way: number, start: number, last: number) => void,
): void {
  eachPiece(extract, (way, pieceStart, pieceLast) => {
    for (let start = pieceStart, at = start + 1; at <= pieceLast; at++) {
      if (uses[extract.listed[at]] !== VERTEX) continue;
      visit(way, start, at);
      start = at;
    }
  });
}

/** `VERTEX` for each node that ends a piece or occurs twice, 1 for a bend, and 0 for one that is left out. */
function countUses(extract: Extract): Uint8Array {
  const { listed } = extract;
  const uses = new Uint8Array(extract.nodeIds.length);
  eachPiece(extract, (_, start, last) => {
    for (let at = start + 1; at < last; at++) uses[listed[at]] = Math.min(VERTEX, uses[listed[at]] + 1);
    uses[listed[start]] = uses[listed[last]] = VERTEX;
  });
  return uses;
}

function numberVertices(uses: Uint8Array): { nodeOf: Int32Array; vertexOf: Int32Array } {
  const vertexOf = new Int32Array(uses.length);
  let count = 0;
  for (let node = 0; node < uses.length; node++) vertexOf[node] = uses[node] === VERTEX ? count++ : -1;
  const nodeOf = new Int32Array(count);
  for (let node = 0; node < uses.length; node++) if (vertexOf[node] >= 0) nodeOf[vertexOf[node]] = node;
  return { nodeOf, vertexOf };
}
