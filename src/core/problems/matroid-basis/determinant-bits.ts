import { greatestCommonDivisor, type Rational } from "../../algorithms/algebra/rational.js";

/** Past this a common denominator is begun anew, so that a long column takes linear time. */
const LARGE_SCALE = 1n << 4096n;

/**
 * A column's share of a bound on a determinant, in bits: its scale, which is a common denominator, times its length
 * once multiplied by that. It is never negative, since a scaled column is made of whole numbers.
 */
export function columnBits(entries: readonly Rational[]): number {
  if (entries.length === 0) return 0;
  let scale = 1n;
  let scaleBits = 0;
  let entryBits = -Infinity;
  for (const { numerator, denominator } of entries) {
    entryBits = Math.max(entryBits, log2Up(numerator < 0n ? -numerator : numerator) - log2Down(denominator));
    scale *= denominator / greatestCommonDivisor(scale, denominator);
    if (scale < LARGE_SCALE) continue;
    scaleBits += log2Up(scale);
    scale = 1n;
  }
  const lengthBits = entryBits + Math.ceil(log2Up(BigInt(entries.length)) / 2);
  return 2 * (scaleBits + log2Up(scale)) + lengthBits;
}

/**
 * Bounds, in bits, any determinant of scaled columns times their scales. By Hadamard's inequality a determinant is at
 * most the product of its columns' lengths, and it has no more columns than there are rows.
 */
export function determinantBits(bitsOfColumns: Float64Array, rowCount: number): number {
  const largest = bitsOfColumns.toSorted().reverse().subarray(0, rowCount);
  return largest.reduce((total, bits) => total + bits, 0);
}

function log2Down(whole: bigint): number {
  return whole.toString(2).length - 1;
}

function log2Up(whole: bigint): number {
  return whole === 1n ? 0 : log2Down(whole - 1n) + 1;
}
