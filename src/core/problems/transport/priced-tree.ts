import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { MinHeap } from "../../algorithms/graph/min-heap.js";
import type { ShippingNetwork } from "./shipping-network.js";

/** A vertex that reaches no demand hangs from the root by no arc at all, as if by one that it never pays to use. */
export const NO_ARC = -1;

/** The spanning tree of the primal simplex method, which keeps its vertices' depths and prices up to date. */
export class PricedTree {
  /** Each vertex's parent, the arc that joins them, and whether that arc leads to the parent. */
  readonly parent: Int32Array;
  readonly link: Int32Array;
  readonly pointsUp: Uint8Array;
  readonly depth: Int32Array;
  /** A price is what a unit costs on its way up to the root, and a step is that as far as the parent. */
  readonly tier: Int32Array;
  readonly price: Float64Array;
  readonly #step: Float64Array;
  /** The size of the largest price since the tree was planted or measured. */
  largestPrice = 0;
  readonly #network: ShippingNetwork;
  readonly #firstChild: Int32Array;
  readonly #nextSibling: Int32Array;
  readonly #previousSibling: Int32Array;
  readonly #stack: Int32Array;
  readonly #into: Adjacency;
  readonly #heap = new MinHeap();

  constructor(network: ShippingNetwork) {
    const vertices = network.root + 1;
    this.#network = network;
    this.parent = new Int32Array(vertices);
    this.link = new Int32Array(vertices);
    this.pointsUp = new Uint8Array(vertices);
    this.depth = new Int32Array(vertices);
    this.tier = new Int32Array(vertices);
    this.price = new Float64Array(vertices);
    this.#step = new Float64Array(vertices);
    this.#firstChild = new Int32Array(vertices);
    this.#nextSibling = new Int32Array(vertices);
    this.#previousSibling = new Int32Array(vertices);
    this.#stack = new Int32Array(vertices);
    this.#into = adjacency(vertices, network.head, network.tail);
  }

  /** Hangs each vertex on its cheapest way to a demand. */
  plant(): void {
    const { root, cost, capacity, firstSupply, firstDemand } = this.#network;
    const { first, head: from, edge: arcInto } = this.#into;
    const { parent, link } = this;
    const [price, heap] = [this.price.fill(Infinity), this.#heap];
    parent.fill(root);
    link.fill(NO_ARC);
    this.#firstChild.fill(-1);
    this.largestPrice = price[root] = 0;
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
    for (let vertex = 0; vertex < root; vertex++) this.#hang(vertex, parent[vertex], link[vertex]);
    for (let top = this.#firstChild[root]; top >= 0; top = this.#nextSibling[top]) this.#reprice(top);
  }

  /** Brings `largestPrice` down to that of the present tree. */
  measure(): void {
    this.largestPrice = this.price.reduce((largest, price) => Math.max(largest, Math.abs(price)), 0);
  }

  /** Cuts off the subtree below `cut`, and hangs it from `above` by its vertex `top`. */
  rehang(top: number, above: number, entering: number, cut: number): void {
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
    this.pointsUp[vertex] = pointsUp ? 1 : 0;
    this.#step[vertex] = arc === NO_ARC ? 0 : pointsUp ? cost[arc] : -cost[arc];
    this.#previousSibling[vertex] = -1;
    this.#nextSibling[vertex] = next;
    if (next >= 0) this.#previousSibling[next] = vertex;
    this.#firstChild[parent] = vertex;
  }

  /** Each price is added up afresh from its parent's, so that no rounding outlasts a pivot. */
  #reprice(top: number): void {
    const { parent, link, depth, tier, price } = this;
    const firstChild = this.#firstChild;
    const nextSibling = this.#nextSibling;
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
