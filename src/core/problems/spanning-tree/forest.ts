import { UnionFind } from "../../algorithms/graph/union-find.js";
import type { IndependentSet } from "../../algorithms/greedy/ground-set.js";

export interface Multigraph {
  readonly vertexCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** A growing set of edges without a cycle. */
export class Forest implements IndependentSet {
  readonly trees: UnionFind;
  readonly #tail: Int32Array;
  readonly #head: Int32Array;

  constructor({ vertexCount, tail, head }: Multigraph) {
    this.trees = new UnionFind(vertexCount);
    this.#tail = tail;
    this.#head = head;
  }

  clear(): void {
    this.trees.reset();
  }

  add(edge: number): boolean {
    return this.trees.union(this.#tail[edge], this.#head[edge]);
  }
}

/** The graph of these edges alone, its vertices numbered from 0 as they first appear. */
export function compacted(tail: ArrayLike<number>, head: ArrayLike<number>): Multigraph {
  const numbers = new Map<number, number>();
  const renumber = (vertex: number): number => {
    if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    return numbers.get(vertex) as number;
  };
  return { tail: Int32Array.from(tail, renumber), head: Int32Array.from(head, renumber), vertexCount: numbers.size };
}
