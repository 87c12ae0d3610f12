import { MinHeap } from "../../algorithms/graph/min-heap.js";
import type { Network } from "./route-network.js";

/** Shortest routes from one vertex of a network to all. A vertex's distance leaves out its own toll, and the source's. */
export class NetworkSearch {
  readonly distance: Float64Array;
  readonly parent: Int32Array;
  readonly arcInto: Int32Array;
  readonly #network: Network;
  readonly #settled: Int32Array;
  readonly #heap = new MinHeap();
  #settledCount = 0;

  constructor(network: Network) {
    const vertexCount = network.unknownAt.length;
    this.#network = network;
    this.distance = new Float64Array(vertexCount).fill(Infinity);
    this.parent = new Int32Array(vertexCount);
    this.arcInto = new Int32Array(vertexCount);
    this.#settled = new Int32Array(vertexCount);
  }

  /** The vertices that the last search reached, nearest first. */
  get settled(): Int32Array {
    return this.#settled.subarray(0, this.#settledCount);
  }

  run(source: number, tolls: Float64Array): this {
    const { distance } = this;
    const heap = this.#heap;
    for (let i = 0; i < this.#settledCount; i++) distance[this.#settled[i]] = Infinity;
    this.#settledCount = 0;
    distance[source] = 0;
    heap.push(source, 0);
    while (heap.size > 0) {
      const reached = heap.minKey;
      const vertex = heap.pop();
      if (reached > distance[vertex]) continue;
      this.#settled[this.#settledCount++] = vertex;
      this.#scan(vertex, vertex === source ? 0 : reached + tolls[vertex]);
    }
    return this;
  }

  #scan(vertex: number, leaving: number): void {
    const { first, head, weight } = this.#network;
    const { distance, parent, arcInto } = this;
    for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
      const next = head[arc];
      const length = leaving + weight[arc];
      if (length >= distance[next]) continue;
      distance[next] = length;
      parent[next] = vertex;
      arcInto[next] = arc;
      this.#heap.push(next, length);
    }
  }
}
