import { grown } from "../../algorithms/grown.js";
import type { Route } from "./route.js";

/**
 * Writes a walk down as a route. A shortest walk can still hold loops of no weight, among them a turn inside an
 * undirected unknown edge, so the writer cuts back whenever it reaches a vertex for the second time.
 */
export class RouteWriter {
  /** Where a vertex stands in the route. An entry counts only if `#vertices` agrees, so none is ever cleared. */
  readonly #position: Int32Array;
  #edges = new Int32Array(64);
  #vertices = new Int32Array(64);
  #length = 0;

  constructor(vertexCount: number) {
    this.#position = new Int32Array(vertexCount);
  }

  get end(): number {
    return this.#vertices[this.#length];
  }

  start(vertex: number): void {
    this.#length = 0;
    this.#vertices[0] = vertex;
    this.#position[vertex] = 0;
  }

  step(edge: number, vertex: number): void {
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

  finish(): Route {
    return { edges: this.#edges.slice(0, this.#length), vertices: this.#vertices.slice(0, this.#length + 1) };
  }
}
