import { indicesWhere } from "../../algorithms/indices-where.js";
import { Balancer } from "../../algorithms/weighted-matching/balancer.js";
import { CLOSED } from "../../algorithms/weighted-matching/market.js";
import {
  PAIR_TIERS,
  type PricedChoice,
  PricedMatching,
  type Prices,
} from "../../algorithms/weighted-matching/priced-matching.js";
import { isBefore } from "../../algorithms/weighted-matching/tiered-queue.js";
import type { Unknowns } from "../../model/unknowns.js";
import type { AssignmentMarket } from "./assignment-market.js";

/** A reduced cost below this share of the prices may be rounding. */
const DOUBT = 1e-10;

/**
 * The edges that are unknown, or that some reveal's optimum may use.
 *
 * A side's prices only fall as it gains capacity and as the other side loses some, and an unknown edge does no more
 * to the other edges than take a unit from each of its ends. So under every reveal some optimal prices lie between
 * those of the two most lopsided cases. An edge that is too dear even at its ends' lowest prices is in no optimum.
 */
export function usefulEdges(market: AssignmentMarket, base: PricedChoice, unknowns: Unknowns): Int32Array {
  const { tail, head, cost, edgeOf, vertexOf } = market;
  const [least, most] = [market.capacity.slice(), market.capacity.slice()];
  const isUnknown = new Uint8Array(tail.length);
  vertexOf.forEach((vertex, unknown) => {
    if (vertex < 0) return;
    least[vertex] = unknowns.canBeUnavailable[unknown]
      ? 0
      : Math.max(0, Math.min(unknowns.min[unknown], least[vertex]));
    most[vertex] = Math.min(unknowns.max[unknown], market.degree[vertex]);
  });
  for (const edge of edgeOf.filter((each) => each >= 0)) {
    isUnknown[edge] = 1;
    for (const end of [tail[edge], head[edge]]) least[end] = Math.max(0, least[end] - 1);
  }

  const matching = new PricedMatching(market, base);
  const balancer = new Balancer(matching);
  const pricesWhereAmple = (leftIsAmple: boolean): Prices => {
    matching.reset();
    for (const edge of edgeOf) if (edge >= 0) matching.setCost(edge, CLOSED);
    for (let vertex = 0; vertex < least.length; vertex++) {
      matching.setCapacity(vertex, vertex < market.lefts === leftIsAmple ? most[vertex] : least[vertex]);
    }
    balancer.balance();
    return balancer.extremePrices(leftIsAmple);
  };
  const [one, other] = [pricesWhereAmple(true), pricesWhereAmple(false)];
  const lowerAt = (vertex: number): Prices =>
    isBefore(one.tier[vertex], one.price[vertex], other.tier[vertex], other.price[vertex]) ? one : other;
  const doubt = DOUBT * Math.max(one.largestPrice, other.largestPrice);
  return indicesWhere(tail.length, (edge) => {
    const [left, right] = [tail[edge], head[edge]];
    const tier = lowerAt(left).tier[left] + lowerAt(right).tier[right] - PAIR_TIERS;
    const reduced = cost[edge] + lowerAt(left).price[left] + lowerAt(right).price[right];
    return isUnknown[edge] === 1 || base.used[edge] === 1 || !isBefore(0, doubt, tier, reduced);
  });
}
