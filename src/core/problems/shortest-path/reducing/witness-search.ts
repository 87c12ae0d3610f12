import { MinHeap } from "../../../algorithms/graph/min-heap.js";
import type { ArcLists } from "../arc-lists.js";

const NOT_WANTED = -1;
/** Keeps a witness of exactly the wanted length in sight when a subtraction rounds down. */
const ROUNDING = 1 - 1e-9;

/**
 * Looks for witnesses: ways from one vertex to a few others that are short enough even with every toll at its
 * highest. A witness makes an arc needless. Missing one costs only that arc, so the search may give up early.
 */
export class WitnessSearch {
  /** Arcs looked at so far. */
  work = 0;
  readonly #out: ArcLists;
  readonly #highTolls: Float64Array;
  readonly #potential: Float64Array;
  readonly #distance: Float64Array;
  readonly #wanted: Float64Array;
  /** For each target, how far from the source the last vertex before it can be. */
  readonly #lastStop: Float64Array;
  readonly #targets: Int32Array;
  readonly #touched: Int32Array;
  readonly #heap = new MinHeap();
  #targetCount = 0;
  #touchedCount = 0;
  /** No open target has a witness that is longer, or that passes a vertex beyond this distance or this key. */
  #longest = -Infinity;
  #farthest = -Infinity;
  #farthestKey = -Infinity;

  /** `potential` steers the search, as in A*: along an arc it falls by no more than the arc's weight. */
  constructor(out: ArcLists, highTolls: Float64Array, potential: Float64Array) {
    const vertexCount = highTolls.length;
    this.#out = out;
    this.#highTolls = highTolls;
    this.#potential = potential;
    this.#distance = new Float64Array(vertexCount).fill(Infinity);
    this.#wanted = new Float64Array(vertexCount).fill(NOT_WANTED);
    this.#lastStop = new Float64Array(vertexCount);
    this.#targets = new Int32Array(vertexCount);
    this.#touched = new Int32Array(vertexCount);
  }

  /** Asks the next search for a way to `target` of at most this length. None ends in an arc below `lightestLast`. */
  want(target: number, length: number, lightestLast: number): void {
    this.#wanted[target] = length;
    if (lightestLast > length) return;
    this.#lastStop[this.#targetCount] = length - lightestLast * ROUNDING;
    this.#targets[this.#targetCount++] = target;
  }

  /** After a search, whether a target was wanted and has no witness. To be asked once of each: it clears the wish. */
  missed(target: number): boolean {
    const isMissed = this.#wanted[target] !== NOT_WANTED;
    this.#wanted[target] = NOT_WANTED;
    return isMissed;
  }

  /** The source's own toll is left out, since the arc in question would pay it too. */
  run(source: number, avoided: number, mostScans: number): void {
    if (this.#targetCount === 0) return;
    const distance = this.#distance;
    const heap = this.#heap;
    this.#narrow();
    heap.clear();
    distance[source] = 0;
    distance[avoided] = 0;
    this.#scan(source, 0);
    for (let scans = 1; scans < mostScans && heap.size > 0 && heap.minKey <= this.#farthestKey; ) {
      const key = heap.minKey;
      const vertex = heap.pop();
      if (key > distance[vertex] + this.#potential[vertex]) continue;
      this.#scan(vertex, distance[vertex] + this.#highTolls[vertex]);
      scans++;
    }
    distance[source] = Infinity;
    distance[avoided] = Infinity;
    while (this.#touchedCount > 0) distance[this.#touched[--this.#touchedCount]] = Infinity;
    this.#targetCount = 0;
  }

  #scan(vertex: number, leaving: number): void {
    if (leaving > this.#farthest) return;
    const { start, end, other, weight } = this.#out;
    const distance = this.#distance;
    const last = end[vertex];
    this.work += last - start[vertex];
    for (let slot = start[vertex]; slot < last; slot++) {
      const length = leaving + weight[slot];
      if (length > this.#longest) continue;
      const next = other[slot];
      if (length >= distance[next]) continue;
      if (distance[next] === Infinity) this.#touched[this.#touchedCount++] = next;
      distance[next] = length;
      if (length <= this.#wanted[next]) {
        this.#wanted[next] = NOT_WANTED;
        this.#narrow();
      }
      const key = length + this.#potential[next];
      if (key <= this.#farthestKey && length + this.#highTolls[next] <= this.#farthest) this.#heap.push(next, key);
    }
  }

  #narrow(): void {
    let longest = -Infinity;
    let farthest = -Infinity;
    let farthestKey = -Infinity;
    for (let i = 0; i < this.#targetCount; i++) {
      const target = this.#targets[i];
      const wanted = this.#wanted[target];
      if (wanted === NOT_WANTED) continue;
      if (wanted > longest) longest = wanted;
      if (this.#lastStop[i] > farthest) farthest = this.#lastStop[i];
      if (wanted + this.#potential[target] > farthestKey) farthestKey = wanted + this.#potential[target];
    }
    this.#longest = longest;
    this.#farthest = farthest;
    this.#farthestKey = farthestKey;
  }
}
