import type { Graph } from "../../algorithms/graph/graph.js";
import { UnionFind } from "../../algorithms/graph/union-find.js";
import { indicesWhere } from "../../algorithms/indices-where.js";

/** The vertices outside the forest's largest tree. Of several as large, that is the one with the earliest vertex. */
export function cutOffVertices({ vertices, tail, head }: Graph, edges: Int32Array): Int32Array {
  if (edges.length === vertices.count - 1) return new Int32Array();
  const trees = new UnionFind(vertices.count);
  for (const edge of edges) trees.union(tail[edge], head[edge]);
  const size = new Int32Array(vertices.count);
  for (let vertex = 0; vertex < vertices.count; vertex++) size[trees.find(vertex)]++;
  let largest = trees.find(0);
  for (let vertex = 1; vertex < vertices.count; vertex++) {
    if (size[trees.find(vertex)] > size[largest]) largest = trees.find(vertex);
  }
  return indicesWhere(vertices.count, (vertex) => trees.find(vertex) !== largest);
}
