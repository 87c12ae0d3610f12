import type { Graph } from "../algorithms/graph/graph.js";
import { keyAt } from "../model/keys.js";
import { type LonLat, lonLatsOf } from "./globe.js";
import { positionsAlong, type RoadLines, vertexPosition } from "./road-lines.js";

export interface GeojsonFeature {
  type: "Feature";
  properties: Record<string, unknown>;
  /** Null for an edge with an end whose position is not known. */
  geometry: { type: "LineString"; coordinates: LonLat[] } | null;
}

export interface GeojsonCollection {
  type: "FeatureCollection";
  /** The credit that every view of the map must show. */
  attribution?: string;
  features: GeojsonFeature[];
}

export type Geojson = GeojsonFeature | GeojsonCollection;

/** One line in the order of travel. Null unless all of it has longitudes and latitudes. */
export function routeFeature(
  graph: Graph,
  lines: RoadLines | null,
  { edges, vertices }: { readonly edges: Int32Array; readonly vertices: Int32Array },
  weight: number,
): GeojsonFeature | null {
  if (!lonLatsOf(graph) || vertices.some((vertex) => Number.isNaN(vertexPosition(graph, vertex)[0]))) return null;
  const coordinates = edges.length > 0 ? [] : [vertexPosition(graph, vertices[0]), vertexPosition(graph, vertices[0])];
  edges.forEach((edge, step) => {
    const along = positionsAlong(graph, lines, edge);
    if (graph.tail[edge] !== vertices[step]) along.reverse();
    const last = coordinates.at(-1);
    const isJoined = last?.[0] === along[0][0] && last[1] === along[0][1];
    for (let point = Number(isJoined); point < along.length; point++) coordinates.push(along[point]);
  });
  const [from, to] = [vertices[0], vertices[edges.length]].map((vertex) => keyAt(graph.vertices, vertex));
  return lineFeature({ from, to, weight, ...creditOf(graph) }, coordinates);
}

/** A line for each edge, from its first end to its second. Null without longitudes and latitudes. */
export function edgeFeatures(
  graph: Graph,
  lines: RoadLines | null,
  edges: Int32Array,
  propertiesAt: (index: number) => object,
): GeojsonCollection | null {
  if (!lonLatsOf(graph)) return null;
  const features = Array.from(edges, (edge, index) =>
    lineFeature({ ...propertiesAt(index) }, positionsAlong(graph, lines, edge)),
  );
  return { type: "FeatureCollection", ...creditOf(graph), features };
}

function lineFeature(properties: Record<string, unknown>, coordinates: LonLat[]): GeojsonFeature {
  return { type: "Feature", properties, geometry: coordinates.length > 0 ? { type: "LineString", coordinates } : null };
}

function creditOf({ roads }: Graph): { attribution?: string } {
  return roads?.attribution ? { attribution: roads.attribution } : {};
}
