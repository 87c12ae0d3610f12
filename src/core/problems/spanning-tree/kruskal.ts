import type { Graph } from "../../algorithms/graph/graph.js";
import { UnionFind } from "../../algorithms/graph/union-find.js";
import { FullGreedy, type Scan } from "../../algorithms/greedy/full-greedy.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import { edgesAsGroundSet, type SpanningTreeData, type SpanningTreeListing } from "./forest-data.js";

/** Kruskal's algorithm on the whole graph. */
export function kruskal(instance: Instance<SpanningTreeData>): (values: Values) => Solution<SpanningTreeListing> {
  const { graph } = instance.data;
  const greedy = new FullGreedy(edgesAsGroundSet(instance));
  const scans = [forestScan(graph)];
  return (values) => {
    const { elements: edges, weight } = greedy.solve(values, scans);
    return { optimum: optimal(weight, graph.vertices.count - edges.length), listing: { edges } };
  };
}

export function appraiseForest(
  instance: Instance<SpanningTreeData>,
  values: Values,
  { edges }: SpanningTreeListing,
): number | null {
  return new FullGreedy(edgesAsGroundSet(instance)).appraise(values, [forestScan(instance.data.graph)], edges);
}

function forestScan({ vertices, tail, head }: Graph): Scan {
  const trees = new UnionFind(vertices.count);
  const mostEdges = vertices.count - 1;
  // The edges come in no order of memory, so an edge's two ends share a cache line.
  const ends = new Int32Array(2 * tail.length);
  for (let edge = 0; edge < tail.length; edge++) {
    ends[2 * edge] = tail[edge];
    ends[2 * edge + 1] = head[edge];
  }
  return (order, taken) => {
    trees.reset();
    let count = 0;
    for (let at = 0; at < order.length && count < mostEdges; at++) {
      const edge = order[at];
      if (!trees.union(ends[2 * edge], ends[2 * edge + 1])) continue;
      taken[edge] = 1;
      count++;
    }
    return count;
  };
}
