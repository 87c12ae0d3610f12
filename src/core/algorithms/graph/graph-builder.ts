import { KeysBuilder, keyAt } from "../../model/keys.js";
import { badInput, type Place, quote } from "../../model/refusal.js";
import { LARGEST_WEIGHT, NO_LIMIT } from "../../model/values.js";
import { grown } from "../grown.js";
import type { Graph, GraphNeeds } from "./graph.js";
import { asNumbered } from "./numbered-edges.js";

/** Collects edges one by one, and refuses the first that has a taken key or a weight that the problem cannot use. */
export class GraphBuilder {
  readonly vertices: KeysBuilder;
  /** The same as `vertices`, unless the graph is bipartite. */
  readonly heads: KeysBuilder;
  readonly #edges = new KeysBuilder();
  readonly #needs: GraphNeeds;
  readonly #placeOf: (edge: number) => Place;
  #tail = new Int32Array(16);
  #head = new Int32Array(16);
  #weight = new Float64Array(16);
  #numbered = new Uint8Array(16);
  #capacity = new Float64Array(16);

  /** `numbered` declares the vertices "1" up to it; `numberedRight` does so for a bipartite graph's right side. */
  constructor(needs: GraphNeeds, placeOf: (edge: number) => Place, numbered = 0, numberedRight = numbered) {
    this.#needs = needs;
    this.#placeOf = placeOf;
    this.vertices = new KeysBuilder(numbered);
    this.heads = needs.direction === "bipartite" ? new KeysBuilder(numberedRight) : this.vertices;
  }

  get edgeCount(): number {
    return this.#edges.count;
  }

  /** Makes room for `count` edges at once, so that none is copied on the way there. */
  reserve(count: number): void {
    this.#tail = grown(this.#tail, count);
    this.#head = grown(this.#head, count);
    this.#weight = grown(this.#weight, count);
    this.#numbered = grown(this.#numbered, count);
    if (this.#needs.capacities) this.#capacity = grown(this.#capacity, count);
  }

  /** `key` is a checked key, or a position from 1. `weight` and `capacity` are NaN where none is listed. */
  addEdge(key: string | number, tail: number, head: number, weight: number, capacity = Number.NaN): void {
    const edge = this.#edges.count;
    const index = typeof key === "number" ? this.#edges.internPosition(key) : this.#edges.intern(key);
    if (index !== edge) throw this.#refusal(edge, index, "is listed twice");
    if (this.#needs.weights !== "none") this.#checkWeight(edge, weight);
    if (edge === this.#tail.length) this.reserve(edge + 1);
    this.#tail[edge] = tail;
    this.#head[edge] = head;
    this.#numbered[edge] = typeof key === "number" ? 1 : 0;
    this.#weight[edge] = weight + 0; // turns -0 into 0
    if (!this.#needs.capacities) return;
    if (capacity < 0)
      throw this.#refusal(edge, edge, `has the capacity ${capacity}, but a capacity must be at least 0`);
    this.#capacity[edge] = capacity < LARGEST_WEIGHT ? capacity + 0 : NO_LIMIT;
  }

  finish(): Graph {
    const count = this.#edges.count;
    const full = count === this.#tail.length;
    const weight = full ? this.#weight : this.#weight.slice(0, count);
    return {
      vertices: this.vertices.finish(),
      rightVertices: this.heads === this.vertices ? null : this.heads.finish(),
      edges: this.#edges.finish(),
      numbered: asNumbered(this.#numbered.slice(0, count)),
      tail: full ? this.#tail : this.#tail.slice(0, count),
      head: full ? this.#head : this.#head.slice(0, count),
      weight: this.#needs.weights === "none" ? null : weight,
      ...(this.#needs.capacities && { capacity: this.#capacity.slice(0, count) }),
      directed: this.#needs.direction !== "undirected",
      zone: null,
      position: null,
    };
  }

  #checkWeight(edge: number, weight: number): void {
    if (Math.abs(weight) > LARGEST_WEIGHT) {
      throw this.#refusal(edge, edge, `has the weight ${weight}, beyond the largest size of ${LARGEST_WEIGHT}`);
    }
    if (weight < 0 && this.#needs.weights !== "signed") {
      const noun = this.#needs.capacities ? "cost" : this.#needs.weights;
      throw this.#refusal(edge, edge, `has the weight ${weight}, but a ${noun} must be at least 0`);
    }
  }

  #refusal(edge: number, keyIndex: number, fault: string): Error {
    const key = keyAt(this.#edges, keyIndex);
    return badInput(`edge ${quote(key)} ${fault}`, { key, place: this.#placeOf(edge) });
  }
}
