import fc from "fast-check";
import { expect, test } from "vitest";
import { PrimeField } from "../../src/core/algorithms/algebra/prime-field.js";
import { drawsNeeded, isPrime } from "../../src/core/algorithms/algebra/primes.js";
import { parseRational } from "../../src/core/algorithms/algebra/rational.js";
import { columnBits, determinantBits } from "../../src/core/problems/matroid-basis/determinant-bits.js";

test.each([
  [3, 3n, 1n],
  [0.1, 1n, 10n],
  [1e21, 10n ** 21n, 1n],
  [5e-324, 1n, 2n * 10n ** 323n],
  ["-14/6", -7n, 3n],
  ["1e-3", 1n, 1000n],
  ["+.50E+1", 5n, 1n],
  ["-2.", -2n, 1n],
  ["-0.0", 0n, 1n],
  ["9007199254740993", 2n ** 53n + 1n, 1n],
])("reads %j exactly", (given, numerator, denominator) => {
  expect(parseRational(given)).toEqual({ numerator, denominator });
});

test.each([
  ["exponent", ["1e999999999", "1e-401"]],
  ["digits", ["1".repeat(401), `1/${"1".repeat(401)}`, `0.${"0".repeat(400)}1`]],
  ["zero", ["1/0"]],
  ["exact number", ["", ".", "e3", "1/-2", "1.5/2", "0x10", " 1", "1,5", Number.NaN, Infinity, null, true, [1]]],
])("refuses a number with the word %j", (word, givens) => {
  for (const given of givens) expect(() => parseRational(given)).toThrow(word);
});

test("residues multiply, subtract and invert as big integers do", () => {
  const residues = fc.constantFrom(2, 3, 65_537, 1_073_741_827, 2 ** 31 - 1).chain((prime) => {
    const residue = fc.integer({ min: 0, max: prime - 1 });
    return fc.tuple(fc.constant(prime), residue, residue, residue);
  });
  fc.assert(
    fc.property(residues, ([prime, a, b, c]) => {
      const field = new PrimeField(prime);
      expect(field.multiply(a, b)).toBe(Number((BigInt(a) * BigInt(b)) % BigInt(prime)));
      expect(field.subtractProduct(c, a, b)).toBe(field.residueOf(BigInt(c) - BigInt(a) * BigInt(b)));
      if (a > 0) expect((BigInt(a) * BigInt(field.invert(a))) % BigInt(prime)).toBe(1n);
    }),
  );
});

test("tells primes", () => {
  expect([...Array(10_000).keys()].filter(isPrime)).toHaveLength(1229);
  expect([2 ** 31 - 1, 46_337 ** 2, -7, 2.5].map(isPrime)).toEqual([true, false, false, false]);
});

test("draws until the chance that all fail is small enough", () => {
  expect([0, 1e-10, 2e-6, 2e-4].map((chance) => drawsNeeded(chance, 1e-9))).toEqual([1, 1, 2, 3]);
});

test("bounds a determinant of scaled columns, times their scales", () => {
  const entry = fc.tuple(fc.integer({ min: -999, max: 999 }).filter(Boolean), fc.integer({ min: 1, max: 99 }));
  const column = fc.tuple(entry, entry).map((pair) => pair.map((parts) => parseRational(parts.join("/"))));
  const scaled = (entries) => {
    let scale = entries[0].denominator;
    while (scale % entries[1].denominator) scale += entries[0].denominator;
    return entries.map(({ numerator, denominator }) => (numerator * scale * scale) / denominator);
  };
  fc.assert(
    fc.property(column, column, (left, right) => {
      const [[a, c], [b, d]] = [scaled(left), scaled(right)];
      const bits = determinantBits(Float64Array.of(0, columnBits(left), columnBits(right)), 2);
      expect(Math.abs(Number(a * d - b * c))).toBeLessThanOrEqual(2 ** bits);
    }),
  );
});
