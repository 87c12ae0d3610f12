import type { Random } from "../random.js";
import { addMultiple, inverse, randomElement, residue } from "./float-field.js";

/**
 * The span of a growing set of vectors. A vector is tested against one random normal of the span, in a single pass;
 * one that lies outside is taken for a member with a chance of one in `PRIME`, and never the other way round.
 */
export class Span {
  readonly #dimension: number;
  readonly #random: Random;
  /** Each row begins, at its pivot, with a 1, and is 0 at the pivots of the rows before it. */
  readonly #rows: Float64Array[] = [];
  readonly #pivots: number[] = [];
  #normal: Float64Array | null = null;

  constructor(dimension: number, random: Random) {
    this.#dimension = dimension;
    this.#random = random;
  }

  get rank(): number {
    return this.#rows.length;
  }

  holds(vector: Float64Array): boolean {
    this.#normal ??= this.#drawNormal();
    return dot(this.#normal, vector, 0) === 0;
  }

  /** Whether the vector made the span larger. */
  add(vector: Float64Array): boolean {
    if (this.#normal && this.holds(vector)) return false;
    const rest = vector.slice();
    this.#rows.forEach((row, index) => {
      const pivot = this.#pivots[index];
      if (rest[pivot] !== 0) addMultiple(rest, pivot, -rest[pivot], row, pivot, this.#dimension - pivot);
    });
    const pivot = rest.findIndex((element) => element !== 0);
    // A normal costs as much as the elimination above, so it is only drawn once vectors begin to be refused.
    this.#normal = pivot < 0 ? this.#drawNormal() : null;
    if (pivot < 0) return false;
    const scale = inverse(rest[pivot]);
    this.#rows.push(rest.map((element) => residue(element * scale)));
    this.#pivots.push(pivot);
    return true;
  }

  #drawNormal(): Float64Array {
    const normal = new Float64Array(this.#dimension).map(() => randomElement(this.#random));
    for (let index = this.rank - 1; index >= 0; index--) {
      const pivot = this.#pivots[index];
      normal[pivot] = -dot(this.#rows[index], normal, pivot + 1);
    }
    return normal;
  }
}

function dot(a: Float64Array, b: Float64Array, start: number): number {
  // Residues are so small that millions of them add up exactly, and no step then waits for the one before.
  let sum = 0;
  for (let i = start; i < a.length; i++) sum += residue(a[i] * b[i]);
  return residue(sum);
}
