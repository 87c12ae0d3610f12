import { grainOf } from "../grain.js";
import { Balancer } from "./balancer.js";
import { CLOSED, costOfEdges, isBeyondRounding, isLeftScarcer, type Market } from "./market.js";
import { PAIR_TIERS, type PricedChoice, PricedMatching } from "./priced-matching.js";

/** Balances a choice in which any vertex may be out of balance. */
export function balanceAll(matching: PricedMatching): Balancer {
  const balancer = new Balancer(matching);
  for (let vertex = 0; vertex < matching.capacity.length; vertex++) matching.touchedVertices.add(vertex);
  balancer.balance();
  return balancer;
}

/**
 * An optimum to start from. Its prices lie halfway between the extremes, so that few edges are without reduced cost
 * and later searches stay small, unless prices that large would cost the objective its digits.
 */
export function baseOptimum(market: Market): PricedChoice {
  const matching = new PricedMatching(market, emptyChoice(market));
  const balancer = balanceAll(matching);
  const { used, tier, price } = matching;
  const [high, low] = [balancer.extremePrices(true), balancer.extremePrices(false)];
  const largestPrice = Math.max(high.largestPrice, low.largestPrice);
  if (!isBeyondRounding(costOfEdges(market.cost, matching.edges()).value, largestPrice, grainOf(market.cost))) {
    return { used, tier, price, largestPrice: matching.largestPrice };
  }
  return {
    used,
    tier: high.tier.map((each, vertex) => (each + low.tier[vertex]) / 2),
    price: high.price.map((each, vertex) => (each + low.price[vertex]) / 2),
    largestPrice,
  };
}

/** No edges, and on the scarcer side prices just high enough that none is worth taking. */
function emptyChoice(market: Market): PricedChoice {
  const { cost, capacity } = market;
  const end = isLeftScarcer(market) ? market.tail : market.head;
  const [tier, price] = [new Int32Array(capacity.length), new Float64Array(capacity.length)];
  for (let edge = 0; edge < cost.length; edge++) {
    if (cost[edge] === CLOSED) continue;
    const vertex = end[edge];
    price[vertex] = tier[vertex] === 0 ? -cost[edge] : Math.max(price[vertex], -cost[edge]);
    tier[vertex] = PAIR_TIERS;
  }
  const largestPrice = price.reduce((largest, size) => Math.max(largest, Math.abs(size)), 0);
  return { used: new Uint8Array(cost.length), tier, price, largestPrice };
}
