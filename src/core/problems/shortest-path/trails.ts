import { grown } from "../../algorithms/grown.js";

/**
 * What arcs stand for in the registered graph. Trail `t` is either one step, along the edge `~first[t]` to the vertex
 * `second[t]`, or the trail `first[t]` followed by the trail `second[t]`. Both of those have lower numbers than `t`.
 */
export interface Trails {
  /** Of the registered graph. */
  readonly vertexCount: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
}

export const EMPTY_TRAIL = -1;

export class TrailsBuilder {
  readonly #vertexCount: number;
  #count = 0;
  #first = new Int32Array(64);
  #second = new Int32Array(64);

  constructor(vertexCount: number) {
    this.#vertexCount = vertexCount;
  }

  step(edge: number, vertex: number): number {
    return this.#add(~edge, vertex);
  }

  join(first: number, second: number): number {
    if (first === EMPTY_TRAIL) return second;
    return second === EMPTY_TRAIL ? first : this.#add(first, second);
  }

  /** Keeps only the trails in these lists, with their parts, and rewrites the lists with the new numbers. */
  finish(lists: readonly Int32Array[]): Trails {
    const isUsed = this.#used(lists);
    const renumbered = new Int32Array(this.#count);
    const kept = new TrailsBuilder(this.#vertexCount);
    for (let trail = 0; trail < this.#count; trail++) {
      if (!isUsed[trail]) continue;
      const first = this.#first[trail];
      const second = this.#second[trail];
      renumbered[trail] = first < 0 ? kept.#add(first, second) : kept.#add(renumbered[first], renumbered[second]);
    }
    for (const list of lists) {
      for (let i = 0; i < list.length; i++) if (list[i] !== EMPTY_TRAIL) list[i] = renumbered[list[i]];
    }
    const count = kept.#count;
    return { vertexCount: this.#vertexCount, first: kept.#first.slice(0, count), second: kept.#second.slice(0, count) };
  }

  #used(lists: readonly Int32Array[]): Uint8Array {
    const isUsed = new Uint8Array(this.#count);
    for (const list of lists) {
      for (let i = 0; i < list.length; i++) if (list[i] !== EMPTY_TRAIL) isUsed[list[i]] = 1;
    }
    for (let trail = this.#count - 1; trail >= 0; trail--) {
      if (!isUsed[trail] || this.#first[trail] < 0) continue;
      isUsed[this.#first[trail]] = 1;
      isUsed[this.#second[trail]] = 1;
    }
    return isUsed;
  }

  #add(first: number, second: number): number {
    if (this.#count === this.#first.length) {
      this.#first = grown(this.#first, this.#count + 1);
      this.#second = grown(this.#second, this.#count + 1);
    }
    this.#first[this.#count] = first;
    this.#second[this.#count] = second;
    return this.#count++;
  }
}
