import { indicesWhere } from "../indices-where.js";
import type { PricedMatching } from "./priced-matching.js";

/**
 * Where many weights tie, most of a repair is along paths without reduced cost, and searching for them takes most of
 * its time. This finds such a path from each vertex once, and follows it later if it is still there. No price moves, so
 * the `Balancer` can finish what is left. Seeking and shedding are as they are there.
 */
export class TiedPaths {
  readonly #matching: PricedMatching;
  /** Each vertex's next edge, or -1: where the right side seeks, and where the left does. */
  readonly #onward: readonly Int32Array[];
  readonly #path: Int32Array;

  constructor(matching: PricedMatching) {
    this.#matching = matching;
    this.#onward = [false, true].map((leftSeeks) => this.#signposts(leftSeeks));
    this.#path = new Int32Array(matching.capacity.length);
  }

  follow(): void {
    const { load, capacity, tier, price, held, arcs, touchedVertices } = this.#matching;
    for (let at = 0, count = touchedVertices.count; at < count; at++) {
      const vertex = touchedVertices.members[at];
      const first = arcs.first[vertex];
      // A released edge's slot is filled from the end, which has been tried.
      for (let slot = first + load[vertex] - 1; slot >= first && load[vertex] > capacity[vertex]; slot--) {
        this.#tryFrom(vertex, held[slot], false);
      }
      if (tier[vertex] === 0 && price[vertex] <= 0) continue;
      for (let arc = first; arc < arcs.first[vertex + 1] && load[vertex] < capacity[vertex]; arc++) {
        this.#tryFrom(vertex, arcs.edge[arc], true);
      }
    }
  }

  #tryFrom(start: number, firstEdge: number, startSeeks: boolean): void {
    const matching = this.#matching;
    const { lefts, tail, head, used } = matching;
    const onward = this.#onward[start < lefts === startSeeks ? 1 : 0];
    const path = this.#path;
    let length = 0;
    for (let vertex = start, edge = firstEdge, seeks = startSeeks; ; edge = onward[vertex]) {
      if (edge < 0 || (used[edge] === 1) === seeks || !this.#isTied(edge)) return;
      path[length++] = edge;
      vertex = tail[edge] + head[edge] - vertex;
      seeks = !seeks;
      if (vertex === start) return;
      if (this.#isEnd(vertex, seeks)) break;
    }
    while (length > 0) matching.flip(path[--length]);
  }

  /** A search backwards from all ends at once, so that each path is a shortest one. */
  #signposts(leftSeeks: boolean): Int32Array {
    const { lefts, capacity, used, arcs } = this.#matching;
    const seeks = (vertex: number): boolean => vertex < lefts === leftSeeks;
    const onward = new Int32Array(capacity.length).fill(-1);
    const reached = [...indicesWhere(capacity.length, (vertex) => this.#isEnd(vertex, seeks(vertex)))];
    for (const vertex of reached) {
      for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
        const [other, edge] = [arcs.head[arc], arcs.edge[arc]];
        if (onward[other] >= 0 || (used[edge] === 1) !== seeks(vertex) || !this.#isTied(edge)) continue;
        if (this.#isEnd(other, seeks(other))) continue;
        onward[other] = edge;
        reached.push(other);
      }
    }
    return onward;
  }

  #isTied(edge: number): boolean {
    return this.#matching.reducedCost(edge) === 0 && this.#matching.reducedTier(edge) === 0;
  }

  /** Whether a vertex may lose an edge, or gain one, and still be in balance. */
  #isEnd(vertex: number, seeks: boolean): boolean {
    const { load, capacity, tier, price } = this.#matching;
    if (!seeks) return load[vertex] < capacity[vertex];
    return load[vertex] > capacity[vertex] || (tier[vertex] === 0 && price[vertex] <= 0);
  }
}
