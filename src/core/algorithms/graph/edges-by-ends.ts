import type { Graph } from "./graph.js";

/** Finds edges by their ends, either way round in an undirected graph. Made in one pass over the edges. */
export class EdgesByEnds {
  readonly #graph: Graph;
  readonly #lastFrom: Int32Array;
  readonly #previous: Int32Array;

  constructor(graph: Graph) {
    const { tail } = graph;
    this.#graph = graph;
    this.#lastFrom = new Int32Array(graph.vertices.count).fill(-1);
    this.#previous = new Int32Array(tail.length);
    for (let edge = 0; edge < tail.length; edge++) {
      this.#previous[edge] = this.#lastFrom[tail[edge]];
      this.#lastFrom[tail[edge]] = edge;
    }
  }

  /** None where an end is -1. */
  between(from: number, to: number): number[] {
    if (from < 0 || to < 0) return [];
    const edges = this.#oneWay(from, to);
    return this.#graph.directed || from === to ? edges : edges.concat(this.#oneWay(to, from));
  }

  #oneWay(from: number, to: number): number[] {
    const edges: number[] = [];
    for (let edge = this.#lastFrom[from]; edge >= 0; edge = this.#previous[edge]) {
      if (this.#graph.head[edge] === to) edges.push(edge);
    }
    return edges.reverse();
  }
}
