/** What a few roundings can do to a number, as a share of its size. */
export const ROUNDING = 2 ** -50;
/** Likewise for the many roundings of a solver that adds and takes away. */
export const LONG_ROUNDING = 256 * ROUNDING;

/** How far apart rounding by this share of their size may have put these numbers. Whole numbers were not rounded. */
export function noiseAmong(numbers: readonly number[], share: number): number {
  return numbers.every(Number.isSafeInteger) ? 0 : share * Math.max(...numbers.map(Math.abs));
}

/** A sum as plain data: exactly `high`, `low` and all of `rest` together. */
export interface SumParts {
  readonly high: number;
  readonly low: number;
  /** What two doubles cannot hold, smallest first and with no digits in common. It is nearly always empty. */
  readonly rest: readonly number[];
}

/** A running sum that drops no digit, so that terms which cancel leave their small parts, whatever their sizes. */
export class Sum implements SumParts {
  high = 0;
  low = 0;
  readonly rest: number[] = [];

  startAt({ high, low, rest }: SumParts): this {
    this.high = high;
    this.low = low;
    if (this.rest.length > 0) this.rest.length = 0;
    for (let at = 0; at < rest.length; at++) this.rest.push(rest[at]);
    return this;
  }

  add(term: number): void {
    const carried = roundingOf(this.high, term);
    const dropped = roundingOf(this.low, carried);
    this.high += term;
    this.low += carried;
    if (Math.abs(dropped) > 0) addExactly(this.rest, dropped);
  }

  get value(): number {
    if (this.rest.length === 0) return this.high + this.low;
    const parts = [...this.rest];
    addExactly(parts, this.low);
    addExactly(parts, this.high);
    return parts.reduce((total, part) => total + part, 0);
  }

  /** Tells apart even two sums that round to the same value. */
  isBelow(other: SumParts): boolean {
    if (this.rest.length + other.rest.length === 0) return this.high - other.high < other.low - this.low;
    const difference = new Sum().startAt(this);
    for (const part of [other.high, other.low, ...other.rest]) difference.add(-part);
    return difference.value < 0;
  }
}

/** Exactly what `a + b` loses, by Knuth's two-sum. */
export function roundingOf(a: number, b: number): number {
  const total = a + b;
  const added = total - a;
  return a - (total - added) + (b - added);
}

/** Shewchuk's expansion: since its parts share no digits, there are never more than a few dozen. */
function addExactly(parts: number[], term: number): void {
  let total = term;
  let kept = 0;
  for (let at = 0; at < parts.length; at++) {
    const rounding = roundingOf(total, parts[at]);
    total += parts[at];
    if (rounding !== 0) parts[kept++] = rounding;
  }
  parts.length = kept;
  if (total !== 0) parts.push(total);
}
