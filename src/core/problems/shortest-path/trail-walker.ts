import { grown } from "../../algorithms/grown.js";
import type { Route } from "./route.js";
import { EMPTY_TRAIL, type Trails } from "./trails.js";

/**
 * Spells trails out as a route. A shortest walk can still hold loops of no weight, among them a turn inside an
 * undirected unknown edge, so the walker cuts back whenever it reaches a vertex for the second time.
 */
export class TrailWalker {
  readonly #trails: Trails;
  /** Where a vertex stands in the route. An entry counts only if `#vertices` agrees, so none is ever cleared. */
  readonly #position: Int32Array;
  #edges = new Int32Array(64);
  #vertices = new Int32Array(64);
  #length = 0;

  constructor(trails: Trails) {
    this.#trails = trails;
    this.#position = new Int32Array(trails.vertexCount);
  }

  /** Follows the trails on `stack`, the last one first, and leaves it empty. */
  walk(start: number, stack: number[]): Route {
    const { first, second } = this.#trails;
    this.#length = 0;
    this.#vertices[0] = start;
    this.#position[start] = 0;
    while (stack.length > 0) {
      let trail = stack.pop() as number;
      if (trail === EMPTY_TRAIL) continue;
      for (; first[trail] >= 0; trail = first[trail]) stack.push(second[trail]);
      this.#step(~first[trail], second[trail]);
    }
    return { edges: this.#edges.slice(0, this.#length), vertices: this.#vertices.slice(0, this.#length + 1) };
  }

  #step(edge: number, vertex: number): void {
    const earlier = this.#position[vertex];
    if (earlier <= this.#length && this.#vertices[earlier] === vertex) {
      this.#length = earlier;
      return;
    }
    const position = ++this.#length;
    if (position === this.#vertices.length) {
      this.#edges = grown(this.#edges, position + 1);
      this.#vertices = grown(this.#vertices, position + 1);
    }
    this.#edges[position - 1] = edge;
    this.#vertices[position] = vertex;
    this.#position[vertex] = position;
  }
}
