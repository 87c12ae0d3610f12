import Flatbush from "flatbush";
import { EdgesByEnds } from "../algorithms/graph/edges-by-ends.js";
import type { Graph } from "../algorithms/graph/graph.js";
import { indicesWhere } from "../algorithms/indices-where.js";
import { type Box, degreesEast, greatCircleMetres, type LonLat, RADIANS_PER_DEGREE } from "./globe.js";
import { closestIn } from "./globe-index.js";
import { positionOf, positionsAlong, type RoadLines } from "./road-lines.js";

/** Finds the edge that passes nearest to a position, in a graph with longitudes and latitudes. Made in O(points). */
export class NearestEdges {
  readonly #graph: Graph;
  readonly #lines: RoadLines | null;
  readonly #byEnds: EdgesByEnds;
  /** The index's items: the first edge along each line, and every straight one. */
  readonly #edges: Int32Array;
  readonly #index: Flatbush | null = null;

  constructor(graph: Graph, lines: RoadLines | null) {
    this.#graph = graph;
    this.#lines = lines;
    this.#byEnds = new EdgesByEnds(graph);
    this.#edges = edgesToIndex(graph, lines);
    if (this.#edges.length === 0) return;
    this.#index = new Flatbush(this.#edges.length);
    for (const edge of this.#edges) this.#index.add(...boxOf(positionsAlong(graph, lines, edge)));
    this.#index.finish();
  }

  /** That edge, and its way back if it has one. */
  at(lon: number, lat: number): number[] {
    const metresTo = (item: number): number => metresToLine(lon, lat, this.#along(this.#edges[item]));
    const closest = this.#index && closestIn(this.#index, lon, lat, metresTo);
    if (!closest) return [];
    const edge = this.#edges[closest.item];
    const back = this.#wayBack(edge);
    return back === undefined ? [edge] : [edge, back];
  }

  /** Files that list each direction as an edge of its own give the two no common line, only the same positions. */
  #wayBack(edge: number): number | undefined {
    const { tail, head, directed, roads } = this.#graph;
    if (!directed) return undefined;
    const opposite = this.#byEnds.between(head[edge], tail[edge]).filter((other) => other !== edge);
    const line = roads?.line[edge] ?? 0;
    const twin = opposite.find((other) => line !== 0 && roads?.line[other] === -line);
    return twin ?? opposite.find((other) => String(this.#along(other).reverse()) === String(this.#along(edge)));
  }

  #along(edge: number): LonLat[] {
    return positionsAlong(this.#graph, this.#lines, edge);
  }
}

function edgesToIndex(graph: Graph, lines: RoadLines | null): Int32Array {
  const timesSeen = new Uint8Array(lines?.first.length ?? 0);
  const isPlaced = (vertex: number): boolean => !Number.isNaN(positionOf(graph, vertex)[0]);
  return indicesWhere(graph.tail.length, (edge) => {
    const line = lines ? Math.abs(graph.roads?.line[edge] ?? 0) : 0;
    return line > 0 ? timesSeen[line]++ === 0 : isPlaced(graph.tail[edge]) && isPlaced(graph.head[edge]);
  });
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
