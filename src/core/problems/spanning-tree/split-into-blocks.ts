import { adjacency } from "../../algorithms/graph/adjacency.js";
import type { Multigraph } from "./forest.js";

export interface BlockGraph extends Multigraph {
  /** Each vertex's block; -1 for one that is left without edges. */
  readonly block: Int32Array;
}

/**
 * Gives each biconnected block of a graph without loops its own copy of the vertex that it hangs from. Every cycle
 * lies within one block, so the forests stay the same.
 */
export function splitIntoBlocks(graph: Multigraph): BlockGraph {
  const { vertexCount, tail, head } = graph;
  const { preorder, position, parent, lowest } = searchDepthFirst(graph);
  const block = new Int32Array(2 * vertexCount).fill(-1);
  let blockCount = 0;
  for (const vertex of preorder) {
    if (parent[vertex] < 0) continue;
    if (lowest[vertex] < position[parent[vertex]]) block[vertex] = block[parent[vertex]];
    else block[vertex] = block[vertexCount + blockCount] = blockCount++;
  }
  // An edge lies in the block of its deeper end.
  const copyOf = (end: number, other: number): number =>
    position[end] > position[other] || block[end] === block[other] ? end : vertexCount + block[other];
  return {
    vertexCount: vertexCount + blockCount,
    tail: tail.map((end, edge) => copyOf(end, head[edge])),
    head: head.map((end, edge) => copyOf(end, tail[edge])),
    block,
  };
}

interface SearchTree {
  readonly preorder: Int32Array;
  readonly position: Int32Array;
  readonly parent: Int32Array;
  /** The least position that one edge reaches from a vertex's subtree. */
  readonly lowest: Int32Array;
}

function searchDepthFirst({ vertexCount, tail, head }: Multigraph): SearchTree {
  const arcs = adjacency(vertexCount, tail, head, true);
  const nextArc = arcs.first.slice();
  const preorder = new Int32Array(vertexCount);
  const position = new Int32Array(vertexCount).fill(-1);
  const parent = new Int32Array(vertexCount).fill(-1);
  const lowest = new Int32Array(vertexCount);
  let reached = 0;
  for (let root = 0; root < vertexCount; root++) {
    for (let vertex = position[root] < 0 ? root : -1; vertex >= 0; ) {
      if (position[vertex] < 0) {
        preorder[reached] = vertex;
        position[vertex] = lowest[vertex] = reached++;
      }
      if (nextArc[vertex] === arcs.first[vertex + 1]) {
        const above = parent[vertex];
        if (above >= 0) lowest[above] = Math.min(lowest[above], lowest[vertex]);
        vertex = above;
        continue;
      }
      const neighbour = arcs.head[nextArc[vertex]++];
      if (position[neighbour] >= 0) {
        lowest[vertex] = Math.min(lowest[vertex], position[neighbour]);
      } else {
        parent[neighbour] = vertex;
        vertex = neighbour;
      }
    }
  }
  return { preorder, position, parent, lowest };
}
