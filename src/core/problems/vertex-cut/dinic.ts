import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { Solution } from "../../model/optimum.js";
import { cutSolution, usableArcs, type VertexCutData, type VertexCutListing } from "./cut-instance.js";

const UNREACHED = -1;

/**
 * Disjoint paths from scratch by Dinic's method, in O(edges × √vertices). The residual graph is implicit: a step into
 * a vertex lands on its feeder, which is the vertex itself while no path uses it, and else the one before it on its
 * path, which must then go elsewhere. A loop at each vertex lets a path back out of it. The ends are not joined.
 */
export class Dinic {
  readonly #source: number;
  readonly #target: number;
  readonly #arcs: Adjacency;
  readonly #feeder: Int32Array;
  readonly #level: Int32Array;
  readonly #nextArc: Int32Array;
  /** The queue while levels are set, and the path while they are followed. */
  readonly #list: Int32Array;

  constructor(data: VertexCutData) {
    const count = data.graph.vertices.count;
    const { tail, head } = usableArcs(data);
    const withLoops = (ends: Int32Array): Int32Array =>
      new Int32Array(ends.length + count).map((_, arc) => (arc < ends.length ? ends[arc] : arc - ends.length));
    this.#source = data.source;
    this.#target = data.target;
    this.#arcs = adjacency(count, withLoops(tail), withLoops(head));
    this.#feeder = new Int32Array(count);
    this.#level = new Int32Array(count);
    this.#nextArc = new Int32Array(count + 1);
    this.#list = new Int32Array(count);
  }

  solve(absent: Uint8Array): Solution<VertexCutListing> {
    // No step leads back to the source, so a vertex that it seems to feed is out of use.
    for (let vertex = 0; vertex < absent.length; vertex++)
      this.#feeder[vertex] = absent[vertex] ? this.#source : vertex;
    const lastVertices: number[] = [];
    while (this.#setLevels()) {
      this.#nextArc.set(this.#arcs.first);
      for (let last = this.#augment(); last >= 0; last = this.#augment()) lastVertices.push(last);
    }
    const paths = lastVertices.map((last) => this.#pathThrough(last));
    return cutSolution(this.#frontier(absent), paths);
  }

  /** Whether the target is reached. */
  #setLevels(): boolean {
    const { first, head } = this.#arcs;
    const feeder = this.#feeder;
    const queue = this.#list;
    const level = this.#level.fill(UNREACHED);
    queue[0] = this.#source;
    level[this.#source] = 0;
    for (let at = 0, queued = 1; at < queued && level[this.#target] === UNREACHED; at++) {
      const vertex = queue[at];
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        const next = feeder[head[arc]];
        if (level[next] !== UNREACHED) continue;
        level[next] = level[vertex] + 1;
        queue[queued++] = next;
      }
    }
    return level[this.#target] !== UNREACHED;
  }

  /** Adds one path along the levels, and returns its vertex before the target; -1 if there is no more. */
  #augment(): number {
    const { first, head } = this.#arcs;
    const feeder = this.#feeder;
    const level = this.#level;
    const nextArc = this.#nextArc;
    const path = this.#list;
    path[0] = this.#source;
    for (let depth = 0; depth >= 0; ) {
      const vertex = path[depth];
      let arc = nextArc[vertex];
      while (arc < first[vertex + 1] && level[feeder[head[arc]]] !== depth + 1) arc++;
      nextArc[vertex] = arc;
      if (arc === first[vertex + 1]) depth--;
      else if (head[arc] === this.#target) {
        while (--depth >= 0) feeder[head[nextArc[path[depth]]]] = path[depth];
        return vertex;
      } else {
        const next = feeder[head[arc]];
        // Whether it leads to the target or not, a vertex is of use only once in a phase.
        level[next] = UNREACHED;
        if (depth + 1 < level[this.#target]) path[++depth] = next;
      }
    }
    return -1;
  }

  #pathThrough(last: number): number[] {
    const path = [this.#target];
    for (let vertex = last; vertex !== this.#source; vertex = this.#feeder[vertex]) path.push(vertex);
    path.push(this.#source);
    return path.reverse();
  }

  /** The vertices that the last, failed search could enter but not leave. */
  #frontier(absent: Uint8Array): Int32Array {
    const { first, head } = this.#arcs;
    const level = this.#level;
    const entered = new Uint8Array(level.length);
    for (let vertex = 0; vertex < level.length; vertex++) {
      if (level[vertex] === UNREACHED) continue;
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) entered[head[arc]] = 1;
    }
    return indicesWhere(level.length, (v) => entered[v] === 1 && level[v] === UNREACHED && !absent[v]);
  }
}
