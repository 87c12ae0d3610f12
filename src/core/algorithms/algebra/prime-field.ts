/** Arithmetic on the residues 0 to `prime - 1`, for any prime below 2³¹. */
export class PrimeField {
  readonly prime: number;
  readonly #reciprocal: number;

  constructor(prime: number) {
    this.prime = prime;
    this.#reciprocal = 1 / prime;
  }

  /**
   * A product has up to 62 bits, too many for a double. But doubles find its nearest multiple of the prime closely
   * enough that the difference is below 2³¹ in size, and so is exact in 32-bit arithmetic.
   */
  multiply(a: number, b: number): number {
    const { prime } = this;
    const quotient = (a * b * this.#reciprocal + 0.5) | 0;
    const rest = (Math.imul(a, b) - Math.imul(quotient, prime)) | 0;
    return (rest + ((rest >> 31) & prime)) | 0;
  }

  /** `from - a·b` */
  subtractProduct(from: number, a: number, b: number): number {
    const rest = (from - this.multiply(a, b)) | 0;
    return (rest + ((rest >> 31) & this.prime)) | 0;
  }

  /** Of a residue other than 0, by Euclid's algorithm. */
  invert(residue: number): number {
    let larger = this.prime | 0;
    let smaller = residue | 0;
    let previous = 0;
    let inverse = 1;
    while (smaller > 1) {
      const quotient = (larger / smaller) | 0;
      const rest = (larger - Math.imul(quotient, smaller)) | 0;
      const next = (previous - Math.imul(quotient, inverse)) | 0;
      larger = smaller;
      smaller = rest;
      previous = inverse;
      inverse = next;
    }
    return inverse < 0 ? inverse + this.prime : inverse;
  }

  residueOf(whole: bigint): number {
    const rest = Number(whole % BigInt(this.prime));
    return rest < 0 ? rest + this.prime : rest;
  }
}
