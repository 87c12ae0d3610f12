/**
 * Counts numbers in a power of ten that divides them all, as they are written. Sums and comparisons are then exact,
 * and 0.1 and 0.2 make 0.3.
 */
export class DecimalUnits {
  readonly #exponent: number;

  /** Those that are not finite are passed over. */
  constructor(lists: readonly Iterable<number>[]) {
    let least = 0;
    for (const list of lists) {
      for (const value of list) if (value % 1) least = Math.min(least, decimalOf(value).exponent);
    }
    this.#exponent = least;
  }

  count(value: number): bigint {
    const { digits, exponent } = decimalOf(value);
    return digits * 10n ** BigInt(exponent - this.#exponent);
  }

  /** The number that so many units make, rounded. */
  number(units: bigint): number {
    return Number(`${units}e${this.#exponent}`);
  }
}

export function lesser(a: bigint, b: bigint): bigint {
  if (a < b) return a;
  return b;
}

function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa, power] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}
