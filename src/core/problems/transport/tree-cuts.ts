import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { PreorderTree } from "./preorder-tree.js";

/** Looking round one vertex takes about as long as testing this many pairs in a row. */
const PAIRS_FOR_A_VERTEX = 8;

/** Finds the arcs between a subtree and the rest. Arcs with the same two ends are tested as one pair. */
export class TreeCuts {
  /** The arcs that `find` found. */
  readonly arcs: Int32Array;
  readonly #low: Int32Array;
  readonly #high: Int32Array;
  readonly #arcsOfPair: Adjacency;
  readonly #pairsAt: Adjacency;
  readonly #crossing: Int32Array;
  readonly #pairOf: Int32Array;
  /** The pairs outside the tree, each as its two ends and its number, and where each pair lies among them. */
  readonly #chords: Int32Array;
  readonly #slotOf: Int32Array;
  readonly #base: readonly [chords: Int32Array, slotOf: Int32Array];

  constructor(vertexCount: number, tail: Int32Array, head: Int32Array, links: Int32Array) {
    const lower = tail.map((vertex, arc) => Math.min(vertex, head[arc]));
    const upward = adjacency(
      vertexCount,
      lower,
      tail.map((vertex, arc) => Math.max(vertex, head[arc])),
    );
    const [pairOf, low, high] = [0, 1, 2].map(() => new Int32Array(tail.length));
    const lastPairAt = new Int32Array(vertexCount).fill(-1);
    let pairs = 0;
    upward.edge.forEach((arc, slot) => {
      const other = upward.head[slot];
      if (lastPairAt[other] < 0 || low[lastPairAt[other]] !== lower[arc]) {
        low[pairs] = lower[arc];
        high[pairs] = other;
        lastPairAt[other] = pairs++;
      }
      pairOf[arc] = lastPairAt[other];
    });
    this.arcs = new Int32Array(tail.length);
    this.#low = low.slice(0, pairs);
    this.#high = high.slice(0, pairs);
    this.#arcsOfPair = adjacency(pairs, pairOf, pairOf);
    this.#pairsAt = adjacency(vertexCount, this.#low, this.#high, true);
    this.#crossing = new Int32Array(pairs);
    this.#pairOf = pairOf;
    const inTree = new Set(links.filter((arc) => arc >= 0).map((arc) => pairOf[arc]));
    const outside = indicesWhere(pairs, (pair) => !inTree.has(pair));
    this.#chords = new Int32Array(3 * outside.length);
    this.#slotOf = new Int32Array(pairs);
    for (const [at, pair] of outside.entries()) this.#place(pair, 3 * at);
    this.#base = [this.#chords.slice(), this.#slotOf.slice()];
  }

  /** Goes back to the tree that it was made for. */
  reset(): void {
    this.#chords.set(this.#base[0]);
    this.#slotOf.set(this.#base[1]);
  }

  exchange(leaving: number, entering: number): void {
    const [out, into] = [this.#pairOf[leaving], this.#pairOf[entering]];
    if (out !== into) this.#place(out, this.#slotOf[into]);
  }

  /** Whether both sides are so large that testing every pair outside the tree is the quicker way. */
  isWide({ size }: PreorderTree, top: number): boolean {
    return PAIRS_FOR_A_VERTEX * Math.min(size[top], size.length - size[top]) > this.#chords.length / 3;
  }

  /** How many arcs there are. */
  find(tree: PreorderTree, top: number): number {
    const { first, edge } = this.#arcsOfPair;
    const { arcs } = this;
    const start = tree.position[top];
    const size = tree.size[top];
    const all = tree.order.length;
    let pairs: number;
    if (this.isWide(tree, top)) pairs = this.#testChords(tree, top, start, size);
    else if (2 * size <= all) pairs = this.#lookRound(tree, start, size, start, start + size, 0);
    else pairs = this.#lookRound(tree, start, size, start + size, all, this.#lookRound(tree, start, size, 0, start, 0));
    let count = 0;
    for (let at = 0; at < pairs; at++) {
      const pair = this.#crossing[at];
      for (let slot = first[pair]; slot < first[pair + 1]; slot++) arcs[count++] = edge[slot];
    }
    return count;
  }

  #place(pair: number, slot: number): void {
    this.#chords[slot] = this.#low[pair];
    this.#chords[slot + 1] = this.#high[pair];
    this.#chords[slot + 2] = pair;
    this.#slotOf[pair] = slot;
  }

  /** Of the tree's own pairs, only the one above the subtree crosses. */
  #testChords({ position, link }: PreorderTree, top: number, start: number, size: number): number {
    const chords = this.#chords;
    const crossing = this.#crossing;
    const last = start + size - 1;
    crossing[0] = this.#pairOf[link[top]];
    let count = 1;
    for (let at = 0; at < chords.length; at += 3) {
      const one = position[chords[at]];
      const other = position[chords[at + 1]];
      if ((((one - start) | (last - one)) ^ ((other - start) | (last - other))) < 0) crossing[count++] = chords[at + 2];
    }
    return count;
  }

  /** Adds the crossing pairs at a stretch of the order that lies all on one side, to the `found` so far. */
  #lookRound(
    { position, order }: PreorderTree,
    start: number,
    size: number,
    from: number,
    to: number,
    found: number,
  ): number {
    const { first, head, edge } = this.#pairsAt;
    const crossing = this.#crossing;
    const last = start + size - 1;
    const side = (from - start) | (last - from);
    let count = found;
    for (let at = from; at < to; at++) {
      const vertex = order[at];
      for (let slot = first[vertex], end = first[vertex + 1]; slot < end; slot++) {
        const other = position[head[slot]];
        if ((side ^ ((other - start) | (last - other))) < 0) crossing[count++] = edge[slot];
      }
    }
    return count;
  }
}
