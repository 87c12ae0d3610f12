import { adjacency } from "../../algorithms/graph/adjacency.js";
import { UnionFind } from "../../algorithms/graph/union-find.js";
import { cutVertices } from "./cut-vertices.js";
import { fewestConnectors } from "./fewest-connectors.js";
import { OUTSIDE, PartialCover, UNDECIDED } from "./partial-cover.js";

export interface EdgeList {
  readonly vertexCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/**
 * A smallest connected vertex cover, or null if none has at most k = `maxSize` vertices. Each branch puts a vertex or
 * all its neighbours inside, so at most 2^k covers come up, and each is connected in 2^k steps: 4^k times a polynomial.
 */
export function smallestCover(edges: EdgeList, maxSize: number): Int32Array | null {
  const { vertexCount, tail, head } = edges;
  if (tail.length === 0) return new Int32Array(0);
  if (!hangTogether(edges, tail)) return null;
  const cover = new PartialCover(adjacency(vertexCount, tail, head, true));
  for (let edge = 0; edge < tail.length; edge++) if (tail[edge] === head[edge]) cover.include(tail[edge]);

  const untried: { vertex: number; decisions: number }[] = [];
  let best: number[] | null = null;
  for (;;) {
    const most: number = best ? best.length - 1 : maxSize;
    // Leaving out a cut vertex would put its neighbours inside with no way between them.
    const root = cover.state[tail[0]] === OUTSIDE ? head[0] : tail[0];
    if (cover.size <= most) for (const vertex of cutVertices(cover, root)) cover.include(vertex);
    const { busiest, needed } = uncovered(cover, edges);
    if (cover.size + needed <= most) {
      if (needed > 0) {
        untried.push({ vertex: busiest, decisions: cover.decisions });
        cover.include(busiest);
        continue;
      }
      best = fewestConnectors(cover, most - cover.size)?.concat(cover.inside()) ?? best;
    }
    const branch = untried.pop();
    if (!branch) return best && Int32Array.from(best).sort();
    cover.backtrackTo(branch.decisions);
    cover.exclude(branch.vertex);
  }
}

/** Whether the edges join all these vertices. */
export function hangTogether({ vertexCount, tail, head }: EdgeList, vertices: Int32Array): boolean {
  const sets = new UnionFind(vertexCount);
  for (let edge = 0; edge < tail.length; edge++) sets.union(tail[edge], head[edge]);
  return vertices.every((vertex) => sets.find(vertex) === sets.find(vertices[0]));
}

/** The vertex with most uncovered edges, and how many vertices those edges need at least. */
function uncovered(
  { state }: PartialCover,
  { vertexCount, tail, head }: EdgeList,
): { busiest: number; needed: number } {
  const degree = new Int32Array(vertexCount);
  const isMatched = new Uint8Array(vertexCount);
  let busiest = 0;
  let count = 0;
  let matched = 0;
  for (let edge = 0; edge < tail.length; edge++) {
    const from = tail[edge];
    const to = head[edge];
    if (state[from] !== UNDECIDED || state[to] !== UNDECIDED) continue;
    count++;
    if (++degree[from] > degree[busiest]) busiest = from;
    if (++degree[to] > degree[busiest]) busiest = to;
    if (isMatched[from] || isMatched[to]) continue;
    isMatched[from] = isMatched[to] = 1;
    matched++;
  }
  return { busiest, needed: count === 0 ? 0 : Math.max(matched, Math.ceil(count / degree[busiest])) };
}
