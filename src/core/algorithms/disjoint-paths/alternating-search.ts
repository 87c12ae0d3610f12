import { type AlternatingTree, augment, type MatchingSide, treeInto } from "./matching.js";

/** Finds shortest augmenting paths from unmatched vertices of the near side. */
export class AlternatingSearch {
  /**
   * Far vertices that no search enters. The caller bars those that are absent. A search that fails leaves all that it
   * saw barred: they lead to no unmatched vertex, and no augmenting path, from either side, can change that.
   */
  readonly barred: Uint8Array;
  readonly #near: MatchingSide;
  readonly #far: MatchingSide;
  readonly #absentEdge: Uint8Array;
  readonly #tree: AlternatingTree;
  readonly #queue: Int32Array;

  constructor(near: MatchingSide, far: MatchingSide, absentEdge: Uint8Array = new Uint8Array(near.arcs.edge.length)) {
    this.barred = new Uint8Array(far.partner.length);
    this.#near = near;
    this.#far = far;
    this.#absentEdge = absentEdge;
    this.#tree = treeInto(far);
    this.#queue = new Int32Array(far.partner.length);
  }

  /** Matches an unmatched vertex, if any path lets it be. */
  match(root: number): boolean {
    const end = this.find(root);
    if (end >= 0) this.augmentTo(end);
    return end >= 0;
  }

  /** The far end of a shortest augmenting path from `root`, or -1. The path is known until the next search. */
  find(root: number): number {
    const { first, head, edge } = this.#near.arcs;
    const { partner } = this.#far;
    const { barred } = this;
    const tree = this.#tree;
    const queue = this.#queue;
    const absentEdge = this.#absentEdge;
    let queued = 0;
    for (let at = 0, vertex = root; ; vertex = partner[queue[at++]]) {
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const next = head[arc];
        if (barred[next] || absentEdge[edge[arc]]) continue;
        tree.parent[next] = vertex;
        tree.edge[next] = edge[arc];
        if (partner[next] < 0) {
          for (let i = 0; i < queued; i++) barred[queue[i]] = 0;
          return next;
        }
        barred[next] = 1;
        queue[queued++] = next;
      }
      if (at === queued) return -1;
    }
  }

  /** How many new pairs the path to `end` makes; infinite for -1. */
  pairsTo(end: number): number {
    let pairs = 0;
    for (let vertex = end; vertex >= 0; vertex = this.#near.partner[this.#tree.parent[vertex]]) pairs++;
    return pairs || Number.POSITIVE_INFINITY;
  }

  augmentTo(end: number): void {
    augment(this.#near, this.#far, this.#tree, end);
  }
}
