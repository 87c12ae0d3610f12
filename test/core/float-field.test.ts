import fc from "fast-check";
import { expect, test } from "vitest";
import { inverse, PRIME, randomElement, residue } from "../../src/core/algorithms/algebra/float-field.js";
import { rankInPlace } from "../../src/core/algorithms/algebra/float-field-rank.js";
import { Span } from "../../src/core/algorithms/algebra/float-field-span.js";
import { randoms, range } from "./cut-cases.js";

const modulo = (whole) => ((whole % BigInt(PRIME)) + BigInt(PRIME)) % BigInt(PRIME);
const largest = (PRIME + 1) / 2;
const elements = fc.oneof(fc.integer({ min: -largest, max: largest }), fc.constantFrom(largest, -largest));

test("the modulus is prime", () => {
  expect(range(Math.floor(Math.sqrt(PRIME)) + 1).filter((divisor) => PRIME % divisor === 0)).toEqual([1]);
});

test("a sum of three products is reduced exactly", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(elements, elements), { minLength: 3, maxLength: 3 }), (pairs) => {
      const found = residue(pairs.reduce((sum, [a, b]) => sum + a * b, 0));
      expect(Math.abs(found)).toBeLessThanOrEqual(largest);
      expect(modulo(BigInt(found))).toBe(modulo(pairs.reduce((sum, [a, b]) => sum + BigInt(a) * BigInt(b), 0n)));
    }),
  );
});

test("an element times its inverse is 1", () => {
  fc.assert(fc.property(elements.filter(Boolean), (element) => residue(element * inverse(element)) === 1));
});

/** Rows of the given rank: some in echelon form, and sparse mixes of them, in any order. */
function rowsOfRank(random, columns) {
  const pivots = range(columns).filter(() => random.below(3) > 0);
  const rows = pivots.map((pivot) =>
    range(columns).map((i) => (i === pivot ? 7 : i > pivot && random.below(2) ? randomElement(random) : 0)),
  );
  for (let extra = random.below(4); extra > 0; extra--) {
    const factors = rows.map(() => random.below(2) * randomElement(random));
    const mix = range(columns).map((i) => rows.reduce((sum, row, j) => residue(sum + factors[j] * row[i]), 0));
    rows.splice(random.below(rows.length + 1), 0, mix);
  }
  return { rank: pivots.length, rows: random.below(2) ? rows : rows.reverse() };
}

test("elimination and the span find the rank", () => {
  fc.assert(
    fc.property(randoms, fc.integer({ min: 1, max: 9 }), (random, columns) => {
      const { rank, rows } = rowsOfRank(random, columns);
      expect(rankInPlace(Float64Array.from(rows.flat()), rows.length, columns)).toBe(rank);
      const span = new Span(columns, random);
      const vectors = rows.map((row) => Float64Array.from(row));
      expect(vectors.filter((vector) => span.add(vector)).length).toBe(rank);
      expect(vectors.every((vector) => span.holds(vector))).toBe(true);
      expect(span.holds(new Float64Array(columns).map(() => randomElement(random)))).toBe(rank === columns);
    }),
  );
});
