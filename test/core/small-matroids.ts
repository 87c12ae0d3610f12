import fc from "fast-check";

/** Each takes a number of elements, keyed from "1", and gives a matroid's input with its independence by definition. */

const keyOf = (element) => `${element + 1}`;
const exactly = (length, each) => fc.array(each, { minLength: length, maxLength: length });

/** Entries as users write them, with thirty times their value. */
const FRACTIONS = [
  [0, 0],
  [0, 0],
  ["0/7", 0],
  [1, 30],
  [-1, -30],
  [0.1, 3],
  [0.3, 9],
  ["-7/3", -70],
  ["2e-1", 6],
  ["4/2", 60],
];

function determinant(rows) {
  if (rows.length === 0) return 1n;
  const without = (column) => rows.slice(1).map((row) => row.toSpliced(column, 1));
  return rows[0].reduce((sum, entry, at) => sum + BigInt(at % 2 ? -entry : entry) * determinant(without(at)), 0n);
}

function hasMinor(rows, columns, isNotZero, picked = []) {
  if (picked.length === columns.length)
    return isNotZero(determinant(picked.map((row) => columns.map((at) => row[at]))));
  return rows.some((row, at) => hasMinor(rows.slice(at + 1), columns, isNotZero, [...picked, row]));
}

function rationalMatrices(count) {
  return fc.array(exactly(count, fc.constantFrom(...FRACTIONS)), { minLength: 1, maxLength: 4 }).map((rows) => {
    const scaled = rows.map((row) => row.map(([, value]) => value));
    return {
      matroid: { matrix: { rows: rows.map((row) => row.map(([written]) => written)) } },
      isIndependent: (set) => hasMinor(scaled, set, (value) => value !== 0n),
    };
  });
}

function modularMatrices(count) {
  const entries = fc.constantFrom(0, 0, 1, -1, 2, 3, 2 ** 30, 2 ** 31 - 2);
  const matrices = fc.array(exactly(count, entries), { minLength: 1, maxLength: 4 });
  return fc.tuple(matrices, fc.constantFrom(2, 3, 5, 2 ** 31 - 1)).map(([rows, prime]) => ({
    matroid: { matrix: { rows, prime } },
    isIndependent: (set) => hasMinor(rows, set, (value) => value % BigInt(prime) !== 0n),
  }));
}

function transversals(count) {
  const pairs = fc.tuple(fc.constantFrom("1", "2", "x", "y"), fc.nat(count - 1));
  return fc.array(pairs, { minLength: 1, maxLength: 14, size: "max" }).map((edges) => {
    const canSeat = ([element, ...others], free) =>
      element === undefined ||
      free.some(
        ([slot, taker]) =>
          taker === element &&
          canSeat(
            others,
            free.filter(([each]) => each !== slot),
          ),
      );
    return {
      matroid: { transversal: { edges: edges.map(([from, element]) => ({ from, to: keyOf(element) })) } },
      isIndependent: (set) => canSeat(set, edges),
    };
  });
}

function quotas(count) {
  const cross = (a, b) =>
    a.some((x) => b.includes(x)) && a.some((x) => !b.includes(x)) && b.some((x) => !a.includes(x));
  const groups = fc.tuple(fc.subarray([...Array(count).keys()]), fc.nat(3));
  return fc.array(groups, { maxLength: 8 }).map((drawn) => {
    const nested = drawn.reduce(
      (kept, group) => (kept.some(([other]) => cross(group[0], other)) ? kept : kept.concat([group])),
      [],
    );
    return {
      matroid: { quotas: nested.map(([members, max]) => ({ elements: members.map(keyOf), max })) },
      isIndependent: (set) => nested.every(([members, max]) => set.filter((x) => members.includes(x)).length <= max),
    };
  });
}

export const smallMatroids = { rationalMatrices, modularMatrices, transversals, quotas };
