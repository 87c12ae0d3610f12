import fc from "fast-check";
import { expect, test } from "vitest";
import { Sum } from "../../src/core/algorithms/sum.js";
import { forest, solversFor } from "./analysis/toys.js";

const wholeTerms = fc.array(
  fc.tuple(fc.integer(), fc.nat(300)).map(([digits, exponent]) => digits * 2 ** exponent),
  { maxLength: 12, size: "max" },
);

function sumOf(terms) {
  const sum = new Sum();
  for (const term of terms) sum.add(term);
  return sum;
}

test("terms of any sizes that cancel leave exactly what lay among them", () => {
  fc.assert(
    fc.property(wholeTerms, fc.double({ min: -1, max: 1, noNaN: true }), (terms, small) => {
      const resumed = sumOf([1e90, 1e45, 1]).startAt(sumOf([small, ...terms]));
      for (const term of terms) resumed.add(-term);
      expect(resumed.value).toBe(small + 0);
    }),
  );
});

test("sums compare by digits that their values round away", () => {
  fc.assert(
    fc.property(wholeTerms, (terms) => {
      const [less, more] = [sumOf([...terms, 1]), sumOf([2, ...terms.toReversed()])];
      expect([less.isBelow(more), more.isBelow(less), less.isBelow(less)]).toEqual([true, false, false]);
    }),
  );
});

test.each([[[]], [[4]], [[2, 3, 4]], [[0, 1, 2, 3, 4]]])(
  "a forest and a basis keep a weight beside two that cancel, with the unknowns %j",
  async (open) => {
    const weights = [1e40, 1e20, 1, -1e20, -1e40];
    const elements = weights.map((weight, at) => ({ key: `${at + 1}`, weight }));
    const inputs = {
      edge: forest("MINIMIZE", ...weights.map((weight, at) => `${at} ${at + 1} ${weight}`)),
      element: { matroidBasis: { elements, matroid: { quotas: [] } } },
    };
    for (const [selector, input] of Object.entries(inputs)) {
      const unknowns = open.map((at) => ({ [selector]: `${at + 1}` }));
      const [kernel, whole] = [await solversFor(input, unknowns), await solversFor(input, unknowns, false)];
      const { defaults } = kernel.instance.unknowns;
      const optima = [kernel.solve(defaults), kernel.list(defaults).optimum, whole.solve(defaults)];
      expect(optima.map(({ objective }) => objective)).toEqual([1, 1, 1]);
    }
  },
);
