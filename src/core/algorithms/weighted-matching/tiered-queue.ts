import { MinHeap } from "../graph/min-heap.js";

/**
 * The bookkeeping of Dijkstra's search for distances that are pairs: a small whole tier, and then a double. Vertices
 * as near as the last one settled skip the heap, and so come breadth first, which finds short paths among ties.
 */
export class TieredQueue {
  /** Of each vertex that was offered since `clear`. */
  readonly tier: Int32Array;
  readonly distance: Float64Array;
  readonly via: Int32Array;
  /** The first `settledCount` are settled, nearest first. */
  readonly settled: Int32Array;
  settledCount = 0;
  /** `#round` once a vertex is offered, and one more once it is settled. */
  readonly #mark: Int32Array;
  readonly #heap = new MinHeap();
  /** Vertices that were offered in a tier above the present one, or before the heap was needed. */
  readonly #later: Int32Array;
  #laterCount = 0;
  /** Most searches end at no distance at all, so farther vertices wait with the later tiers until that has failed. */
  #isUnsorted = true;
  #round = 0;
  #taken = 0;
  #presentTier = 0;
  #presentDistance = 0;

  constructor(vertexCount: number) {
    this.tier = new Int32Array(vertexCount);
    this.distance = new Float64Array(vertexCount);
    this.via = new Int32Array(vertexCount);
    this.settled = new Int32Array(vertexCount);
    this.#mark = new Int32Array(vertexCount);
    this.#later = new Int32Array(vertexCount);
  }

  clear(): void {
    if (this.#round > 2 ** 29) {
      this.#mark.fill(0);
      this.#round = 0;
    }
    this.#round += 2;
    this.settledCount = this.#taken = this.#laterCount = this.#presentTier = this.#presentDistance = 0;
    this.#heap.clear();
    this.#isUnsorted = true;
  }

  /** False where the vertex is settled, or is as near already. */
  offer(vertex: number, tier: number, distance: number, via: number): boolean {
    const mark = this.#mark[vertex];
    if (mark > this.#round) return false;
    if (mark < this.#round) {
      this.#mark[vertex] = this.#round;
      if (tier > this.#presentTier) this.#later[this.#laterCount++] = vertex;
    } else if (!isBefore(tier, distance, this.tier[vertex], this.distance[vertex])) return false;
    this.tier[vertex] = tier;
    this.distance[vertex] = distance;
    this.via[vertex] = via;
    if (tier > this.#presentTier) return true;
    if (distance <= this.#presentDistance) this.#settle(vertex);
    else if (!this.#isUnsorted) this.#heap.push(vertex, distance);
    else if (mark < this.#round) this.#later[this.#laterCount++] = vertex;
    return true;
  }

  /** The next vertex to scan, or -1 where none is left that is nearer than the limit. */
  next(limitTier: number, limitDistance: number): number {
    if (!isBefore(this.#presentTier, this.#presentDistance, limitTier, limitDistance)) return -1;
    while (this.#taken === this.settledCount) {
      if (this.#heap.size === 0 && !this.#climb(limitTier)) return -1;
      const distance = this.#heap.minKey;
      if (!isBefore(this.#presentTier, distance, limitTier, limitDistance)) return -1;
      const vertex = this.#heap.pop();
      if (this.#mark[vertex] > this.#round) continue;
      this.#presentDistance = distance;
      this.#settle(vertex);
    }
    return this.settled[this.#taken++];
  }

  #settle(vertex: number): void {
    this.#mark[vertex] = this.#round + 1;
    this.settled[this.settledCount++] = vertex;
  }

  /** Moves the lowest tier that is waiting into the heap. */
  #climb(limitTier: number): boolean {
    const later = this.#later;
    let lowest = limitTier + 1;
    let waiting = 0;
    for (let at = 0; at < this.#laterCount; at++) {
      if (this.#mark[later[at]] > this.#round) continue;
      lowest = Math.min(lowest, this.tier[later[at]]);
      later[waiting++] = later[at];
    }
    this.#laterCount = waiting;
    if (lowest > limitTier) return false;
    this.#presentTier = lowest;
    this.#isUnsorted = false;
    for (let at = 0; at < waiting; at++) {
      if (this.tier[later[at]] === lowest) this.#heap.push(later[at], this.distance[later[at]]);
    }
    return true;
  }
}

export function isBefore(tier: number, size: number, otherTier: number, otherSize: number): boolean {
  return tier < otherTier || (tier === otherTier && size < otherSize);
}
