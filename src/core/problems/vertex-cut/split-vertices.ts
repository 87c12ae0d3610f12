import { ArcList } from "../../algorithms/disjoint-paths/arc-list.js";
import type { MatchingForm } from "../../algorithms/disjoint-paths/matching-form.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { type CutInstance, usableArcs } from "./cut-instance.js";

export interface SplitGraph extends MatchingForm {
  /** The vertices that the source leads to. The private partner of the i-th is the left vertex `vertexCount + i`. */
  readonly starts: Int32Array;
  /** The vertices that lead to the target, whose private partners are on the right in the same way. */
  readonly ends: Int32Array;
}

/**
 * Splits each vertex into its exit, on the left, and its entry, on the right, joined by an edge. Private partners stand
 * in for the source and the target. A maximum matching then has a pair for each vertex and one more for each of the
 * most disjoint paths, which by Menger's theorem are as many as the smallest cut has vertices. The ends are not joined.
 */
export function splitVertices({ data, unknowns }: CutInstance): SplitGraph {
  const count = data.graph.vertices.count;
  const { tail, head } = usableArcs(data);
  const [isStart, isEnd] = [new Uint8Array(count), new Uint8Array(count)];
  const edges = new ArcList();
  // These come first, so that the greedy start of the base matching takes them all.
  for (let vertex = 0; vertex < count; vertex++) edges.add(vertex, vertex);
  for (let arc = 0; arc < tail.length; arc++) {
    if (tail[arc] === data.source) isStart[head[arc]] = 1;
    else if (head[arc] === data.target) isEnd[tail[arc]] = 1;
    else edges.add(tail[arc], head[arc]);
  }
  const starts = indicesWhere(count, (vertex) => isStart[vertex] === 1);
  const ends = indicesWhere(count, (vertex) => isEnd[vertex] === 1);
  for (const [i, vertex] of starts.entries()) edges.add(count + i, vertex);
  for (const [i, vertex] of ends.entries()) edges.add(vertex, count + i);
  return {
    leftCount: count + starts.length,
    rightCount: count + ends.length,
    ...edges.finish(),
    leftOf: unknowns.item,
    rightOf: unknowns.item,
    surplus: count,
    starts,
    ends,
  };
}
