import { grown } from "../../algorithms/grown.js";
import { type Network, NetworkBuilder } from "./route-network.js";

/** Room left after each list at the start, since most vertices gain an arc or two. */
const SPARE_SLOTS = 1;

/**
 * A list of arcs for each vertex, all in one pool: `v` has the slots from `start[v]` up to `end[v]`. A list that
 * outgrows its room moves to the pool's end, which may replace the pool's arrays.
 */
export class ArcLists {
  readonly start: Int32Array;
  readonly end: Int32Array;
  other: Int32Array;
  weight: Float64Array;
  trail: Int32Array;
  readonly #limit: Int32Array;
  #used = 0;

  /** Of parallel arcs, only the lightest is taken. */
  constructor({ unknownAt, first, head, weight, trail }: Network) {
    const vertexCount = unknownAt.length;
    const slots = 2 * head.length + SPARE_SLOTS * vertexCount;
    this.start = new Int32Array(vertexCount);
    this.end = new Int32Array(vertexCount);
    this.#limit = new Int32Array(vertexCount);
    this.other = new Int32Array(slots);
    this.weight = new Float64Array(slots);
    this.trail = new Int32Array(slots);
    const lastSlotOf = new Int32Array(vertexCount).fill(-1);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const start = this.#used;
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        if (lastSlotOf[head[arc]] < start) lastSlotOf[head[arc]] = this.#used++;
        else if (this.weight[lastSlotOf[head[arc]]] <= weight[arc]) continue;
        this.#write(lastSlotOf[head[arc]], head[arc], weight[arc], trail[arc]);
      }
      this.start[vertex] = start;
      this.end[vertex] = this.#used;
      this.#used += SPARE_SLOTS;
      this.#limit[vertex] = this.#used;
    }
  }

  degree(vertex: number): number {
    return this.end[vertex] - this.start[vertex];
  }

  /** Adds an arc, or puts it in the place of a heavier one to the same vertex. */
  offer(vertex: number, other: number, weight: number, trail: number): void {
    let slot = this.#find(vertex, other);
    if (slot < 0) {
      if (this.end[vertex] === this.#limit[vertex]) this.#move(vertex);
      slot = this.end[vertex]++;
    } else if (this.weight[slot] <= weight) return;
    this.#write(slot, other, weight, trail);
  }

  /** The arc must be there. The list's last arc takes its slot. */
  remove(vertex: number, other: number): void {
    const slot = this.#find(vertex, other);
    const last = --this.end[vertex];
    this.#write(slot, this.other[last], this.weight[last], this.trail[last]);
  }

  toNetwork(unknownAt: Int32Array): Network {
    const builder = new NetworkBuilder(this.end.reduce((count, end, vertex) => count + end - this.start[vertex], 0));
    for (let vertex = 0; vertex < unknownAt.length; vertex++) {
      for (let slot = this.start[vertex]; slot < this.end[vertex]; slot++) {
        builder.add(vertex, this.other[slot], this.weight[slot], this.trail[slot]);
      }
    }
    return builder.finish(unknownAt);
  }

  #find(vertex: number, other: number): number {
    for (let slot = this.start[vertex]; slot < this.end[vertex]; slot++) if (this.other[slot] === other) return slot;
    return -1;
  }

  #write(slot: number, other: number, weight: number, trail: number): void {
    this.other[slot] = other;
    this.weight[slot] = weight;
    this.trail[slot] = trail;
  }

  #move(vertex: number): void {
    const from = this.start[vertex];
    const degree = this.degree(vertex);
    const to = this.#used;
    this.#used += 2 * degree + 1;
    this.other = grown(this.other, this.#used);
    this.weight = grown(this.weight, this.#used);
    this.trail = grown(this.trail, this.#used);
    for (let i = 0; i < degree; i++)
      this.#write(to + i, this.other[from + i], this.weight[from + i], this.trail[from + i]);
    this.start[vertex] = to;
    this.end[vertex] = to + degree;
    this.#limit[vertex] = this.#used;
  }
}
