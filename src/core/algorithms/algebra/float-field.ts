import type { Random } from "../random.js";

/**
 * The field of the integers modulo the largest prime whose square is below 2⁵³. Its elements are doubles of at most
 * about half the prime in size, so a sum of three products of them is still exact, and zero has one form.
 */
export const PRIME = 94_906_249;

const RECIPROCAL = 1 / PRIME;
/** Doubles near this have no fraction, so adding it and taking it away rounds, far faster than `%` or `Math.round`. */
const ROUNDER = 1.5 * 2 ** 52;

/** The element congruent to a whole number of at most 0.9 × 2⁵³ in size. */
export function residue(whole: number): number {
  return whole - (whole * RECIPROCAL + ROUNDER - ROUNDER) * PRIME;
}

/** Each element is exactly as likely. */
export function randomElement(random: Random): number {
  return random.below(PRIME) - (PRIME - 1) / 2;
}

/** By Fermat's little theorem; the element is not 0. */
export function inverse(element: number): number {
  let result = 1;
  let power = element;
  for (let exponent = PRIME - 2; exponent > 0; exponent >>= 1) {
    if (exponent & 1) result = residue(result * power);
    power = residue(power * power);
  }
  return result;
}

/** Adds `factor` times the `length` elements of `from` that begin at `fromStart` to those of `to` at `toStart`. */
export function addMultiple(
  to: Float64Array,
  toStart: number,
  factor: number,
  from: Float64Array,
  fromStart: number,
  length: number,
): void {
  for (let i = 0; i < length; i++) to[toStart + i] = residue(to[toStart + i] + factor * from[fromStart + i]);
}
