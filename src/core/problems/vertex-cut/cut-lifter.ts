import { Rematcher } from "../../algorithms/disjoint-paths/rematcher.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { Solution } from "../../model/optimum.js";
import { NO_SURPRISES, type Surprise } from "../../model/scenario.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import {
  type CutInstance,
  cutSolution,
  markAbsent,
  type VertexCutData,
  type VertexCutListing,
} from "./cut-instance.js";
import { type SplitGraph, splitVertices } from "./split-vertices.js";

/** Mends a base matching of the split graph, and reads the paths from its pairs and the cut from its cover. */
export function cutLifter(
  instance: CutInstance,
): (values: Values, surprises?: readonly Surprise[]) => Solution<VertexCutListing> {
  const { data, unknowns } = instance;
  const split = splitVertices(instance);
  const rematcher = new Rematcher(split);
  const { left, right } = rematcher.absent;
  return (values, surprises = NO_SURPRISES) => {
    markAbsent(left, unknowns, values);
    markAbsent(right, unknowns, values);
    for (const { item, value } of surprises) left[item] = right[item] = Number(value === UNAVAILABLE);
    rematcher.rematch();
    const solution = cutSolution(twiceCovered(data, split, rematcher), chains(data, rematcher.matching.left.partner));
    for (const { item } of surprises) left[item] = right[item] = 0;
    return solution;
  };
}

/**
 * König's cover holds a half of every vertex, and still covers when private partners give way to their neighbours.
 * A path of vertices with only one half in it would leave an edge uncovered, so those with both halves are a cut.
 */
function twiceCovered(data: VertexCutData, { starts, ends }: SplitGraph, rematcher: Rematcher): Int32Array {
  const count = data.graph.vertices.count;
  const { partner } = rematcher.matching.left;
  const [entry, exit] = [new Uint8Array(count), new Uint8Array(count)];
  for (let vertex = 0; vertex < count; vertex++) {
    entry[vertex] = Number(rematcher.isReached(vertex));
    exit[vertex] = Number(partner[vertex] >= 0 && !rematcher.isReached(partner[vertex]));
  }
  for (const vertex of starts) entry[vertex] = 1;
  for (const vertex of ends) exit[vertex] = 1;
  return indicesWhere(count, (vertex) => entry[vertex] + exit[vertex] === 2 && !rematcher.absent.left[vertex]);
}

/** Follows the pairs from each partner of the source. A chain that stops short of the target adds no pair, and is no path. */
function chains({ graph, source, target }: VertexCutData, next: Int32Array): number[][] {
  const count = graph.vertices.count;
  const paths: number[][] = [];
  for (let start = count; start < next.length; start++) {
    const path = [source];
    let vertex = next[start];
    for (; vertex >= 0 && vertex < count; vertex = next[vertex]) path.push(vertex);
    if (vertex >= count) paths.push([...path, target]);
  }
  return paths;
}
