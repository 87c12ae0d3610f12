import { indicesWhere } from "../../algorithms/indices-where.js";
import { inPreorder, isBelow, type PreorderTree, regraft, TREE_PARTS } from "./preorder-tree.js";
import { type PricedTree, RatioTest, reducedCost, reducedTier } from "./ratio-test.js";
import { mostServed, type ShippingNetwork, SLIVER, servedBy } from "./shipping-network.js";

/** An optimal flow under the defaults, with a spanning tree that proves it. A link is -1 where a vertex has no arc. */
export interface BaseFlow {
  readonly flow: Float64Array;
  readonly parent: Int32Array;
  readonly link: Int32Array;
}

/** For each vertex. Ties can make the method stall, and this ends that. */
const MOST_PIVOTS = 2;
/** What any pivot costs, counted in the vertices of a subtree, for each of which it costs one more. */
const PIVOT_COST = 30;

/**
 * Repairs the base flow by the dual network simplex method. The tree's prices prove the flow optimal throughout, and
 * each pivot brings one arc of the tree back within its capacity.
 *
 * Only capacities ever change: an arc of unknown cost has a closed twin, which opens at the new cost as the arc closes.
 * A vertex without a link is anchored to the root by an arc that is closed for good.
 */
export class DualSimplex {
  /** The largest sizes since the base, which bound the rounding. */
  readonly largest = { price: 0, flow: 0 };
  readonly #usual: ShippingNetwork;
  readonly #tail: Int32Array;
  readonly #head: Int32Array;
  readonly #cost: Float64Array;
  readonly #arcTier: Int8Array;
  readonly #ratioTest: RatioTest;
  /** For each open arc, its twin or -1. */
  readonly #twin: Int32Array;
  readonly #base: State;
  readonly #state: State;
  readonly #baseLargest: { price: number; flow: number };
  /** Every link that is out of bounds is among these. */
  readonly #suspects: Int32Array;
  readonly #isSuspect: Uint8Array;
  #suspectCount = 0;
  readonly #scratch: Int32Array;

