import type { Random } from "../random.js";

/** The largest prime that a `PrimeField` takes. */
export const LARGEST_PRIME = 2 ** 31 - 1;

/** The `count` primes between 2 to the power of `bits` and twice that. */
export interface PrimePool {
  readonly bits: number;
  readonly count: number;
}

/** From π(2²⁹) = 28,192,750, π(2³⁰) = 54,400,028 and π(2³¹) = 105,097,565. */
export const PRIMES_OF_30_BITS: PrimePool = { bits: 29, count: 26_207_278 };
export const PRIMES_OF_31_BITS: PrimePool = { bits: 30, count: 50_697_537 };

/** For numbers up to `LARGEST_PRIME`, by at most 23,170 trial divisions. */
export function isPrime(candidate: number): boolean {
  if (!Number.isInteger(candidate) || candidate < 2) return false;
  if (candidate % 2 === 0) return candidate === 2;
  const whole = candidate | 0; // a remainder of doubles is many times slower
  for (let divisor = 3; divisor * divisor <= whole; divisor += 2) if (whole % divisor === 0) return false;
  return true;
}

/** Each prime of the pool is exactly as likely. */
export function drawPrime({ bits }: PrimePool, random: Random): number {
  for (;;) {
    const candidate = 2 ** bits + random.below(2 ** bits);
    if (isPrime(candidate)) return candidate;
  }
}

/** A whole number of size 1 to 2 to the power of `bits` has at most `bits / pool.bits` factors in the pool. */
export function chanceOfDividing(pool: PrimePool, bits: number): number {
  return Math.floor(bits / pool.bits) / pool.count;
}

/** How many independent draws, each failing with a `chance` below 1, all fail with a chance of at most `target`. */
export function drawsNeeded(chance: number, target: number): number {
  let draws = 1;
  while (chance ** draws > target) draws++;
  return draws;
}
