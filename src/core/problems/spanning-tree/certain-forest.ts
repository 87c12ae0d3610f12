import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { UnionFind } from "../../algorithms/graph/union-find.js";
import { CostSorter } from "../../algorithms/greedy/cost-sorter.js";
import { signOf } from "../../algorithms/greedy/ground-set.js";
import { totalCost } from "../../algorithms/greedy/remainder.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { SumParts } from "../../algorithms/sum.js";
import type { Instance } from "../../model/problem.js";
import { unknownOfItem } from "../../model/unknowns.js";
import type { Multigraph } from "./forest.js";
import type { SpanningTreeData } from "./forest-data.js";

/** How many spare arcs share one entry of `reach`. */
export const BLOCK = 16;
/** Stands between two trees in the line, above every rank. */
export const APART = 2 ** 31 - 1;

/**
 * The best forest of the certain edges, laid out so that a few changes cost little. The other certain edges are spare.
 * An edge's rank is its place in `ranked`, and a vertex's place is its number in a preorder of the forest.
 */
export interface CertainForest {
  /** The certain edges by cost, and then by number. */
  readonly ranked: Int32Array;
  /** In ascending order. */
  readonly edges: Int32Array;
  readonly cost: SumParts;
  readonly place: Int32Array;
  /** For each edge of the graph, the place of its end that is farther from the root; -1 outside the forest. */
  readonly below: Int32Array;
  /** By place: where its subtree ends, and the rank of the best spare edge that leaves the subtree, or -1. */
  readonly subtreeEnd: Int32Array;
  readonly replacement: Int32Array;
  /** The spare edges between places, by their ranks; and the lowest and highest head of each block of those arcs. */
  readonly spare: Adjacency;
  readonly reach: Int32Array;
  /** Where each vertex stands in a line in which a path's worst edge is the worst between its two ends. */
  readonly linePosition: Int32Array;
  /** A segment tree of maxima. Leaf `i`, at `vertexCount + i`, is the rank of the edge after position `i`. */
  readonly worstBetween: Int32Array;
}

export function buildCertainForest({ data: { graph, goal }, unknowns }: Instance<SpanningTreeData>): CertainForest {
  const unknownOf = unknownOfItem(unknowns, "EDGE", graph.edges.count);
  const ranked = indicesWhere(unknownOf.length, (edge) => unknownOf[edge] < 0);
  const sorter = new CostSorter(unknownOf.length);
  const sign = signOf(goal);
  for (let rank = 0; rank < ranked.length; rank++) sorter.cost[ranked[rank]] = sign * graph.weight[ranked[rank]];
  sorter.sort(ranked, ranked.length);
  const byRank = { vertexCount: graph.vertices.count, ...endsOf(graph, ranked) };
  const { isTaken, ...line } = lineUp(byRank);
  const edges = ranked.filter((_, rank) => isTaken[rank] === 1).sort();
  const { place, parent, subtreeEnd } = preorder({ ...byRank, ...endsOf(graph, edges) });
  const below = new Int32Array(unknownOf.length).fill(-1);
  for (const edge of edges) below[edge] = Math.max(place[graph.tail[edge]], place[graph.head[edge]]);
  const spareRanks = indicesWhere(ranked.length, (rank) => !isTaken[rank]);
  const [tail, head] = [byRank.tail, byRank.head].map((ends) => spareRanks.map((rank) => place[ends[rank]]));
  const arcs = adjacency(place.length, tail, head, true);
  const { high, low, rest } = totalCost(graph.weight, sign, edges);
  return {
    ...line,
    ranked,
    edges,
    cost: { high, low, rest },
    place,
    below,
    subtreeEnd,
    replacement: replacements(parent, tail, head, spareRanks),
    spare: { ...arcs, edge: arcs.edge.map((at) => spareRanks[at]) },
    reach: reachOfBlocks(arcs.head),
  };
}

function endsOf({ tail, head }: Omit<Multigraph, "vertexCount">, edges: Int32Array): Omit<Multigraph, "vertexCount"> {
  return { tail: edges.map((edge) => tail[edge]), head: edges.map((edge) => head[edge]) };
}

