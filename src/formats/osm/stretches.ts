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

/** Runs of two or more passable nodes. `start` and `last` are where each one's ends stand in the extract's list. */
type Pieces = Record<"way" | "start" | "last", number[]>;

/** Counts the stretches and their points first, so that every array is made once, at its size. */
export function cutIntoStretches(extract: Extract): Stretches {
  const pieces = findPieces(extract);
  const { nodeOf, vertexOf } = numberVertices(countUses(extract, pieces));
  const { count, pointCount } = countStretches(extract, pieces, vertexOf);
  const [way, from, to] = Array.from({ length: 3 }, () => new Int32Array(count));
  const first = new Int32Array(count + 1);
  const lines = { first, coordinates: new Int32Array(2 * pointCount), unitsPerDegree: UNITS_PER_DEGREE };
  const segments = { first, node: new Float64Array(pointCount), metres: new Float64Array(pointCount) };
  const stretches = { way, from, to, metres: new Float64Array(count), nodeOf, lines, segments };
  const { listed } = extract;
  for (let piece = 0, stretch = 0; piece < pieces.way.length; piece++) {
    for (let start = pieces.start[piece], at = start + 1; at <= pieces.last[piece]; at++) {
      if (vertexOf[listed[at]] < 0) continue;
      way[stretch] = pieces.way[piece];
      from[stretch] = vertexOf[listed[start]];
      to[stretch] = vertexOf[listed[at]];
      drawStretch(extract, stretches, stretch++, start, at);
      start = at;
    }
  }
  return stretches;
}

function drawStretch(extract: Extract, stretches: Stretches, stretch: number, start: number, last: number): void {
  const { listed, coordinates, nodeIds } = extract;
  const { lines, segments } = stretches;
  let point = lines.first[stretch];
  let metres = 0;
  for (let at = start; at <= last; at++, point++) {
    lines.coordinates[2 * point] = coordinates[2 * listed[at]];
    lines.coordinates[2 * point + 1] = coordinates[2 * listed[at] + 1];
    segments.node[point] = nodeIds[listed[at]];
    if (at < last) segments.metres[point] = extract.metresToNext(at);
    metres += segments.metres[point];
  }
  stretches.metres[stretch] = metres;
  lines.first[stretch + 1] = point;
}

function findPieces({ wayIds, first, listed, state }: Extract): Pieces {
  const pieces: Pieces = { way: [], start: [], last: [] };
  for (let way = 0; way < wayIds.length; way++) {
    for (let start = first[way], end = first[way + 1], at = start; at <= end; at++) {
      if (at < end && state[listed[at]] === PASSABLE) continue;
      if (at - start >= 2) {
        pieces.way.push(way);
        pieces.start.push(start);
        pieces.last.push(at - 1);
      }
      start = at + 1;
    }
  }
  return pieces;
}

/** How often each node occurs, up to 2. A piece's ends count as 2, so those nodes are the vertices. */
function countUses({ listed, nodeIds }: Extract, { start, last }: Pieces): Uint8Array {
  const uses = new Uint8Array(nodeIds.length);
  for (let piece = 0; piece < start.length; piece++) {
    for (let at = start[piece] + 1; at < last[piece]; at++) uses[listed[at]] = Math.min(2, uses[listed[at]] + 1);
    uses[listed[start[piece]]] = uses[listed[last[piece]]] = 2;
  }
  return uses;
}

function numberVertices(uses: Uint8Array): { nodeOf: Int32Array; vertexOf: Int32Array } {
  const vertexOf = new Int32Array(uses.length);
  let count = 0;
  for (let node = 0; node < uses.length; node++) vertexOf[node] = uses[node] === 2 ? count++ : -1;
  const nodeOf = new Int32Array(count);
  for (let node = 0; node < uses.length; node++) if (vertexOf[node] >= 0) nodeOf[vertexOf[node]] = node;
  return { nodeOf, vertexOf };
}

function countStretches(
  { listed }: Extract,
  { start, last }: Pieces,
  vertexOf: Int32Array,
): { count: number; pointCount: number } {
  let count = 0;
  let steps = 0;
  for (let piece = 0; piece < start.length; piece++) {
    for (let at = start[piece] + 1; at <= last[piece]; at++) if (vertexOf[listed[at]] >= 0) count++;
    steps += last[piece] - start[piece];
  }
  return { count, pointCount: steps + count };
}
