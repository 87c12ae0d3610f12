import { addsExactly, type Grain } from "../grain.js";
import { Sum } from "../sum.js";

/** The cost of an edge that cannot be used. */
export const CLOSED = Number.POSITIVE_INFINITY;

/** Prices this many times the objective leave it five digits more than are promised. */
const WIDEST_SPREAD = 2 ** 16;

/**
 * A bipartite graph in which to choose as many edges as the vertices' capacities allow, and of those the cheapest.
 * The first `lefts` vertices are the left side, where the tails lie; the heads are numbered after them.
 */
export interface Market {
  readonly lefts: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** For each vertex. Cutting it down to the vertex's degree changes no solution, and makes it fit. */
  readonly capacity: Int32Array;
}

export function degreesOf(vertexCount: number, tail: Int32Array, head: Int32Array): Int32Array {
  const degree = new Int32Array(vertexCount);
  for (let edge = 0; edge < tail.length; edge++) {
    degree[tail[edge]]++;
    degree[head[edge]]++;
  }
  return degree;
}

/** The same vertices with only some of the edges. */
export function withEdges(market: Market, edges: Int32Array): Market {
  const cost = new Float64Array(edges.length);
  for (let at = 0; at < edges.length; at++) cost[at] = market.cost[edges[at]];
  return {
    ...market,
    tail: edges.map((edge) => market.tail[edge]),
    head: edges.map((edge) => market.head[edge]),
    cost,
  };
}

/** Searches from the side that has less to offer nearly all succeed, and soon. */
export function isLeftScarcer({ lefts, capacity }: Market): boolean {
  let surplus = 0;
  for (let vertex = 0; vertex < capacity.length; vertex++)
    surplus += vertex < lefts ? capacity[vertex] : -capacity[vertex];
  return surplus <= 0;
}

export function costOfEdges(cost: Float64Array, edges: Int32Array): Sum {
  const total = new Sum();
  for (let at = 0; at < edges.length; at++) total.add(cost[edges[at]]);
  return total;
}

/** Whether the rounding of prices up to this size is too slight to have hidden a better solution. */
export function isBeyondRounding(objective: number, largestPrice: number, grain: Grain): boolean {
  return (
    addsExactly(grain, largestPrice) || largestPrice <= WIDEST_SPREAD * Math.max(Math.abs(objective), grain.smallest)
  );
}
