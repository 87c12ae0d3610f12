import { noAbsences } from "../../algorithms/disjoint-paths/matching.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { planKeeper } from "../../algorithms/weighted-matching/keep-to-plan.js";
import { CLOSED, type Market } from "../../algorithms/weighted-matching/market.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Replanning } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import {
  type BipartiteMatchingListing,
  bipartiteOf,
  type MatchingInstance,
  markAbsences,
} from "./matching-instance.js";

/** A matching is an assignment without costs. `list` gives any maximum matching, for the sake of its cover. */
export function matchingReplanner(
  { data, unknowns }: MatchingInstance,
  list: (values: Values) => Solution<BipartiteMatchingListing>,
): (values: Values, replanning: Replanning) => Solution<BipartiteMatchingListing> {
  const graph = bipartiteOf(data);
  const { leftCount: lefts, rightCount: rights, tail } = graph;
  const head = graph.head.map((right) => lefts + right);
  const absent = noAbsences(graph);
  const market = (): Market => {
    const cost = new Float64Array(tail.length).map((_, edge) => (absent.edge[edge] ? CLOSED : 0));
    const isAbsent = (vertex: number): number => (vertex < lefts ? absent.left[vertex] : absent.right[vertex - lefts]);
    return {
      lefts,
      tail,
      head,
      cost,
      capacity: new Int32Array(lefts + rights).map((_, vertex) => 1 - isAbsent(vertex)),
    };
  };
  const keepToPlan = planKeeper(data.graph, market());
  return (values, replanning) => {
    markAbsences(absent, unknowns, values);
    const revealed = market();
    const edges = keepToPlan(revealed, replanning);
    const room = revealed.capacity;
    for (const edge of edges) room[tail[edge]] = room[head[edge]] = 0;
    // One cover proves every maximum matching. Where pins cost a pair there is nothing to prove.
    const largest = list(values).listing as BipartiteMatchingListing;
    const none = new Int32Array(0);
    const listing = {
      ...(largest.edges.length === edges.length ? largest : { coverLeft: none, coverRight: none }),
      edges,
      unmatchedLeft: indicesWhere(lefts, (left) => room[left] === 1),
      unmatchedRight: indicesWhere(rights, (right) => room[lefts + right] === 1),
    };
    return { optimum: optimal(edges.length), listing };
  };
}