/** Kruskal's algorithm, in which each tree is a line of vertices, and an edge sets two lines end to end. */
function lineUp({
  vertexCount,
  tail,
  head,
}: Multigraph): Pick<CertainForest, "linePosition" | "worstBetween"> & { isTaken: Uint8Array } {
  const trees = new UnionFind(vertexCount);
  const start = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const end = start.slice();
  const next = new Int32Array(vertexCount).fill(-1);
  const rankAfter = new Int32Array(vertexCount).fill(APART);
  const isTaken = new Uint8Array(tail.length);
  for (let rank = 0; rank < tail.length; rank++) {
    const left = trees.find(tail[rank]);
    const right = trees.find(head[rank]);
    if (!trees.union(left, right)) continue;
    isTaken[rank] = 1;
    next[end[left]] = start[right];
    rankAfter[end[left]] = rank;
    start[right] = start[left];
    end[left] = end[right];
  }
  const linePosition = new Int32Array(vertexCount);
  const worstBetween = new Int32Array(2 * vertexCount);
  for (let root = 0, position = 0; root < vertexCount; root++) {
    if (trees.find(root) !== root) continue;
    for (let vertex = start[root]; vertex >= 0; vertex = next[vertex]) {
      worstBetween[vertexCount + position] = rankAfter[vertex];
      linePosition[vertex] = position++;
    }
  }
  for (let node = vertexCount - 1; node > 0; node--) {
    worstBetween[node] = Math.max(worstBetween[2 * node], worstBetween[2 * node + 1]);
  }
  return { isTaken, linePosition, worstBetween };
}

function preorder({ vertexCount, tail, head }: Multigraph): Record<"place" | "parent" | "subtreeEnd", Int32Array> {
  const arcs = adjacency(vertexCount, tail, head, true);
  const place = new Int32Array(vertexCount).fill(-1);
  const parent = new Int32Array(vertexCount).fill(-1);
  for (let root = 0, placed = 0; root < vertexCount; root++) {
    if (place[root] >= 0) continue;
    for (const stack = [root]; stack.length > 0; placed++) {
      const vertex = stack.pop() as number;
      place[vertex] = placed;
      for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
        if (place[arcs.head[arc]] < 0) stack.push(arcs.head[arc]);
        else parent[placed] = place[arcs.head[arc]];
      }
    }
  }
  const subtreeEnd = parent.map((_, at) => at + 1);
  for (let at = vertexCount - 1; at >= 0; at--) {
    if (parent[at] >= 0) subtreeEnd[parent[at]] = Math.max(subtreeEnd[parent[at]], subtreeEnd[at]);
  }
  return { place, parent, subtreeEnd };
}

/** Each spare edge in turn replaces the edges on its cycle that have no replacement yet, which are then contracted. */
function replacements(parent: Int32Array, tail: Int32Array, head: Int32Array, ranks: Int32Array): Int32Array {
  const replacement = new Int32Array(parent.length).fill(-1);
  const above = parent.map((_, at) => at);
  const topOf = (start: number): number => {
    let at = start;
    for (; above[at] !== at; at = above[at]) above[at] = above[above[at]];
    return at;
  };
  for (let spare = 0; spare < ranks.length; spare++) {
    for (let one = topOf(tail[spare]), other = topOf(head[spare]); one !== other; ) {
      // The later of two places is no ancestor of the earlier.
      const later = Math.max(one, other);
      replacement[later] = ranks[spare];
      above[later] = parent[later];
      other = Math.min(one, other);
      one = topOf(later);
    }
  }
  return replacement;
}

function reachOfBlocks(head: Int32Array): Int32Array {
  const reach = new Int32Array(2 * Math.ceil(head.length / BLOCK));
  for (let arc = 0; arc < head.length; arc++) {
    const at = 2 * Math.floor(arc / BLOCK);
    reach[at] = arc % BLOCK === 0 ? head[arc] : Math.min(reach[at], head[arc]);
    reach[at + 1] = Math.max(reach[at + 1], head[arc]);
  }
  return reach;
}
