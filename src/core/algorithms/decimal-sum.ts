/** An exact sum of numbers read as the digits that they print as, so that 0.1 + 0.2 is 0.3. It is slow beside `Sum`. */
export class DecimalSum {
  #digits = 0n;
  #exponent = 0;

  /** Both must be finite. */
  add(term: number, factor = 1): this {
    const [a, b] = [decimalOf(term), decimalOf(factor)];
    const exponent = a.exponent + b.exponent;
    const lowest = Math.min(exponent, this.#exponent);
    this.#digits =
      this.#digits * 10n ** BigInt(this.#exponent - lowest) + a.digits * b.digits * 10n ** BigInt(exponent - lowest);
    this.#exponent = lowest;
    return this;
  }

  /** Rounded once. */
  get value(): number {
    return Number(`${this.#digits}e${this.#exponent}`);
  }
}

function decimalOf(number: number): { digits: bigint; exponent: number } {
  const [mantissa, power] = number.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}
