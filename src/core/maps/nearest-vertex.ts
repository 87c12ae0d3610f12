import Flatbush from "flatbush";
import type { Graph } from "../algorithms/graph/graph.js";
import { largestStrongPart } from "../algorithms/graph/largest-strong-part.js";
import { greatCircleMetres, lonLatsOf } from "./globe.js";
import { closestIn } from "./globe-index.js";

export interface NearestVertex {
  readonly vertex: number;
  readonly metres: number;
}

interface VertexIndex {
  readonly vertices: Int32Array;
  readonly index: Flatbush;
}

const indexes = new WeakMap<Graph, VertexIndex | null>();

/**
 * Only the largest strongly connected part counts, so that a route leads from any answer to any other. Null where
 * none of it has a longitude and latitude within `mostMetres`. The first call on a graph indexes it, in O(n + m).
 */
export function nearestVertex(graph: Graph, lon: number, lat: number, mostMetres = Infinity): NearestVertex | null {
  const position = lonLatsOf(graph);
  if (!position || graph.rightVertices) return null;
  if (!indexes.has(graph)) indexes.set(graph, indexVertices(graph, position));
  const indexed = indexes.get(graph);
  if (!indexed) return null;
  const { vertices, index } = indexed;
  const metresTo = (item: number): number =>
    greatCircleMetres(lon, lat, position[2 * vertices[item]], position[2 * vertices[item] + 1]);
  const closest = closestIn(index, lon, lat, metresTo, mostMetres);
  return closest && { vertex: vertices[closest.item], metres: closest.metres };
}

function indexVertices(graph: Graph, position: Float64Array): VertexIndex | null {
  const vertices = largestStrongPart(graph).filter((vertex) => !Number.isNaN(position[2 * vertex]));
  if (vertices.length === 0) return null;
  const index = new Flatbush(vertices.length);
  for (const vertex of vertices) index.add(position[2 * vertex], position[2 * vertex + 1]);
  index.finish();
  return { vertices, index };
}
