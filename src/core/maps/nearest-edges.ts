import Flatbush from "flatbush";
import type { Graph } from "../algorithms/graph/graph.js";
import { indicesWhere } from "../algorithms/indices-where.js";
import { type Box, degreesEast, greatCircleMetres, type LonLat, RADIANS_PER_DEGREE } from "./globe.js";
import { type Closest, closestIn, finishTree, openTree } from "./globe-index.js";
import { positionsAlong, type RoadLines, vertexPosition } from "./road-lines.js";

/** The edges that have positions, as plain data. Its items are the first edge along each line, and every straight one. */
export interface EdgeIndex {
  readonly edges: Int32Array;
  /** For each line, the edge that runs along it the other way, or -1. */
  readonly twins: Int32Array;
  readonly tree: Uint8Array;
}

/** In O(points + m log m). Null where no edge has positions. */
export function indexEdges(graph: Graph, lines: RoadLines | null): EdgeIndex | null {
  const twins = new Int32Array(lines?.first.length ?? 0).fill(-1);
  const isSeen = new Uint8Array(twins.length);
  const isPlaced = (vertex: number): boolean => !Number.isNaN(vertexPosition(graph, vertex)[0]);
  const edges = indicesWhere(graph.tail.length, (edge) => {
    const line = lineOf(graph, lines, edge);
    if (line === 0) return isPlaced(graph.tail[edge]) && isPlaced(graph.head[edge]);
    if (isSeen[line]) twins[line] = edge;
    return isSeen[line]++ === 0;
  });
  if (edges.length === 0) return null;
  const tree = new Flatbush(edges.length);
  for (const edge of edges) tree.add(...boxOf(positionsAlong(graph, lines, edge)));
  return { edges, twins, tree: finishTree(tree) };
}

/** The edge whose line passes nearest to a position, and its way back if it has one. */
export function nearestEdges(
  graph: Graph,
  lines: RoadLines | null,
  index: EdgeIndex,
  lon: number,
  lat: number,
): number[] {
  const { tail, head } = graph;
  const tree = openTree(index.tree);
  const along = (edge: number): LonLat[] => positionsAlong(graph, lines, edge);
  const { item } = closestIn(tree, lon, lat, (own) => metresToLine(lon, lat, along(index.edges[own]))) as Closest;
  const edge = index.edges[item];
  const twin = index.twins[lineOf(graph, lines, edge)] ?? -1;
  if (twin >= 0) return [edge, twin];
  if (!graph.directed) return [edge];
  // Files that list each direction as an edge of its own give the two no common line, only the same positions.
  const backwards = along(edge).reverse();
  const isBack = (other: number): boolean =>
    other !== edge &&
    tail[other] === head[edge] &&
    head[other] === tail[edge] &&
    String(along(other)) === String(backwards);
  const backs = tree.search(...boxOf(backwards), (own) => isBack(index.edges[own]));
  return backs.length > 0 ? [edge, index.edges[backs.reduce((least, own) => Math.min(least, own))]] : [edge];
}

function lineOf({ roads }: Graph, lines: RoadLines | null, edge: number): number {
  return lines && roads ? Math.abs(roads.line[edge]) : 0;
}

function boxOf(positions: readonly LonLat[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of positions) {
    west = Math.min(west, position[0]);
    east = Math.max(east, position[0]);
    south = Math.min(south, position[1]);
    north = Math.max(north, position[1]);
  }
  // A line so wide may cross the 180th meridian, and so pass outside its points' longitudes.
  return east - west > 180 ? [-180, south, 180, north] : [west, south, east, north];
}

/** Each step's nearest point is found on a plane that touches the globe at the position, and measured on the globe. */
function metresToLine(lon: number, lat: number, positions: readonly LonLat[]): number {
  const narrowing = Math.cos(lat * RADIANS_PER_DEGREE) ** 2;
  let least = Infinity;
  for (let step = 1; step < positions.length; step++) {
    const from = positions[step - 1];
    const east = degreesEast(from[0], positions[step][0]);
    const north = positions[step][1] - from[1];
    const along = degreesEast(from[0], lon) * east * narrowing + (lat - from[1]) * north;
    const share = along <= 0 ? 0 : Math.min(1, along / (east * east * narrowing + north * north));
    least = Math.min(least, greatCircleMetres(lon, lat, from[0] + share * east, from[1] + share * north));
  }
  return least;
}
