import type { Graph } from "../algorithms/graph/graph.js";
import { keyAt } from "../model/keys.js";
import { type Edge, edgeAt } from "../model/presentation.js";
import { badInput } from "../model/refusal.js";
import { isLonLat } from "./globe.js";
import { NearestEdges } from "./nearest-edges.js";
import { nearestVertex } from "./nearest-vertex.js";
import type { RoadLines } from "./road-lines.js";

export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

/** What lies at a position. */
export interface Nearest {
  /** Of the largest strongly connected part. */
  vertex: string;
  metres: number;
  /** Of all edges, the one whose line passes nearest and its way back, at their listed weights. */
  edges: Edge[];
}

/** By lines too, as two files may differ only in their bends. */
const edgeIndexes = new WeakMap<Graph, { readonly lines: RoadLines | null; readonly index: NearestEdges }>();

/** Null without longitudes and latitudes. The first call on a graph indexes it, in O(points). */
export function nearestTo(graph: Graph, lines: RoadLines | null, { lat, lon }: LatLon): Nearest | null {
  if (typeof lat !== "number" || typeof lon !== "number" || !isLonLat(lon, lat)) {
    throw badInput(`lat ${lat}, lon ${lon} is no position: a latitude is a number within ±90, a longitude within ±180`);
  }
  const found = nearestVertex(graph, lon, lat);
  if (!found) return null;
  const known = edgeIndexes.get(graph);
  const index = known?.lines === lines ? known.index : new NearestEdges(graph, lines);
  edgeIndexes.set(graph, { lines, index });
  const edges = index.at(lon, lat).map((edge) => edgeAt(graph, edge, graph.weight?.[edge]));
  return { vertex: keyAt(graph.vertices, found.vertex), metres: found.metres, edges };
}
