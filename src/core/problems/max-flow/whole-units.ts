const BITS_IN_A_STEP = 512;

/** Counts numbers in the largest power of two, up to 1, that divides them all. Sums and comparisons are then exact. */
export class WholeUnits {
  readonly #fractionBits: number;

  /** Those that are not finite are passed over. */
  constructor(numbers: readonly Float64Array[]) {
    let bits = 0;
    for (const list of numbers) for (const value of list) bits = Math.max(bits, fractionBitsOf(value));
    this.#fractionBits = bits;
  }

  count(value: number): bigint {
    const bits = fractionBitsOf(value);
    return BigInt(timesPowerOfTwo(value, bits)) << BigInt(this.#fractionBits - bits);
  }

  /** The number that so many units make, rounded. */
  number(units: bigint): number {
    const dropped = Number.isFinite(Number(units)) ? 0 : BITS_IN_A_STEP;
    return timesPowerOfTwo(Number(units >> BigInt(dropped)), dropped - this.#fractionBits);
  }
}

function fractionBitsOf(value: number): number {
  let bits = 0;
  for (let scaled = value; scaled % 1 > 0; scaled *= 2) bits++;
  return bits;
}

/** In two steps, since the power itself may be beyond what a double holds. */
function timesPowerOfTwo(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}
