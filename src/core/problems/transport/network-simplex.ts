import { NO_ARC, PricedTree } from "./priced-tree.js";
import { type ShippingNetwork, SLIVER } from "./shipping-network.js";

/** For each arc and vertex. Only rounding could make the method cycle, and this ends that. */
const MOST_PIVOTS = 100;
const SMALLEST_BLOCK = 16;

/**
 * The primal network simplex method, from scratch, with block pricing on a strongly feasible tree (Cunningham).
 *
 * A cost is a whole tier and then a double, compared in that order. Demands have the tier -1 and all else 0, which puts
 * serving before any cost with no large constant to drown the costs' digits.
 */
export class NetworkSimplex {
  readonly flow: Float64Array;
  readonly tree: PricedTree;
  readonly #network: ShippingNetwork;
  /** 1 for an empty arc, -1 for a full one, and 0 for one that is in the tree or has no capacity. */
  readonly #mayMove: Int8Array;
  #nextArc = 0;

  /** The network's costs and capacities may change between solves. */
  constructor(network: ShippingNetwork) {
    this.#network = network;
    this.flow = new Float64Array(network.tail.length);
    this.tree = new PricedTree(network);
    this.#mayMove = new Int8Array(network.tail.length);
  }

  /** False where it gave up. */
  solve(): boolean {
    this.#start();
    const { root, tail } = this.#network;
    for (let pivots = MOST_PIVOTS * (root + tail.length); pivots >= 0; pivots--) {
      const arc = this.#enteringArc();
      if (arc >= 0) {
        this.#pivot(arc);
        continue;
      }
      // What counts as rounding goes by the largest price so far, which may have left the tree since.
      const supposed = this.tree.largestPrice;
      this.tree.measure();
      if (supposed <= 2 * this.tree.largestPrice) return true;
    }
    return false;
  }

  /** Nothing flows yet. */
  #start(): void {
    const { root, capacity } = this.#network;
    const { link } = this.tree;
    this.flow.fill(0);
    this.#nextArc = 0;
    this.tree.plant();
    for (let arc = 0; arc < capacity.length; arc++) this.#mayMove[arc] = capacity[arc] > 0 ? 1 : 0;
    for (let vertex = 0; vertex < root; vertex++) if (link[vertex] !== NO_ARC) this.#mayMove[link[vertex]] = 0;
  }

  /** The best arc of the next block that has a gainful one, or -1. */
  #enteringArc(): number {
    const { tail, head, cost, firstDemand } = this.#network;
    const mayMove = this.#mayMove;
    const { tier, price, largestPrice } = this.tree;
    const count = tail.length;
    const block = Math.max(SMALLEST_BLOCK, Math.sqrt(count) | 0);
    let best = -1;
    let bestTier = 0;
    let bestCost = -SLIVER * largestPrice;
    let arc = this.#nextArc;
    for (let unseen = count; unseen > 0 && best < 0; ) {
      const end = Math.min(arc + block, count);
      for (unseen -= end - arc; arc < end; arc++) {
        const sign = mayMove[arc];
        const from = tail[arc];
        const to = head[arc];
        const tiers = (sign * (tier[to] - tier[from] - (arc >= firstDemand ? 1 : 0))) | 0;
        if (tiers > bestTier) continue;
        const reduced = sign * (cost[arc] + price[to] - price[from]);
        if (tiers === bestTier && reduced >= bestCost) continue;
        best = arc;
        bestTier = tiers;
        bestCost = reduced;
      }
      if (arc === count) arc = 0;
    }
    this.#nextArc = arc;
    return best;
  }

  /**
   * Sends what fits down to the arc's start, across it, and up again. Of the arcs that limit this, the last on that
   * way leaves the tree, which keeps room above every vertex and so rules out cycling.
   */
  #pivot(entering: number): void {
    const { tail, head, capacity } = this.#network;
    const { flow, tree } = this;
    const { parent, link, depth, pointsUp } = tree;
    const sign = this.#mayMove[entering];
    const start = sign > 0 ? tail[entering] : head[entering];
    const end = tail[entering] + head[entering] - start;
    let [down, up] = [start, end];
    let [roomDown, roomUp] = [Infinity, Infinity];
    let [tightDown, tightUp] = [-1, -1];
    while (down !== up) {
      if (depth[down] >= depth[up]) {
        const arc = link[down];
        const room = arc === NO_ARC ? 0 : pointsUp[down] ? flow[arc] : capacity[arc] - flow[arc];
        if (room < roomDown) {
          roomDown = room;
          tightDown = down;
        }
        down = parent[down];
      } else {
        const arc = link[up];
        const room = arc === NO_ARC ? Infinity : pointsUp[up] ? capacity[arc] - flow[arc] : flow[arc];
        if (room <= roomUp) {
          roomUp = room;
          tightUp = up;
        }
        up = parent[up];
      }
    }
    const least = Math.min(roomDown, capacity[entering], roomUp);
    if (least > 0) {
      flow[entering] += sign * least;
      for (let at = start; at !== up; at = parent[at]) flow[link[at]] += pointsUp[at] ? -least : least;
      for (let at = end; at !== up; at = parent[at]) flow[link[at]] += pointsUp[at] ? least : -least;
    }
    const isAbove = roomUp === least;
    if (!isAbove && capacity[entering] === least) {
      this.#mayMove[entering] = -sign;
      return;
    }
    const cut = isAbove ? tightUp : tightDown;
    const leaving = link[cut];
    if (leaving !== NO_ARC) {
      const isFull = isAbove === (pointsUp[cut] === 1);
      flow[leaving] = isFull ? capacity[leaving] : 0;
      this.#mayMove[leaving] = isFull ? -1 : 1;
    }
    this.#mayMove[entering] = 0;
    tree.rehang(isAbove ? end : start, isAbove ? start : end, entering, cut);
  }
}
