import { PrimeField } from "../../algorithms/algebra/prime-field.js";
import { chanceOfDividing, drawPrime, drawsNeeded, type PrimePool } from "../../algorithms/algebra/primes.js";
import type { ColumnPattern, ResidueMatrix } from "../../algorithms/algebra/sparse-columns.js";
import type { Random } from "../../algorithms/random.js";
import type { FileInput } from "../../model/input.js";

/** One of `rows` and `file`. */
export interface MatrixInput {
  readonly rows?: readonly (readonly (number | string)[])[] | null;
  readonly file?: FileInput | null;
  readonly prime?: number | null;
}

/** The elements are its columns. Its rows are renumbered, and it lists no zeros. */
export interface Matrix extends ColumnPattern {
  readonly type: "matrix";
  /** Each entry's position in `fractions`. */
  readonly entry: Int32Array;
  /** The distinct values in lowest terms, each as "numerator/denominator". */
  readonly fractions: readonly string[];
  /** Null for the rationals. */
  readonly prime: number | null;
  /** As `determinantBits` gives it. */
  readonly determinantBits: number;
}

/**
 * The primes to work modulo, and a bound of at most `target` on the chance that the best of their bases is no optimum.
 *
 * Columns that are independent modulo a prime are independent over the rationals, so no prime gives too large or
 * too good a basis. Fix the values, and a true optimum B. Scale each column of B to whole numbers, take a square
 * part whose determinant is not 0, and let N be that determinant times the scales. Modulo a prime that does not
 * divide N, B is independent, so greedy finds a basis as large and as good. As |N| ≤ 2 ** determinantBits, one draw
 * fails with at most `chanceOfDividing`, and the answer is wrong only if all the independent draws do.
 */
export function primesFor(
  { prime, determinantBits }: Matrix,
  pool: PrimePool,
  random: Random,
  target: number,
): { primes: number[]; errorBound: number } {
  if (prime !== null) return { primes: [prime], errorBound: 0 };
  const chance = chanceOfDividing(pool, determinantBits);
  const length = drawsNeeded(chance, target);
  return { primes: Array.from({ length }, () => drawPrime(pool, random)), errorBound: chance ** length };
}

/** A column with a denominator that the prime divides becomes zero, which can only lose independence. */
export function matrixModulo({ rowCount, first, row, entry, fractions }: Matrix, prime: number): ResidueMatrix {
  const field = new PrimeField(prime);
  const residues = Int32Array.from(fractions, (fraction) => {
    const [numerator, denominator] = fraction.split("/").map((part) => field.residueOf(BigInt(part)));
    return denominator === 0 ? -1 : field.multiply(numerator, field.invert(denominator));
  });
  const value = entry.map((fraction) => residues[fraction]);
  for (let at = value.indexOf(-1), column = 0; at >= 0; at = value.indexOf(-1, at)) {
    while (first[column + 1] <= at) column++;
    value.fill(0, first[column], first[column + 1]);
  }
  return { rowCount, first, row, value, prime };
}
