import { adjacency } from "../../algorithms/graph/adjacency.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { CLOSED, type Market } from "../../algorithms/weighted-matching/market.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import type { AssignmentData, AssignmentListing } from "./assignment-data.js";
import { assignmentOf, fillMarket, marketOf } from "./assignment-market.js";

/** The edges' weight; null where one is unavailable or listed twice, a vertex has too many, or more pairs are possible. */
export function appraiseAssignment(
  instance: Instance<AssignmentData>,
  values: Values,
  { edges }: AssignmentListing,
): number | null {
  const market = fillMarket(marketOf(instance), values);
  const room = market.capacity.slice();
  const used = new Uint8Array(market.tail.length);
  for (const edge of edges) {
    if (used[edge]++ || market.cost[edge] === CLOSED) return null;
    if (room[market.tail[edge]]-- === 0 || room[market.head[edge]]-- === 0) return null;
  }
  return canGrow(market, used, room) ? null : assignmentOf(market, edges).optimum.objective;
}

/** Whether an alternating path joins two vertices with room. */
function canGrow({ lefts, tail, head, cost }: Market, used: Uint8Array, room: Int32Array): boolean {
  const arcs = adjacency(room.length, tail, head, true);
  const reached = new Set(indicesWhere(lefts, (left) => room[left] > 0));
  for (const vertex of reached) {
    if (vertex >= lefts && room[vertex] > 0) return true;
    for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
      const edge = arcs.edge[arc];
      if (vertex < lefts ? !used[edge] && cost[edge] !== CLOSED : used[edge]) reached.add(arcs.head[arc]);
    }
  }
  return false;
}
