import Flatbush from "flatbush";
import type { Graph } from "../algorithms/graph/graph.js";
import { largestStrongPart } from "../algorithms/graph/largest-strong-part.js";
import { greatCircleMetres, takesPositions } from "./globe.js";
import { closestIn, finishTree, openTree } from "./globe-index.js";

export interface NearestVertex {
  readonly vertex: number;
  readonly metres: number;
}

/** The vertices that a position may mean, as plain data. */
export interface VertexIndex {
  readonly vertices: Int32Array;
  readonly tree: Uint8Array;
}

const opened = new WeakMap<Graph, { readonly vertices: Int32Array; readonly tree: Flatbush } | null>();

/**
 * Only the largest strongly connected part counts, so that a route leads from any answer to any other. Null where
 * none of it has a longitude and latitude within `mostMetres`. A graph without an index is given one first.
 */
export function nearestVertex(graph: Graph, lon: number, lat: number, mostMetres = Infinity): NearestVertex | null {
  if (!opened.has(graph)) useVertexIndex(graph, indexVertices(graph));
  const index = opened.get(graph);
  if (!index) return null;
  const [{ vertices, tree }, position] = [index, graph.position as Float64Array];
  const metresTo = (item: number): number =>
    greatCircleMetres(lon, lat, position[2 * vertices[item]], position[2 * vertices[item] + 1]);
  const closest = closestIn(tree, lon, lat, metresTo, mostMetres);
  return closest && { vertex: vertices[closest.item], metres: closest.metres };
}

/** In O(m + n log n). Null without longitudes and latitudes. */
export function indexVertices(graph: Graph): VertexIndex | null {
  if (!takesPositions(graph)) return null;
  const position = graph.position as Float64Array;
  const vertices = largestStrongPart(graph).filter((vertex) => !Number.isNaN(position[2 * vertex]));
  if (vertices.length === 0) return null;
  const tree = new Flatbush(vertices.length);
  for (const vertex of vertices) tree.add(position[2 * vertex], position[2 * vertex + 1]);
  return { vertices, tree: finishTree(tree) };
}

/** Gives a graph its index, which another thread may have made. */
export function useVertexIndex(graph: Graph, index: VertexIndex | null): void {
  if (!opened.has(graph)) opened.set(graph, index && { vertices: index.vertices, tree: openTree(index.tree) });
}
