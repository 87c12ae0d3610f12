import { grown } from "../grown.js";

export interface Arcs {
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** Collects arcs whose number is not known beforehand. */
export class ArcList {
  #tail = new Int32Array(16);
  #head = new Int32Array(16);
  #count = 0;

  get count(): number {
    return this.#count;
  }

  add(tail: number, head: number): void {
    const arc = this.#count++;
    if (arc === this.#tail.length) {
      this.#tail = grown(this.#tail, arc + 1);
      this.#head = grown(this.#head, arc + 1);
    }
    this.#tail[arc] = tail;
    this.#head[arc] = head;
  }

  finish(): Arcs {
    return { tail: this.#tail.slice(0, this.#count), head: this.#head.slice(0, this.#count) };
  }
}
