import type { Absences, Bipartite } from "../../algorithms/disjoint-paths/matching.js";
import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import type { FoundMatching } from "./list-matching.js";

const UNMATCHED = -1;
/** As a partner, this keeps the lookahead from taking an absent vertex; as a phase, it keeps the searches out. */
const ABSENT = 2 ** 31 - 1;

/**
 * A maximum matching from scratch, by the method of Pothen and Fan with the fairness of Duff, Kaya and Uçar: phases of
 * disjoint depth-first searches that look ahead for an unmatched vertex, and scan in turn forwards and backwards.
 * O(vertices × edges) at worst, but on real graphs usually faster than Hopcroft and Karp's method.
 */
export class PothenFan {
  readonly #arcs: Adjacency;
  /** The arcs' heads, with those of absent edges turned to one more right vertex, which is always absent. */
  readonly #head: Int32Array;
  readonly #partnerOfLeft: Int32Array;
  readonly #partnerOfRight: Int32Array;
  /** For each left vertex on `#path`, the arc that the search is following. */
  readonly #nextArc: Int32Array;
  readonly #edgeOfLeft: Int32Array;
  /** A matched vertex stays matched, so each arc is looked ahead along only once. */
  readonly #lookahead: Int32Array;
  readonly #seenIn: Int32Array;
  readonly #path: Int32Array;
  readonly #roots: Int32Array;

  constructor({ leftCount, rightCount, tail, head }: Bipartite) {
    this.#arcs = adjacency(leftCount, tail, head);
    this.#head = new Int32Array(head.length);
    this.#partnerOfLeft = new Int32Array(leftCount);
    this.#partnerOfRight = new Int32Array(rightCount + 1);
    this.#nextArc = new Int32Array(leftCount);
    this.#edgeOfLeft = new Int32Array(leftCount);
    this.#lookahead = new Int32Array(leftCount + 1);
    this.#seenIn = new Int32Array(rightCount + 1);
    this.#path = new Int32Array(leftCount);
    this.#roots = new Int32Array(leftCount);
  }

  /** The result holds until the next call. */
  solve(absent: Absences): FoundMatching {
    const roots = this.#roots;
    let rootCount = this.#start(absent);
    let phase = 0;
    for (let before = -1; rootCount !== before; ) {
      before = rootCount;
      rootCount = 0;
      phase++;
      for (let i = 0; i < before; i++) if (!this.#search(roots[i], phase)) roots[rootCount++] = roots[i];
    }
    return {
      partnerOfLeft: this.#partnerOfLeft,
      partnerOfRight: this.#partnerOfRight,
      edgeOfLeft: this.#edgeOfLeft,
      // The last phase changed nothing, so it saw all that can be reached.
      isReached: (right) => this.#seenIn[right] === phase,
    };
  }

  /** Matches greedily, and returns how many roots that leaves. */
  #start(absent: Absences): number {
    const { first, head, edge } = this.#arcs;
    const nowhere = absent.right.length;
    for (let arc = 0; arc < head.length; arc++) this.#head[arc] = absent.edge[edge[arc]] ? nowhere : head[arc];
    this.#lookahead.set(first);
    this.#partnerOfLeft.fill(UNMATCHED);
    this.#partnerOfRight.fill(UNMATCHED);
    this.#seenIn.fill(0);
    for (let right = 0; right <= nowhere; right++) {
      if (right === nowhere || absent.right[right]) this.#partnerOfRight[right] = this.#seenIn[right] = ABSENT;
    }
    let rootCount = 0;
    for (let left = 0; left < absent.left.length; left++) {
      if (!absent.left[left] && !this.#lookAhead(left)) this.#roots[rootCount++] = left;
    }
    return rootCount;
  }

  #search(root: number, phase: number): boolean {
    const { first } = this.#arcs;
    const head = this.#head;
    const path = this.#path;
    const nextArc = this.#nextArc;
    const seenIn = this.#seenIn;
    const step = phase & 1 ? 1 : -1;
    path[0] = root;
    nextArc[root] = step > 0 ? first[root] : first[root + 1] - 1;
    for (let depth = 0; depth >= 0; ) {
      const left = path[depth];
      const end = step > 0 ? first[left + 1] : first[left] - 1;
      let arc = nextArc[left];
      while (arc !== end && seenIn[head[arc]] >= phase) arc += step;
      if (arc === end) {
        depth--;
        continue;
      }
      nextArc[left] = arc;
      seenIn[head[arc]] = phase;
      const next = this.#partnerOfRight[head[arc]];
      if (this.#lookAhead(next)) {
        seenIn[this.#partnerOfLeft[next]] = phase;
        for (; depth >= 0; depth--) this.#pair(path[depth], nextArc[path[depth]]);
        return true;
      }
      path[++depth] = next;
      nextArc[next] = step > 0 ? first[next] : first[next + 1] - 1;
    }
    return false;
  }

  /** Pairs the vertex with an unmatched neighbour, if it has one. */
  #lookAhead(left: number): boolean {
    const end = this.#arcs.first[left + 1];
    let arc = this.#lookahead[left];
    while (arc < end && this.#partnerOfRight[this.#head[arc]] !== UNMATCHED) arc++;
    this.#lookahead[left] = arc;
    if (arc < end) this.#pair(left, arc);
    return arc < end;
  }

  #pair(left: number, arc: number): void {
    this.#partnerOfLeft[left] = this.#head[arc];
    this.#partnerOfRight[this.#head[arc]] = left;
    this.#edgeOfLeft[left] = this.#arcs.edge[arc];
  }
}
