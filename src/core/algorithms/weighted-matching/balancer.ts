import { CLOSED } from "./market.js";
import { PAIR_TIERS, type PricedMatching, type Prices } from "./priced-matching.js";
import { isBefore, TieredQueue } from "./tiered-queue.js";

/** Above the tier of every distance. */
const NO_TIER = 2 ** 20;

/**
 * Makes a priced matching optimal again, by one cheapest alternating path for each edge that a vertex has too many or
 * too few. A search goes no farther than its path, and reprices only what it settled.
 *
 * In a search one side seeks: each of its vertices has lost an edge, and takes another or gives up its price. The
 * other side sheds: each of its vertices has gained an edge, and drops another unless it has room.
 */
export class Balancer {
  readonly #matching: PricedMatching;
  readonly #queue: TieredQueue;
  /** The nearest end of a path so far, with the edge that leads to it. */
  #end = -1;
  #endVia = -1;
  #endTier = NO_TIER;
  #endDistance = 0;
  #endGivesUp = false;

  constructor(matching: PricedMatching) {
    this.#matching = matching;
    this.#queue = new TieredQueue(matching.capacity.length);
  }

  /** No path puts a further vertex out of balance. */
  balance(): void {
    const { load, capacity, tier, price, touchedVertices } = this.#matching;
    for (let at = 0, count = touchedVertices.count; at < count; at++) {
      const vertex = touchedVertices.members[at];
      while (load[vertex] > capacity[vertex]) this.#followPath(vertex, false);
      while (load[vertex] < capacity[vertex] && (tier[vertex] > 0 || price[vertex] > 0)) this.#followPath(vertex, true);
    }
  }

  /** Of all prices that prove a balanced matching optimal, those that are highest on one side, and lowest on the other. */
  extremePrices(leftIsHigh: boolean): Prices {
    const { lefts, load, capacity, tier, price } = this.#matching;
    const queue = this.#queue;
    queue.clear();
    for (let vertex = 0; vertex < load.length; vertex++) {
      if (vertex < lefts !== leftIsHigh) queue.offer(vertex, tier[vertex], price[vertex], -1);
      // Nothing else bounds the price of a vertex without capacity.
      else queue.offer(vertex, load[vertex] < capacity[vertex] ? 0 : 2 * PAIR_TIERS, 0, -1);
    }
    this.#endTier = NO_TIER;
    this.#search(leftIsHigh, false);
    const signOf = (vertex: number): number => (vertex < lefts === leftIsHigh ? 1 : -1);
    const moved = price.map((size, vertex) => size + signOf(vertex) * queue.distance[vertex]);
    return {
      tier: tier.map((each, vertex) => each + signOf(vertex) * queue.tier[vertex]),
      price: moved,
      largestPrice: moved.reduce((largest, size) => Math.max(largest, Math.abs(size)), this.#matching.largestPrice),
    };
  }

  #followPath(start: number, startSeeks: boolean): void {
    const matching = this.#matching;
    const leftSeeks = start < matching.lefts === startSeeks;
    this.#queue.clear();
    this.#queue.offer(start, 0, 0, -1);
    this.#endTier = NO_TIER;
    if (startSeeks) this.#endAt(start, -1, matching.tier[start], matching.price[start], true);
    this.#search(leftSeeks, true);
    this.#reprice(leftSeeks);
    for (let vertex = this.#end, edge = this.#endVia; vertex !== start; edge = this.#queue.via[vertex]) {
      matching.flip(edge);
      vertex = matching.tail[edge] + matching.head[edge] - vertex;
    }
  }

  #search(leftSeeks: boolean, mayEnd: boolean): void {
    const { lefts } = this.#matching;
    const queue = this.#queue;
    for (;;) {
      const vertex = queue.next(this.#endTier, this.#endDistance);
      if (vertex < 0) return;
      if (vertex < lefts === leftSeeks) this.#seek(vertex, mayEnd);
      else this.#shed(vertex, mayEnd);
    }
  }

  #seek(vertex: number, mayEnd: boolean): void {
    const { arcs, arcCost, used, tier, price, load, capacity } = this.#matching;
    const { first, head, edge } = arcs;
    const queue = this.#queue;
    const startTier = queue.tier[vertex] + tier[vertex] - PAIR_TIERS;
    const start = queue.distance[vertex] + price[vertex];
    for (let arc = first[vertex], last = first[vertex + 1]; arc < last; arc++) {
      const other = head[arc];
      const nextTier = startTier + tier[other];
      const distance = start + arcCost[arc] + price[other];
      if (!isBefore(nextTier, distance, this.#endTier, this.#endDistance)) continue;
      if (used[edge[arc]] || distance === CLOSED) continue;
      if (!mayEnd || load[other] >= capacity[other]) {
        queue.offer(other, nextTier, distance, edge[arc]);
        continue;
      }
      this.#endAt(other, edge[arc], nextTier, distance, false);
      if (!isBefore(queue.tier[vertex], queue.distance[vertex], nextTier, distance)) return;
    }
  }

  #shed(vertex: number, mayEnd: boolean): void {
    const { arcs, held, tail, head, cost, tier, price, load, capacity } = this.#matching;
    const queue = this.#queue;
    const startTier = queue.tier[vertex] - tier[vertex] + PAIR_TIERS;
    const start = queue.distance[vertex] - price[vertex];
    for (let slot = arcs.first[vertex], last = slot + load[vertex]; slot < last; slot++) {
      const edge = held[slot];
      const other = tail[edge] + head[edge] - vertex;
      const nextTier = startTier - tier[other];
      const distance = start - cost[edge] - price[other];
      if (!isBefore(nextTier, distance, this.#endTier, this.#endDistance)) continue;
      if (!queue.offer(other, nextTier, distance, edge) || !mayEnd) continue;
      if (load[other] > capacity[other]) this.#endAt(other, edge, nextTier, distance, false);
      else this.#endAt(other, edge, startTier, start - cost[edge], true);
    }
  }

  #endAt(vertex: number, via: number, tier: number, distance: number, givesUp: boolean): void {
    if (!isBefore(tier, distance, this.#endTier, this.#endDistance)) return;
    this.#end = vertex;
    this.#endVia = via;
    this.#endTier = tier;
    this.#endDistance = distance;
    this.#endGivesUp = givesUp;
  }

  /** Afterwards the path has no reduced cost, and no edge's has changed its sign. */
  #reprice(leftSeeks: boolean): void {
    const matching = this.#matching;
    const { lefts, tier, price, touchedVertices } = matching;
    const queue = this.#queue;
    let largest = matching.largestPrice;
    for (let at = 0; at < queue.settledCount; at++) {
      const vertex = queue.settled[at];
      const tiers = this.#endTier - queue.tier[vertex];
      const gap = this.#endDistance - queue.distance[vertex];
      if (tiers === 0 && gap <= 0) continue;
      const sign = vertex < lefts === leftSeeks ? -1 : 1;
      touchedVertices.add(vertex);
      tier[vertex] += sign * tiers;
      price[vertex] += sign * gap;
      largest = Math.max(largest, Math.abs(price[vertex]));
    }
    matching.largestPrice = largest;
    if (!this.#endGivesUp) return;
    // Rounding may have left a sliver.
    touchedVertices.add(this.#end);
    tier[this.#end] = price[this.#end] = 0;
  }
}
