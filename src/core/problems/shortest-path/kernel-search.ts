import { MinHeap } from "../../algorithms/graph/min-heap.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import { type CompiledPasses, compilePasses } from "./compiled-passes.js";
import type { Route } from "./route.js";
import type { RouteKernel } from "./route-kernel.js";
import { TrailWalker } from "./trail-walker.js";

/** The sweep's worst case is exponential, so after this many scans for each vertex A* starts afresh. */
const SCANS_PER_VERTEX = 3;
const UNNOTED = -1;

/**
 * Solves a route kernel with no heap. By the kernel's numbering, shortest routes rarely step to a lower number. So one
 * pass over the onward arcs gets nearly every distance right, and a sweep repairs what the backward arcs improve.
 */
export class KernelSearch {
  readonly #kernel: RouteKernel;
  readonly #compiled: CompiledPasses | null;
  readonly #mostScans: number;
  readonly #distance: Float64Array;
  /** The distance with the vertex's own toll, as of the onward pass. The source's stays 0. */
  readonly #leaving: Float64Array;
  readonly #arcInto: Int32Array;
  /** One bit for each vertex that awaits a scan. */
  readonly #fallen: Int32Array;
  readonly #heap = new MinHeap();

  constructor(kernel: RouteKernel, compiled: CompiledPasses | null = null, scansPerVertex = SCANS_PER_VERTEX) {
    const vertexCount = kernel.network.unknownAt.length;
    this.#kernel = kernel;
    this.#compiled = compiled;
    this.#mostScans = scansPerVertex * vertexCount;
    this.#distance = compiled?.distance ?? new Float64Array(vertexCount);
    this.#leaving = compiled?.leaving ?? new Float64Array(vertexCount);
    this.#arcInto = new Int32Array(vertexCount);
    this.#fallen = compiled?.fallen ?? new Int32Array((vertexCount + 31) >> 5);
  }

  /** The length of a shortest route, or Infinity. */
  solve(values: Values): number {
    if (this.#compiled) {
      this.#compiled.run(values);
      this.#arcInto.fill(UNNOTED);
    } else {
      this.#passOnward(values);
      this.#checkBackward();
    }
    return this.#sweep(values) ? this.#distance[this.#kernel.target] : this.solveBestFirst(values);
  }

  /** The trails of the route that was last found, from the target back to the source. */
  trails(): number[] {
    const { network, target } = this.#kernel;
    const trails: number[] = [];
    for (let vertex = target; vertex !== 0; ) {
      const arc = this.#arcInto[vertex] === UNNOTED ? this.#arcOfPasses(vertex) : this.#arcInto[vertex];
      trails.push(network.trail[arc]);
      vertex = tailOf(network.first, arc);
    }
    return trails;
  }

  /** The arc that the two passes would have noted, had they not been compiled: the first that gives the distance. */
  #arcOfPasses(vertex: number): number {
    for (const { first, tail, weight, arc } of [this.#kernel.onward, this.#kernel.backward]) {
      for (let i = first[vertex]; i < first[vertex + 1]; i++) {
        if (this.#leaving[tail[i]] + weight[i] === this.#distance[vertex]) return arc[i];
      }
    }
    throw new Error("No arc gives the distance of a vertex on the route");
  }

  /** Each vertex in turn takes the best of its arcs from lower numbers. */
  #passOnward(values: Values): void {
    const { first, tail, weight, arc } = this.#kernel.onward;
    const { unknownAt } = this.#kernel.network;
    const distance = this.#distance;
    const leaving = this.#leaving;
    const arcInto = this.#arcInto;
    for (let vertex = 1; vertex < unknownAt.length; vertex++) {
      let shortest = Infinity;
      let winner = -1;
      for (let i = first[vertex], end = first[vertex + 1]; i < end; i++) {
        const length = leaving[tail[i]] + weight[i];
        if (length < shortest) {
          shortest = length;
          winner = i;
        }
      }
      if (winner >= 0) arcInto[vertex] = arc[winner];
      distance[vertex] = shortest;
      leaving[vertex] = unknownAt[vertex] < 0 ? shortest : shortest + values[unknownAt[vertex]];
    }
  }

  /** Afterwards, only an arc out of a fallen vertex can still shorten a distance. */
  #checkBackward(): void {
    const { tail, head, weight, arc } = this.#kernel.backward;
    const distance = this.#distance;
    const leaving = this.#leaving;
    const fallen = this.#fallen.fill(0);
    for (let i = 0; i < tail.length; i++) {
      const length = leaving[tail[i]] + weight[i];
      const next = head[i];
      if (length >= distance[next]) continue;
      distance[next] = length;
      this.#arcInto[next] = arc[i];
      fallen[next >> 5] |= 1 << (next & 31);
    }
  }

  /** Scans the lowest fallen vertex until none is left: any order ends at the truth. False where it gave up. */
  #sweep(values: Values): boolean {
    const { network, leastVia, longest, target } = this.#kernel;
    const { unknownAt, first, head, weight } = network;
    const distance = this.#distance;
    const fallen = this.#fallen;
    const arcInto = this.#arcInto;
    let scansLeft = this.#mostScans;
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

  /** As `solve`, by A*, which scans each vertex once at most. */
  solveBestFirst(values: Values): number {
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
    return distance[target];
  }
}

/** A shortest route, by the registered numbers of its edges and vertices, from the kernel and the values alone. */
export function routeFinder(kernel: RouteKernel): (values: Values) => Route | null {
  const search = new KernelSearch(kernel, compilePasses(kernel));
  const walker = new TrailWalker(kernel.trails);
  return (values) => (search.solve(values) < Infinity ? walker.walk(kernel.start, search.trails()) : null);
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
