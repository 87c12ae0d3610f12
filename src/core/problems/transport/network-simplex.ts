import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { MinHeap } from "../../algorithms/graph/min-heap.js";
import { type ShippingNetwork, SLIVER } from "./shipping-network.js";

/** A vertex that reaches no demand hangs from the root by no arc at all, as if by one that it never pays to use. */
const NO_ARC = -1;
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
  /** The tree: each vertex's parent, and the arc that joins them. */
  readonly parent: Int32Array;
  readonly link: Int32Array;
  /** The size of the largest price in the last tree. */
  largestPrice = 0;
  readonly #network: ShippingNetwork;
  /** 1 for an empty arc, -1 for a full one, and 0 for one that is in the tree or has no capacity. */
  readonly #mayMove: Int8Array;
  readonly #firstChild: Int32Array;
  readonly #nextSibling: Int32Array;
  readonly #previousSibling: Int32Array;
  readonly #depth: Int32Array;
  /** A price is what a unit costs on its way up to the root, and a step is that as far as the parent. */
  readonly #tier: Int32Array;
  readonly #price: Float64Array;
  readonly #step: Float64Array;
  readonly #pointsUp: Uint8Array;
  readonly #stack: Int32Array;
  readonly #into: Adjacency;
  readonly #heap = new MinHeap();
  #nextArc = 0;

  /** The network's costs and capacities may change between solves. */
  constructor(network: ShippingNetwork) {
    const [vertices, arcs] = [network.root + 1, network.tail.length];
    this.#network = network;
    this.flow = new Float64Array(arcs);
    this.parent = new Int32Array(vertices);
    this.link = new Int32Array(vertices);
    this.#mayMove = new Int8Array(arcs);
    this.#firstChild = new Int32Array(vertices);
    this.#nextSibling = new Int32Array(vertices);
    this.#previousSibling = new Int32Array(vertices);
    this.#depth = new Int32Array(vertices);
    this.#tier = new Int32Array(vertices);
    this.#price = new Float64Array(vertices);
    this.#step = new Float64Array(vertices);
    this.#pointsUp = new Uint8Array(vertices);
    this.#stack = new Int32Array(vertices);
    this.#into = adjacency(vertices, network.head, network.tail);
  }

  /** False where it gave up. */
  solve(): boolean {
    this.#plantTree();
    const { root, tail } = this.#network;
    for (let pivots = MOST_PIVOTS * (root + tail.length); pivots >= 0; pivots--) {
      const arc = this.#enteringArc();
      if (arc >= 0) {
        this.#pivot(arc);
        continue;
      }
      // What counts as rounding goes by the largest price so far, which may have left the tree since.
      const supposed = this.largestPrice;
      this.largestPrice = this.#price.reduce((largest, price) => Math.max(largest, Math.abs(price)), 0);
      if (supposed <= 2 * this.largestPrice) return true;
    }
    return false;
  }

  /** Nothing flows yet, and each vertex hangs on its cheapest way to a demand. */
  #plantTree(): void {
    const { root, cost, capacity, firstSupply, firstDemand } = this.#network;
    const { first, head: from, edge: arcInto } = this.#into;
    const { parent, link } = this;
    const [price, heap] = [this.#price.fill(Infinity), this.#heap];
    this.flow.fill(0);
    parent.fill(root);
    link.fill(NO_ARC);
    this.#firstChild.fill(-1);
    this.#nextArc = this.largestPrice = price[root] = 0;
    for (let arc = 0; arc < capacity.length; arc++) this.#mayMove[arc] = capacity[arc] > 0 ? 1 : 0;
    for (heap.push(root, 0); heap.size > 0; ) {
      const distance = heap.minKey;
      const vertex = heap.pop();
      if (distance > price[vertex]) continue;
      for (let at = first[vertex]; at < first[vertex + 1]; at++) {
        const arc = arcInto[at];
        const farther = distance + cost[arc];
        if (farther >= price[from[at]] || capacity[arc] === 0 || (arc >= firstSupply && arc < firstDemand)) continue;
        price[from[at]] = farther;
        parent[from[at]] = vertex;
        link[from[at]] = arc;
        heap.push(from[at], farther);
      }
    }
    for (let vertex = 0; vertex < root; vertex++) {
      if (link[vertex] !== NO_ARC) this.#mayMove[link[vertex]] = 0;
      this.#hang(vertex, parent[vertex], link[vertex]);
    }
    for (let top = this.#firstChild[root]; top >= 0; top = this.#nextSibling[top]) this.#reprice(top);
  }

  /** The best arc of the next block that has a gainful one, or -1. */
  #enteringArc(): number {
    const { tail, head, cost, firstDemand } = this.#network;
    const mayMove = this.#mayMove;
    const tier = this.#tier;
    const price = this.#price;
    const count = tail.length;
    const block = Math.max(SMALLEST_BLOCK, Math.sqrt(count) | 0);
    let best = -1;
    let bestTier = 0;
    let bestCost = -SLIVER * this.largestPrice;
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
    const { parent, link, flow } = this;
    const depth = this.#depth;
    const pointsUp = this.#pointsUp;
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
    this.#rehang(isAbove ? end : start, isAbove ? start : end, entering, cut);
  }

  /** Cuts off the subtree below `cut`, and hangs it from `above` by its vertex `top`. */
  #rehang(top: number, above: number, entering: number, cut: number): void {
    for (let vertex = top, parent = above, arc = entering; parent !== cut; ) {
      const formerParent = this.parent[vertex];
      const formerLink = this.link[vertex];
      this.#unhang(vertex);
      this.#hang(vertex, parent, arc);
      parent = vertex;
      vertex = formerParent;
      arc = formerLink;
    }
    this.#reprice(top);
  }

  #unhang(vertex: number): void {
    const previous = this.#previousSibling[vertex];
    const next = this.#nextSibling[vertex];
    if (previous < 0) this.#firstChild[this.parent[vertex]] = next;
    else this.#nextSibling[previous] = next;
    if (next >= 0) this.#previousSibling[next] = previous;
  }

  #hang(vertex: number, parent: number, arc: number): void {
    const { tail, cost } = this.#network;
    const next = this.#firstChild[parent];
    const pointsUp = arc === NO_ARC || tail[arc] === vertex;
    this.parent[vertex] = parent;
    this.link[vertex] = arc;
    this.#pointsUp[vertex] = pointsUp ? 1 : 0;
    this.#step[vertex] = arc === NO_ARC ? 0 : pointsUp ? cost[arc] : -cost[arc];
    this.#previousSibling[vertex] = -1;
    this.#nextSibling[vertex] = next;
    if (next >= 0) this.#previousSibling[next] = vertex;
    this.#firstChild[parent] = vertex;
  }

  /** Each price is added up afresh from its parent's, so that no rounding outlasts a pivot. */
  #reprice(top: number): void {
    const { parent, link } = this;
    const firstChild = this.#firstChild;
    const nextSibling = this.#nextSibling;
    const depth = this.#depth;
    const tier = this.#tier;
    const price = this.#price;
    const step = this.#step;
    const stack = this.#stack;
    const topTier = parent[top] === this.#network.root ? tierOfLink(this.#network, link[top]) : tier[parent[top]];
    let largest = this.largestPrice;
    stack[0] = top;
    for (let at = 0, size = 1; at < size; at++) {
      const vertex = stack[at];
      const own = price[parent[vertex]] + step[vertex];
      depth[vertex] = depth[parent[vertex]] + 1;
      tier[vertex] = topTier;
      price[vertex] = own;
      if (Math.abs(own) > largest) largest = Math.abs(own);
      for (let child = firstChild[vertex]; child >= 0; child = nextSibling[child]) stack[size++] = child;
    }
    this.largestPrice = largest;
  }
}

/** The tier of the price of every vertex that hangs from the root by this arc. */
function tierOfLink({ firstDemand }: ShippingNetwork, arc: number): number {
  return arc === NO_ARC ? 1 : arc >= firstDemand ? -1 : 0;
}
