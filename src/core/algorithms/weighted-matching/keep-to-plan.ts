import { keyAt } from "../../model/keys.js";
import type { Replanning } from "../../model/problem.js";
import { badInput, quote } from "../../model/refusal.js";
import { LARGEST_WEIGHT } from "../../model/values.js";
import { DecimalUnits } from "../decimal-units.js";
import { addsExactly, grainOf } from "../grain.js";
import type { Graph } from "../graph/graph.js";
import { indicesWhere } from "../indices-where.js";
import { Balancer } from "./balancer.js";
import { balanceAll, baseOptimum } from "./base-optimum.js";
import { matchExactly } from "./hungarian.js";
import { CLOSED, costOfEdges, isBeyondRounding, type Market, withEdges } from "./market.js";
import { PricedMatching } from "./priced-matching.js";

/** Reduced costs below this share of the prices, and of the objective, are ties: 0.1 + 0.2 is not 0.3 in binary. */
const TIE = 1e-12;

/**
 * Gives the edges, ascending, of the best solution that holds all pins, after charging for each edge of the plan that
 * it lacks; and of those, one that keeps the most of the plan. The markets that it is given differ only in their costs
 * and capacities, and each is solved from an optimum of `usual`. `graph` names the edges in refusals.
 */
export function planKeeper(graph: Graph, usual: Market): (market: Market, replanning: Replanning) => Int32Array {
  const matching = new PricedMatching(usual, baseOptimum(usual));
  const balancer = new Balancer(matching);
  return (market, { plan, movePenalty, pin }) => {
    if (!(movePenalty >= 0 && movePenalty <= LARGEST_WEIGHT)) {
      throw badInput(`\`movePenalty\` cannot be ${movePenalty}: it is from 0 to ${LARGEST_WEIGHT}`);
    }
    const pins = Int32Array.from(new Set(pin));
    const rest = withoutPins(graph, market, pins);
    const isPlanned = new Uint8Array(rest.cost.length);
    for (const edge of plan) isPlanned[edge] = 1;

    matching.reset();
    for (let edge = 0; edge < isPlanned.length; edge++) {
      const cost = rest.cost[edge] - isPlanned[edge] * movePenalty;
      if (cost !== usual.cost[edge]) matching.setCost(edge, cost);
    }
    rest.capacity.forEach((capacity, vertex) => {
      if (capacity !== usual.capacity[vertex]) matching.setCapacity(vertex, capacity);
    });
    balancer.balance();

    const grain = grainOf(Float64Array.of(movePenalty), grainOf(rest.cost, grainOf(usual.cost)));
    const objective = costOfEdges(rest.cost, matching.edges()).value;
    const largest = Math.max(matching.largestPrice, movePenalty);
    const scale = Math.min(largest, 64 * Math.max(Math.abs(objective), grain.smallest));
    const edges = isBeyondRounding(objective, largest, grain)
      ? breakTies(matching, isPlanned, addsExactly(grain, largest) ? 0 : TIE * scale)
      : keepExactly(rest, isPlanned, movePenalty);
    const chosen = new Int32Array(edges.length + pins.length);
    chosen.set(edges);
    chosen.set(pins, edges.length);
    return chosen.sort();
  };
}

/** What is left to choose once the pins are taken. */
function withoutPins(graph: Graph, market: Market, pins: Int32Array): Market {
  const { lefts, tail, head } = market;
  const [cost, capacity] = [market.cost.slice(), market.capacity.slice()];
  for (const edge of pins) {
    const key = keyAt(graph.edges, edge);
    const refusal = (reason: string): Error => badInput(`the pin ${quote(key)} cannot hold: ${reason}`, { key });
    if (cost[edge] === CLOSED) throw refusal("that edge is unavailable");
    cost[edge] = CLOSED;
    for (const end of [tail[edge], head[edge]]) {
      if (capacity[end]-- > 0) continue;
      const name = quote(
        end < lefts ? keyAt(graph.vertices, end) : keyAt(graph.rightVertices ?? graph.vertices, end - lefts),
      );
      const most = market.capacity[end];
      throw refusal(
        most === 0 ? `${name} is unavailable or has no capacity` : `${name} has more pins than its capacity of ${most}`,
      );
    }
  }
  return { lefts, tail, head, cost, capacity };
}

/**
 * The optima differ only in edges without reduced cost, and all fill the vertices that have a price. Among those edges
 * a second market pays 1 for each of the plan's, and more than all of that for each end that has to be filled.
 */
function breakTies(optimum: PricedMatching, isPlanned: Uint8Array, tolerance: number): Int32Array {
  const { tail, head, tier, price, load } = optimum;
  const used = optimum.used.slice();
  const capacity = optimum.capacity.slice();
  const isTied = (edge: number): boolean =>
    optimum.reducedTier(edge) === 0 && Math.abs(optimum.reducedCost(edge)) <= tolerance;
  const tied = indicesWhere(used.length, isTied);
  const premium = price.map((size, vertex) =>
    load[vertex] === capacity[vertex] && (tier[vertex] > 0 || size > tolerance) ? tied.length + 1 : 0,
  );
  for (let at = 0; at < tied.length; at++) used[tied[at]] = 0;
  for (let edge = 0; edge < used.length; edge++) {
    capacity[tail[edge]] -= used[edge];
    capacity[head[edge]] -= used[edge];
  }
  const market = { ...withEdges(optimum, tied), capacity };
  const planned = new Uint8Array(tied.length);
  for (let at = 0; at < tied.length; at++) {
    planned[at] = isPlanned[tied[at]];
    market.cost[at] = -planned[at] - premium[market.tail[at]] - premium[market.head[at]];
  }
  const nearest = new PricedMatching(market, { used: planned, tier, price: premium, largestPrice: 0 });
  balanceAll(nearest);
  for (let at = 0; at < tied.length; at++) used[tied[at]] = nearest.used[at];
  return indicesWhere(used.length, (edge) => used[edge] === 1);
}

function keepExactly(market: Market, isPlanned: Uint8Array, movePenalty: number): Int32Array {
  const units = new DecimalUnits([market.cost, Float64Array.of(movePenalty)]);
  const aboveAllMoves = BigInt(isPlanned.length + 1);
  const reward = units.count(movePenalty) * aboveAllMoves + 1n;
  return matchExactly(
    market,
    (edge) => units.count(market.cost[edge]) * aboveAllMoves - (isPlanned[edge] ? reward : 0n),
  );
}