  constructor(usual: ShippingNetwork, base: BaseFlow) {
    const { root, open, firstDemand } = usual;
    const doubled = open.arc.filter((_, at) => open.costUnknown[at] >= 0);
    const loose = indicesWhere(root, (vertex) => base.link[vertex] < 0);
    const firstTwin = usual.tail.length;
    const firstAnchor = firstTwin + doubled.length;
    const count = firstAnchor + loose.length;
    const padded = (numbers: Float64Array): Float64Array => {
      const all = new Float64Array(count);
      all.set(numbers);
      return all;
    };
    let [twins, anchors] = [firstTwin, firstAnchor];
    this.#usual = usual;
    this.#twin = open.costUnknown.map((unknown) => (unknown < 0 ? -1 : twins++));
    const link = base.link.map((arc, vertex) => (arc < 0 && vertex < root ? anchors++ : arc));
    const { tree, number } = inPreorder(base.parent, link);
    const tails = [...usual.tail, ...doubled.map((arc) => usual.tail[arc]), ...loose];
    const heads = [...usual.head, ...doubled.map((arc) => usual.head[arc]), ...loose.map(() => root)];
    [this.#tail, this.#head] = [tails, heads].map((ends) => Int32Array.from(ends, (vertex) => number[vertex]));
    this.#cost = padded(usual.cost);
    this.#arcTier = new Int8Array(count).fill(-1, firstDemand, firstTwin).fill(1, firstAnchor);
    this.#suspects = new Int32Array(count);
    this.#isSuspect = new Uint8Array(count);
    this.#scratch = new Int32Array(root + 1);
    this.#base = this.#stateOf(tree, padded(base.flow), padded(usual.capacity));
    this.#state = this.#stateOf(inPreorder(base.parent, link).tree, padded(base.flow), padded(usual.capacity));
    this.#ratioTest = new RatioTest(this.#state);
    const price = this.#base.price.reduce((largest, each) => Math.max(largest, Math.abs(each)), 0);
    this.#baseLargest = { price, flow: servedBy(usual, base.flow) };
  }

  /** The flow of each arc of the revealed network, until the next call. Null where it gave up. */
  repair(revealed: ShippingNetwork): Float64Array | null {
    const { open, root, cost } = this.#usual;
    const { flow, link } = this.#state;
    for (const part of STATE_PARTS) this.#state[part].set(this.#base[part]);
    while (this.#suspectCount > 0) this.#isSuspect[this.#suspects[--this.#suspectCount]] = 0;
    this.#ratioTest.reset();
    Object.assign(this.largest, this.#baseLargest);

    const ample = 2 * mostServed(revealed, revealed.capacity);
    for (let at = 0; at < open.arc.length; at++) {
      const arc = open.arc[at];
      const capacity = revealed.capacity[arc];
      if (capacity > 0 && revealed.cost[arc] !== cost[arc]) {
        this.#cost[this.#twin[at]] = revealed.cost[arc];
        this.#setCapacity(arc, 0);
        this.#setCapacity(this.#twin[at], Math.min(capacity, ample));
      } else if (capacity !== this.#usual.capacity[arc]) this.#setCapacity(arc, Math.min(capacity, ample));
    }
    let pivots = MOST_PIVOTS * root + 4 * open.arc.length;
    for (let cut = this.#worstLink(); cut >= 0; cut = this.#worstLink()) {
      if (pivots-- === 0 || !this.#pivot(cut)) return null;
    }
    const sliver = SLIVER * this.largest.flow;
    for (let vertex = 1; vertex <= root; vertex++) if (flow[link[vertex]] <= sliver) flow[link[vertex]] = 0;
    for (let at = 0; at < open.arc.length; at++) if (this.#twin[at] >= 0) flow[open.arc[at]] += flow[this.#twin[at]];
    return flow;
  }

  #stateOf(tree: PreorderTree, flow: Float64Array, capacity: Float64Array): State {
    const mayMove = Int8Array.from(capacity, (limit, arc) => (limit === 0 ? 0 : flow[arc] > 0 ? -1 : 1));
    const [tier, price] = [new Int32Array(tree.order.length), new Float64Array(tree.order.length)];
    for (const vertex of tree.order.subarray(1)) {
      const [arc, parent] = [tree.link[vertex], tree.parent[vertex]];
      const sign = this.#tail[arc] === vertex ? 1 : -1;
      mayMove[arc] = 0;
      tier[vertex] = tier[parent] + sign * this.#arcTier[arc];
      price[vertex] = price[parent] + sign * this.#cost[arc];
    }
    const arcs = { tail: this.#tail, head: this.#head, cost: this.#cost, arcTier: this.#arcTier };
    return { ...tree, ...arcs, flow, capacity, mayMove, tier, price };
  }

  /** An arc outside the tree is full if its reduced cost is negative, and else empty. */
  #setCapacity(arc: number, limit: number): void {
    const { flow, capacity, mayMove, link } = this.#state;
    capacity[arc] = limit;
    if (link[this.#tail[arc]] === arc || link[this.#head[arc]] === arc) {
      this.#suspect(arc);
      return;
    }
    const isGainful = (reducedTier(this.#state, arc) || reducedCost(this.#state, arc)) < 0;
    mayMove[arc] = limit === 0 ? 0 : isGainful ? -1 : 1;
    const wanted = isGainful ? limit : 0;
    if (wanted !== flow[arc]) this.#sendRound(arc, wanted - flow[arc]);
    flow[arc] = wanted;
  }

  /** Adds to an arc's flow, and takes that back to its tail through the tree. */
  #sendRound(arc: number, amount: number): void {
    const state = this.#state;
    const { flow, parent, link } = state;
    const head = this.#head;
    const start = this.#tail[arc];
    let top = head[arc];
    flow[arc] += amount;
    this.largest.flow = Math.max(this.largest.flow, Math.abs(amount));
    for (; !isBelow(state, start, top); top = parent[top]) {
      flow[link[top]] += head[link[top]] === top ? -amount : amount;
      this.#suspect(link[top]);
    }
    for (let vertex = start; vertex !== top; vertex = parent[vertex]) {
      flow[link[vertex]] += head[link[vertex]] === vertex ? amount : -amount;
      this.#suspect(link[vertex]);
    }
  }

  #suspect(arc: number): void {
    if (this.#isSuspect[arc]) return;
    this.#isSuspect[arc] = 1;
    this.#suspects[this.#suspectCount++] = arc;
  }

  /** The vertex below the link that is farthest out of bounds for the size of its subtree, or -1. */
  #worstLink(): number {
    const { flow, capacity, link, size } = this.#state;
    const suspects = this.#suspects;
    const sliver = SLIVER * this.largest.flow;
    let worst = -1;
    let worstScore = 0;
    let kept = 0;
    for (let at = 0; at < this.#suspectCount; at++) {
      const arc = suspects[at];
      const excess = Math.max(-flow[arc], flow[arc] - capacity[arc]);
      if (excess <= sliver) {
        this.#isSuspect[arc] = 0;
        continue;
      }
      suspects[kept++] = arc;
      const vertex = link[this.#tail[arc]] === arc ? this.#tail[arc] : this.#head[arc];
      const score = excess / (size[vertex] + PIVOT_COST);
      if (score <= worstScore) continue;
      worst = vertex;
      worstScore = score;
    }
    this.#suspectCount = kept;
    return worst;
  }

  /** Swaps the link above `cut` for the cheapest arc that can carry its excess instead. False where there is none. */
  #pivot(cut: number): boolean {
    const state = this.#state;
    const { flow, capacity, mayMove, link, position, size } = state;
    const leaving = link[cut];
    const bound = flow[leaving] < 0 ? 0 : capacity[leaving];
    const surplus = (flow[leaving] - bound) * (this.#tail[leaving] === cut ? 1 : -1);
    const entering = this.#ratioTest.entering(cut, surplus > 0);
    if (entering < 0) return false;
    const startsBelow = isBelow(state, this.#tail[entering], cut);
    const sign = startsBelow ? 1 : -1;
    const tiers = sign * reducedTier(this.#state, entering);
    const rise = sign * reducedCost(this.#state, entering);
    this.#sendRound(entering, sign * surplus);
    this.#suspect(entering);
    flow[leaving] = bound;
    mayMove[leaving] = capacity[leaving] === 0 ? 0 : bound === 0 ? 1 : -1;
    mayMove[entering] = 0;
    const [start, end] = [position[cut], position[cut] + size[cut]];
    if (2 * size[cut] <= size.length) this.#reprice(start, end, tiers, rise);
    else {
      this.#reprice(0, start, -tiers, -rise);
      this.#reprice(end, size.length, -tiers, -rise);
    }
    this.#ratioTest.exchange(leaving, entering);
    const top = startsBelow ? this.#tail[entering] : this.#head[entering];
    regraft(state, cut, top, entering, this.#tail[entering] + this.#head[entering] - top, this.#scratch);
    return true;
  }

  /** Only differences of prices count, so either side of a cut may move. */
  #reprice(start: number, end: number, tiers: number, rise: number): void {
    const { order, tier, price } = this.#state;
    let largest = this.largest.price;
    for (let at = start; at < end; at++) {
      const moved = price[order[at]] + rise;
      price[order[at]] = moved;
      if (Math.abs(moved) > largest) largest = Math.abs(moved);
    }
    this.largest.price = largest;
    if (tiers !== 0) for (let at = start; at < end; at++) tier[order[at]] += tiers;
  }
}

interface State extends PricedTree {
  readonly flow: Float64Array;
  readonly capacity: Float64Array;
}

const STATE_PARTS = [...TREE_PARTS, "flow", "capacity", "mayMove", "tier", "price"] as const;
