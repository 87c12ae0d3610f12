import { headsOf, type Link, tailsOf } from "./flow-network.js";
import { type ResidualArcs, residualArcs } from "./residual-arcs.js";

const UNSEEN = -1;

/**
 * Dinic's method in whole numbers, from one vertex to a set of sinks. A flow costs only as much as the part of the
 * network that it searches, so that many small ones are cheap.
 */
export class ExactFlow {
  readonly #arcs: ResidualArcs;
  /** How many arcs it has scanned. */
  work = 0;
  readonly #isSink: Uint8Array;
  readonly #capacity: bigint[];
  readonly #residual: bigint[];
  /** Whether the residual is above 0, so that searches read no big number. */
  readonly #hasRoom: Uint8Array;
  readonly #changed = new Set<number>();
  readonly #level: Int32Array;
  readonly #currentArc: Int32Array;
  readonly #queue: Int32Array;
  readonly #path: Int32Array;
  #seen = 0;

  /** `isSink` has an entry for each vertex, and may change between flows. */
  constructor(links: readonly Link[], isSink: Uint8Array) {
    const vertexCount = isSink.length;
    this.#arcs = residualArcs(vertexCount, tailsOf(links), headsOf(links));
    const { edge, along } = this.#arcs;
    this.#isSink = isSink;
    this.#capacity = Array.from(edge, (link, arc) =>
      along[link] === arc ? links[link].forward : links[link].backward,
    );
    this.#residual = this.#capacity.slice();
    this.#hasRoom = new Uint8Array(edge.length).map((_, arc) => (this.#capacity[arc] > 0n ? 1 : 0));
    this.#level = new Int32Array(vertexCount).fill(UNSEEN);
    this.#currentArc = new Int32Array(vertexCount);
    this.#queue = new Int32Array(vertexCount);
    this.#path = new Int32Array(vertexCount);
  }

  /** The value of a maximum flow from a vertex that is no sink. */
  maximum(source: number): bigint {
    this.#reset();
    let sent = 0n;
    while (this.#layOut(source, Infinity)) sent += this.#block(source);
    return sent;
  }

  /** True only where more than `limit` can flow. It gives up when a search meets `reach` vertices and no sink. */
  exceeds(source: number, limit: bigint, reach: number): boolean {
    this.#reset();
    let sent = 0n;
    while (sent <= limit && this.#layOut(source, reach)) sent += this.#block(source);
    return sent > limit;
  }

  /** 1 for each vertex on the source's side of the minimum cut that lies nearest the sinks. */
  widestSide(source: number): Uint8Array {
    this.maximum(source);
    const { first, head, twin } = this.#arcs;
    const side = new Uint8Array(this.#isSink.length);
    const queue = new Int32Array(side.length);
    let size = 0;
    for (let vertex = 0; vertex < side.length; vertex++) {
      if (this.#isSink[vertex]) queue[size++] = vertex;
      else side[vertex] = 1;
    }
    for (let at = 0; at < size; at++) {
      for (let arc = first[queue[at]]; arc < first[queue[at] + 1]; arc++) {
        if (!side[head[arc]] || !this.#hasRoom[twin[arc]]) continue;
        side[head[arc]] = 0;
        queue[size++] = head[arc];
      }
    }
    this.work += head.length;
    return side;
  }

  /** About `count` of the vertices that lie fewest arcs from this one, and are reached without passing a sink. */
  nearest(source: number, count: number): Int32Array {
    this.#reset();
    this.#layOut(source, count, true);
    return this.#queue.slice(1, this.#seen);
  }

  #reset(): void {
    for (const arc of this.#changed) {
      const twin = this.#arcs.twin[arc];
      this.#setResidual(arc, this.#capacity[arc]);
      this.#setResidual(twin, this.#capacity[twin]);
    }
    this.#changed.clear();
  }

  /** Gives vertices their distance from the source, as far as the nearest sink. False where it finds none. */
  #layOut(source: number, reach: number, avoidsSinks = false): boolean {
    const { first, head } = this.#arcs;
    const level = this.#level;
    const queue = this.#queue;
    for (let at = 0; at < this.#seen; at++) level[queue[at]] = UNSEEN;
    let size = 1;
    let sinkLevel = Infinity;
    queue[0] = source;
    level[source] = 0;
    this.#currentArc[source] = first[source];
    for (let at = 0; at < size && size < reach && level[queue[at]] < sinkLevel; at++) {
      const vertex = queue[at];
      this.work += first[vertex + 1] - first[vertex];
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const to = head[arc];
        if (level[to] !== UNSEEN || !this.#hasRoom[arc] || (avoidsSinks && this.#isSink[to])) continue;
        level[to] = level[vertex] + 1;
        this.#currentArc[to] = first[to];
        queue[size++] = to;
        if (this.#isSink[to]) sinkLevel = level[to];
      }
    }
    this.#seen = size;
    return sinkLevel < Infinity;
  }

  /** Fills an arc on every shortest path to a sink. */
  #block(source: number): bigint {
    const { head } = this.#arcs;
    const path = this.#path;
    const sinkLevel = this.#level[this.#queue[this.#seen - 1]];
    let sent = 0n;
    let depth = 0;
    while (depth >= 0) {
      const vertex = depth === 0 ? source : head[path[depth - 1]];
      if (this.#isSink[vertex]) {
        sent += this.#augment(depth);
        for (depth = 0; this.#hasRoom[path[depth]]; ) depth++;
        continue;
      }
      const arc = depth < sinkLevel ? this.#nextArc(vertex) : -1;
      if (arc >= 0) path[depth++] = arc;
      else {
        this.#level[vertex] = UNSEEN;
        depth--;
      }
    }
    return sent;
  }

  #nextArc(vertex: number): number {
    const { first, head } = this.#arcs;
    const level = this.#level;
    for (let arc = this.#currentArc[vertex]; arc < first[vertex + 1]; arc++) {
      if (level[head[arc]] !== level[vertex] + 1 || !this.#hasRoom[arc]) continue;
      this.#currentArc[vertex] = arc;
      return arc;
    }
    return -1;
  }

  #augment(length: number): bigint {
    const path = this.#path;
    const residual = this.#residual;
    let amount = residual[path[0]];
    for (let at = 1; at < length; at++) if (residual[path[at]] < amount) amount = residual[path[at]];
    for (let at = 0; at < length; at++) {
      const arc = path[at];
      const twin = this.#arcs.twin[arc];
      this.#setResidual(arc, residual[arc] - amount);
      this.#setResidual(twin, residual[twin] + amount);
      this.#changed.add(arc);
    }
    return amount;
  }

  #setResidual(arc: number, residual: bigint): void {
    this.#residual[arc] = residual;
    this.#hasRoom[arc] = residual > 0n ? 1 : 0;
  }
}
