import type { Adjacency } from "../../algorithms/graph/adjacency.js";

export const UNDECIDED = 0;
export const INSIDE = 1;
export const OUTSIDE = 2;

/** Decisions on vertices that can be taken back, last first. A vertex left outside has all its neighbours inside. */
export class PartialCover {
  readonly arcs: Adjacency;
  readonly state: Uint8Array;
  /** How many vertices are inside. */
  size = 0;
  readonly #decided: number[] = [];

  constructor(arcs: Adjacency) {
    this.arcs = arcs;
    this.state = new Uint8Array(arcs.first.length - 1);
  }

  get decisions(): number {
    return this.#decided.length;
  }

  include(vertex: number): void {
    if (this.state[vertex] !== UNDECIDED) return;
    this.state[vertex] = INSIDE;
    this.#decided.push(vertex);
    this.size++;
  }

  exclude(vertex: number): void {
    const { first, head } = this.arcs;
    this.state[vertex] = OUTSIDE;
    this.#decided.push(vertex);
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) this.include(head[arc]);
  }

  backtrackTo(decisions: number): void {
    for (const vertex of this.#decided.splice(decisions)) {
      if (this.state[vertex] === INSIDE) this.size--;
      this.state[vertex] = UNDECIDED;
    }
  }

  inside(): number[] {
    return this.#decided.filter((vertex) => this.state[vertex] === INSIDE);
  }
}
