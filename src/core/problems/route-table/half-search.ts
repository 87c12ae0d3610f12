import { MinHeap } from "../../algorithms/graph/min-heap.js";
import type { Network } from "../shortest-path/route-network.js";

/** A search from one end of a route, along arcs or against them. A vertex's distance leaves out its own toll. */
export class HalfSearch {
  readonly distance: Float64Array;
  /** The core's vertices that await a scan. */
  readonly frontier = new MinHeap();
  /** The shortest whole route that this side has seen, and the vertex at which it meets the other side. */
  shortest = Infinity;
  meeting = -1;
  readonly #arcs: Network;
  readonly #opposite: Network;
  readonly #coreSize: number;
  readonly #tolls: Float64Array;
  readonly #parent: Int32Array;
  readonly #arcInto: Int32Array;
  readonly #slope = new MinHeap();
  /** The vertices below the core that have a distance, and those of them that a shortest route may use. */
  readonly #touched: number[] = [];
  readonly #climbed: number[] = [];

  /** `tolls` has an entry for every vertex, and is read anew by each search. */
  constructor(arcs: Network, opposite: Network, coreSize: number, tolls: Float64Array) {
    this.#arcs = arcs;
    this.#opposite = opposite;
    this.#coreSize = coreSize;
    this.#tolls = tolls;
    this.distance = new Float64Array(tolls.length).fill(Infinity);
    this.#parent = new Int32Array(tolls.length);
    this.#arcInto = new Int32Array(tolls.length);
  }

  /** Starts afresh, and searches upwards as far as the core. Returns the vertices of use, valid until the next climb. */
  climb(end: number): readonly number[] {
    const { distance } = this;
    const slope = this.#slope;
    const climbed = this.#climbed;
    this.#reset();
    distance[end] = 0;
    this.#parent[end] = -1;
    if (end >= this.#coreSize) {
      this.#touched.push(end);
      slope.push(end, 0);
    }
    while (slope.size > 0) {
      const reached = slope.minKey;
      const vertex = slope.pop();
      if (reached > distance[vertex] || this.#isStalled(vertex)) continue;
      climbed.push(vertex);
      this.#scanSlope(vertex);
    }
    for (let vertex = 0; vertex < this.#coreSize; vertex++) {
      if (distance[vertex] === Infinity) continue;
      climbed.push(vertex);
      this.frontier.push(vertex, distance[vertex]);
    }
    return climbed;
  }

  /** Scans the frontier's nearest vertex, and notes any meeting with the other side's distances. */
  advance(otherSide: Float64Array): void {
    const { distance, frontier } = this;
    const { first, head, weight } = this.#arcs;
    const reached = frontier.minKey;
    const vertex = frontier.pop();
    if (reached > distance[vertex]) return;
    const leaving = reached + this.#tolls[vertex];
    for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
      const next = head[arc];
      const length = leaving + weight[arc];
      if (length >= distance[next]) continue;
      distance[next] = length;
      this.#parent[next] = vertex;
      this.#arcInto[next] = arc;
      frontier.push(next, length);
      this.meet(next, otherSide);
    }
  }

  meet(vertex: number, otherSide: Float64Array): void {
    const length = this.distance[vertex] + this.#tolls[vertex] + otherSide[vertex];
    if (length >= this.shortest) return;
    this.shortest = length;
    this.meeting = vertex;
  }

  /** The trails between a vertex and this side's end, the one at the vertex first. */
  trailsFrom(vertex: number): number[] {
    const trails: number[] = [];
    for (let at = vertex; this.#parent[at] >= 0; at = this.#parent[at])
      trails.push(this.#arcs.trail[this.#arcInto[at]]);
    return trails;
  }

  #reset(): void {
    this.distance.fill(Infinity, 0, this.#coreSize);
    for (const vertex of this.#touched) this.distance[vertex] = Infinity;
    this.#touched.length = 0;
    this.#climbed.length = 0;
    this.frontier.clear();
    this.shortest = Infinity;
  }

  /** Where coming down from above is shorter, no shortest route climbs through this vertex. */
  #isStalled(vertex: number): boolean {
    const { first, head, weight } = this.#opposite;
    const { distance } = this;
    const reached = distance[vertex];
    for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
      const above = head[arc];
      const length = distance[above] + weight[arc];
      if (length < reached && length + this.#tolls[above] < reached) return true;
    }
    return false;
  }

  #scanSlope(vertex: number): void {
    const { first, head, weight } = this.#arcs;
    const { distance } = this;
    const reached = distance[vertex];
    for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
      const next = head[arc];
      const length = reached + weight[arc];
      if (length >= distance[next]) continue;
      if (next >= this.#coreSize) {
        if (distance[next] === Infinity) this.#touched.push(next);
        this.#slope.push(next, length);
      }
      distance[next] = length;
      this.#parent[next] = vertex;
      this.#arcInto[next] = arc;
    }
  }
}
