import type { Graph } from "../algorithms/graph/graph.js";
import { badInput } from "../model/refusal.js";
import { isLonLat } from "./globe.js";
import { NearestEdges } from "./nearest-edges.js";
import { type NearestVertex, nearestVertex } from "./nearest-vertex.js";
import type { RoadLines } from "./road-lines.js";

/** What lies at a position, by the graph's numbers. */
export interface NearestItems extends NearestVertex {
  readonly edges: readonly number[];
}

const edgeIndexes = new WeakMap<Graph, NearestEdges>();

/** Null without longitudes and latitudes. The first call on a graph indexes it, so its `lines` must not vary. */
export function nearestItems(graph: Graph, lines: RoadLines | null, lon: number, lat: number): NearestItems | null {
  if (!isLonLat(lon, lat)) {
    throw badInput(`lat ${lat}, lon ${lon} is out of range: a latitude lies within ±90, and a longitude within ±180`);
  }
  const vertex = nearestVertex(graph, lon, lat);
  if (!vertex) return null;
  const index = edgeIndexes.get(graph) ?? new NearestEdges(graph, lines);
  edgeIndexes.set(graph, index);
  return { ...vertex, edges: index.at(lon, lat) };
}
