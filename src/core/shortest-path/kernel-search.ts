import { MinHeap } from "../graph/min-heap.js";
import { UNAVAILABLE, type Values } from "../values.js";
import type { RouteKernel } from "./route-kernel.js";

/** The sweep's worst case is exponential, so after this many scans for each vertex A* starts afresh. */
const SCANS_PER_VERTEX = 3;

/**
 * Solves a route kernel. It needs no heap: it always scans the lowest-numbered vertex whose distance has fallen. Any
 * order of scans ends at the true distances, and the kernel's numbering makes a second scan of a vertex rare.
 */
export class KernelSearch {
  readonly #kernel: RouteKernel;
  readonly #mostScans: number;
  readonly #distance: Float64Array;
  readonly #arcInto: Int32Array;
  /** One bit for each vertex that awaits a scan. */
  readonly #fallen: Int32Array;
  readonly #heap = new MinHeap();

  constructor(kernel: RouteKernel, scansPerVertex = SCANS_PER_VERTEX) {
    const vertexCount = kernel.network.unknownAt.length;
    this.#kernel = kernel;
    this.#mostScans = scansPerVertex * vertexCount;
    this.#distance = new Float64Array(vertexCount);
    this.#arcInto = new Int32Array(vertexCount);
    this.#fallen = new Int32Array((vertexCount + 31) >> 5);
  }

  /** The length of a shortest route, or Infinity. */
  solve(values: Values): number {
    if (!this.#sweep(values)) this.#searchBestFirst(values);
    return this.#distance[this.#kernel.target];
  }

  /** The trails of the route that `solve` last found, from the target back to the source. */
  trails(): number[] {
    const { network, target } = this.#kernel;
    const trails: number[] = [];
    for (let vertex = target; vertex !== 0; vertex = tailOf(network.first, this.#arcInto[vertex])) {
      trails.push(network.trail[this.#arcInto[vertex]]);
    }
    return trails;
  }

  /** False where it gave up. */
  #sweep(values: Values): boolean {
    const { network, leastVia, longest, target } = this.#kernel;
    const { unknownAt, first, head, weight } = network;
    const distance = this.#distance.fill(Infinity);
    const fallen = this.#fallen.fill(0);
    const arcInto = this.#arcInto;
    let scansLeft = this.#mostScans;
    distance[0] = 0;
    fallen[0] = 1;
    for (let word = 0; word < fallen.length; ) {
      const bits = fallen[word];
      if (bits === 0) {
        word++;
        continue;
      }
      if (scansLeft-- === 0) return false;
      const lowestBit = bits & -bits;
      const vertex = 32 * word + 31 - Math.clz32(lowestBit);
      fallen[word] = bits ^ lowestBit;
      const unknown = unknownAt[vertex];
      const leaving = unknown < 0 ? distance[vertex] : distance[vertex] + values[unknown];
      if (leaving === UNAVAILABLE) continue;
      const best = Math.min(distance[target], longest);
      for (let arc = first[vertex], end = first[vertex + 1]; arc < end && leaving + leastVia[arc] <= best; arc++) {
        const next = head[arc];
        const length = leaving + weight[arc];
        if (length >= distance[next]) continue;
        distance[next] = length;
        arcInto[next] = arc;
        fallen[next >> 5] |= 1 << (next & 31);
        if (next >> 5 < word) word = next >> 5;
      }
    }
    return true;
  }

  /** A*, which scans each vertex once. */
  #searchBestFirst(values: Values): void {
    const { network, leastVia, target } = this.#kernel;
    const { unknownAt, first, head, weight } = network;
    const distance = this.#distance.fill(Infinity);
    const fallen = this.#fallen.fill(0);
    const heap = this.#heap;
    distance[0] = 0;
    fallen[0] = 1;
    heap.clear();
    heap.push(0, 0);
    while (heap.minKey < distance[target]) {
      const vertex = heap.pop();
      const bit = 1 << (vertex & 31);
      if ((fallen[vertex >> 5] & bit) === 0) continue;
      fallen[vertex >> 5] ^= bit;
      const leaving = distance[vertex] + (unknownAt[vertex] < 0 ? 0 : values[unknownAt[vertex]]);
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const next = head[arc];
        if (leaving + weight[arc] >= distance[next]) continue;
        if (distance[next] === Infinity) fallen[next >> 5] |= 1 << (next & 31);
        else if ((fallen[next >> 5] & (1 << (next & 31))) === 0) continue;
        distance[next] = leaving + weight[arc];
        this.#arcInto[next] = arc;
        heap.push(next, leaving + leastVia[arc]);
      }
    }
  }
}

/** Found by bisection, which spares the sweep a store for every fall in distance. */
function tailOf(first: Int32Array, arc: number): number {
  let low = 0;
  let high = first.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (first[middle] <= arc) low = middle;
    else high = middle;
  }
  return low;
}
