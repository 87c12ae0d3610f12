import { type Adjacency, adjacency } from "../graph/adjacency.js";
import { indicesWhere } from "../indices-where.js";
import type { Sum } from "../sum.js";
import { CLOSED, type Market } from "./market.js";

/** What each pair gains, in tiers. It is even, so that halfway between two prices is a whole tier too. */
export const PAIR_TIERS = 2;

/**
 * A price for each vertex: a whole tier and then a double, compared in that order, and never below 0. The tiers put
 * more pairs before any cost, with no large constant to drown the costs' digits.
 */
export interface Prices {
  readonly tier: Int32Array;
  readonly price: Float64Array;
  /** The largest size that any price had on the way here, which bounds their rounding. */
  readonly largestPrice: number;
}

/** A choice of edges with prices, as plain data. */
export interface PricedChoice extends Prices {
  readonly used: Uint8Array;
}

/**
 * A choice of a market's edges that changes, and can be put back in time for what was touched.
 *
 * An edge's reduced cost is its cost and the prices of its ends, less `PAIR_TIERS`. An edge is always in use where
 * that is negative, and never where it is positive. So the choice is optimal once no vertex is over its capacity, and
 * every vertex with a price is full.
 */
export class PricedMatching implements Market, PricedChoice {
  readonly lefts: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  readonly capacity: Int32Array;
  readonly used: Uint8Array;
  readonly tier: Int32Array;
  readonly price: Float64Array;
  largestPrice: number;
  readonly arcs: Adjacency;
  readonly arcCost: Float64Array;
  /** A vertex's edges in use are the first `load` of its stretch of `held`, which is laid out as `arcs` is. */
  readonly held: Int32Array;
  readonly load: Int32Array;
  /** Every vertex that is out of balance is among these. */
  readonly touchedVertices: TouchedSet;
  readonly #touchedEdges: TouchedSet;
  /** Each edge's arc from its tail, and then that from its head. */
  readonly #arcsOfEdge: Int32Array;
  readonly #start: Market & PricedChoice & { readonly held: Int32Array; readonly load: Int32Array };

  constructor(market: Market, start: PricedChoice) {
    const vertices = market.capacity.length;
    ({ lefts: this.lefts, tail: this.tail, head: this.head } = market);
    this.cost = market.cost.slice();
    this.capacity = market.capacity.slice();
    this.used = start.used.slice();
    this.tier = start.tier.slice();
    this.price = start.price.slice();
    this.largestPrice = start.largestPrice;
    this.arcs = adjacency(vertices, market.tail, market.head, true);
    const { head, edge } = this.arcs;
    this.arcCost = new Float64Array(edge.length);
    this.held = new Int32Array(edge.length);
    this.load = new Int32Array(vertices);
    this.touchedVertices = new TouchedSet(vertices);
    this.#touchedEdges = new TouchedSet(market.tail.length);
    this.#arcsOfEdge = new Int32Array(edge.length);
    for (let arc = 0; arc < edge.length; arc++) {
      this.arcCost[arc] = market.cost[edge[arc]];
      this.#arcsOfEdge[2 * edge[arc] + Number(head[arc] < market.lefts)] = arc;
      if (start.used[edge[arc]]) this.#hold(head[arc], edge[arc]);
    }
    const { used, tier, price, largestPrice } = start;
    this.#start = { ...market, used, tier, price, largestPrice, held: this.held.slice(), load: this.load.slice() };
  }

  reducedTier(edge: number): number {
    return this.tier[this.tail[edge]] + this.tier[this.head[edge]] - PAIR_TIERS;
  }

  reducedCost(edge: number): number {
    return this.cost[edge] + this.price[this.tail[edge]] + this.price[this.head[edge]];
  }

  setCost(edge: number, cost: number): void {
    this.#touchedEdges.add(edge);
    this.#writeCost(edge, cost);
    const reduced = cost === CLOSED ? 1 : this.reducedTier(edge) || this.reducedCost(edge);
    if (this.used[edge] ? reduced > 0 : reduced < 0) this.flip(edge);
  }

  setCapacity(vertex: number, capacity: number): void {
    this.touchedVertices.add(vertex);
    this.capacity[vertex] = Math.min(capacity, this.arcs.first[vertex + 1] - this.arcs.first[vertex]);
  }

  /** Takes an edge into use, or out of it. */
  flip(edge: number): void {
    const tail = this.tail[edge];
    const head = this.head[edge];
    this.#touchedEdges.add(edge);
    this.touchedVertices.add(tail);
    this.touchedVertices.add(head);
    this.used[edge] ^= 1;
    if (this.used[edge]) {
      this.#hold(tail, edge);
      this.#hold(head, edge);
    } else {
      this.#release(tail, edge);
      this.#release(head, edge);
    }
  }

  /** Ascending. */
  edges(): Int32Array {
    return indicesWhere(this.used.length, (edge) => this.used[edge] === 1);
  }

  /** Adds what the cost has gained since the start, and returns how many pairs were gained. */
  addChanges(total: Sum): number {
    const { members, count } = this.#touchedEdges;
    const { used, cost } = this.#start;
    let pairs = 0;
    for (let at = 0; at < count; at++) {
      const edge = members[at];
      if (used[edge]) total.add(-cost[edge]);
      if (this.used[edge]) total.add(this.cost[edge]);
      pairs += this.used[edge] - used[edge];
    }
    return pairs;
  }

  /** Goes back to the start exactly, so that no answer depends on those before it. */
  reset(): void {
    const start = this.#start;
    for (let at = 0; at < this.#touchedEdges.count; at++) {
      const edge = this.#touchedEdges.members[at];
      this.used[edge] = start.used[edge];
      if (this.cost[edge] !== start.cost[edge]) this.#writeCost(edge, start.cost[edge]);
    }
    for (let at = 0; at < this.touchedVertices.count; at++) {
      const vertex = this.touchedVertices.members[at];
      const first = this.arcs.first[vertex];
      this.capacity[vertex] = start.capacity[vertex];
      this.tier[vertex] = start.tier[vertex];
      this.price[vertex] = start.price[vertex];
      this.load[vertex] = start.load[vertex];
      for (let slot = first; slot < first + start.load[vertex]; slot++) this.held[slot] = start.held[slot];
    }
    this.largestPrice = start.largestPrice;
    this.#touchedEdges.clear();
    this.touchedVertices.clear();
  }

  #writeCost(edge: number, cost: number): void {
    this.cost[edge] = this.arcCost[this.#arcsOfEdge[2 * edge]] = this.arcCost[this.#arcsOfEdge[2 * edge + 1]] = cost;
  }

  #hold(vertex: number, edge: number): void {
    this.held[this.arcs.first[vertex] + this.load[vertex]++] = edge;
  }

  #release(vertex: number, edge: number): void {
    const first = this.arcs.first[vertex];
    let slot = first;
    while (this.held[slot] !== edge) slot++;
    this.held[slot] = this.held[first + --this.load[vertex]];
  }
}

/** A set of small numbers that is emptied in time for its members. */
class TouchedSet {
  readonly members: Int32Array;
  count = 0;
  readonly #isMember: Uint8Array;

  constructor(size: number) {
    this.members = new Int32Array(size);
    this.#isMember = new Uint8Array(size);
  }

  add(member: number): void {
    if (this.#isMember[member]) return;
    this.#isMember[member] = 1;
    this.members[this.count++] = member;
  }

  clear(): void {
    while (this.count > 0) this.#isMember[this.members[--this.count]] = 0;
  }
}
