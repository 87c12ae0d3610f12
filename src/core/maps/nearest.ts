import type { Graph } from "../algorithms/graph/graph.js";
import { keyAt } from "../model/keys.js";
import { type Edge, edgeAt } from "../model/presentation.js";
import { badInput } from "../model/refusal.js";
import { isLonLat, type LatLon } from "./globe.js";
import { type EdgeIndex, nearestEdges } from "./nearest-edges.js";
import { nearestVertex } from "./nearest-vertex.js";
import type { RoadLines } from "./road-lines.js";

/** What lies at a position. */
export interface Nearest {
  /** Of the largest strongly connected part. */
  vertex: string;
  metres: number;
  /** Of all edges, the one whose line passes nearest and its way back, at their listed weights. */
  edges: Edge[];
}

/** Null without longitudes and latitudes. `index` is that of the graph's edges along these lines. */
export function nearestTo(
  graph: Graph,
  lines: RoadLines | null,
  index: EdgeIndex | null,
  { lat, lon }: LatLon,
): Nearest | null {
  if (typeof lat !== "number" || typeof lon !== "number" || !isLonLat(lon, lat)) {
    throw badInput(`lat ${lat}, lon ${lon} is no position: a latitude is a number within ±90, a longitude within ±180`);
  }
  const found = nearestVertex(graph, lon, lat);
  if (!found) return null;
  const edges = index ? nearestEdges(graph, lines, index, lon, lat) : [];
  return {
    vertex: keyAt(graph.vertices, found.vertex),
    metres: found.metres,
    edges: edges.map((edge) => edgeAt(graph, edge, graph.weight?.[edge])),
  };
}
