import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { MinHeap } from "../../algorithms/graph/min-heap.js";
import { optimal, type Solution } from "../../model/optimum.js";
import { unknownOfItem } from "../../model/unknowns.js";
import type { Values } from "../../model/values.js";
import { type GraphInstance, NO_ROUTE, type Route } from "./route.js";

/** Dijkstra's algorithm on the whole graph, in O(m log m). It knows nothing of kernels, so it can check them. */
export class Dijkstra {
  /** From the last search's source: exact at its targets, and Infinity where there is no route. */
  readonly distance: Float64Array;
  readonly #arcs: Adjacency;
  readonly #weight: Float64Array;
  readonly #zone: Uint8Array | null;
  readonly #unknownArcs: Int32Array;
  readonly #unknownOfArc: Int32Array;
  readonly #arcInto: Int32Array;
  readonly #isAwaited: Uint8Array;
  readonly #heap = new MinHeap();
  readonly #otherEnd: (edge: number, end: number) => number;

  constructor({ data: { graph }, unknowns }: GraphInstance) {
    const vertexCount = graph.vertices.count;
    const unknownOf = unknownOfItem(unknowns, "EDGE", graph.edges.count);
    const arcs = adjacency(vertexCount, graph.tail, graph.head, !graph.directed);
    const unknownArcs: number[] = [];
    this.#weight = new Float64Array(arcs.edge.length);
    for (let arc = 0; arc < arcs.edge.length; arc++) {
      this.#weight[arc] = graph.weight[arcs.edge[arc]];
      if (unknownOf[arcs.edge[arc]] >= 0) unknownArcs.push(arc);
    }
    this.#arcs = arcs;
    this.#zone = graph.zone;
    this.#unknownArcs = Int32Array.from(unknownArcs);
    this.#unknownOfArc = this.#unknownArcs.map((arc) => unknownOf[arcs.edge[arc]]);
    this.distance = new Float64Array(vertexCount);
    this.#arcInto = new Int32Array(vertexCount);
    this.#isAwaited = new Uint8Array(vertexCount);
    this.#otherEnd = (edge, end) => graph.tail[edge] + graph.head[edge] - end;
  }

  route(values: Values, source: number, target: number): Solution<Route> {
    this.search(values, source, Int32Array.of(target));
    if (this.distance[target] === Infinity) return NO_ROUTE;
    const edges: number[] = [];
    const vertices = [target];
    for (let vertex = target; vertex !== source; vertices.push(vertex)) {
      const edge = this.#arcs.edge[this.#arcInto[vertex]];
      edges.push(edge);
      vertex = this.#otherEnd(edge, vertex);
    }
    const listing = { edges: Int32Array.from(edges).reverse(), vertices: Int32Array.from(vertices).reverse() };
    return { optimum: optimal(this.distance[target]), listing };
  }

  /** Stops as soon as every target is settled. */
  search(values: Values, source: number, targets: Int32Array): void {
    for (let i = 0; i < this.#unknownArcs.length; i++) {
      this.#weight[this.#unknownArcs[i]] = values[this.#unknownOfArc[i]];
    }
    let awaited = 0;
    for (const target of targets) {
      awaited += 1 - this.#isAwaited[target];
      this.#isAwaited[target] = 1;
    }
    this.#settle(source, awaited);
    for (const target of targets) this.#isAwaited[target] = 0;
  }

  #settle(source: number, targetCount: number): void {
    const { first, head } = this.#arcs;
    const distance = this.distance.fill(Infinity);
    const weight = this.#weight;
    const arcInto = this.#arcInto;
    const isAwaited = this.#isAwaited;
    const zone = this.#zone;
    const heap = this.#heap;
    let awaited = targetCount;
    distance[source] = 0;
    heap.clear();
    heap.push(source, 0);
    while (heap.size > 0) {
      const reached = heap.minKey;
      const vertex = heap.pop();
      if (reached > distance[vertex]) continue;
      awaited -= isAwaited[vertex];
      if (awaited === 0) return;
      if (zone !== null && zone[vertex] === 1 && vertex !== source) continue;
      for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
        const next = head[arc];
        const length = reached + weight[arc];
        if (length >= distance[next]) continue;
        distance[next] = length;
        arcInto[next] = arc;
        heap.push(next, length);
      }
    }
  }
}
