import type { ResidueMatrix } from "../../algorithms/algebra/sparse-columns.js";
import { SparseEchelon } from "../../algorithms/algebra/sparse-echelon.js";
import type { GroundSet } from "../../algorithms/greedy/ground-set.js";
import { type Remainder, remainderOf } from "../../algorithms/greedy/remainder.js";
import type { Settlement } from "../../algorithms/greedy/settle.js";
import { Refusal } from "../../model/refusal.js";

/** Rows are written out with all their zeros, which for ten thousand unknowns would take gigabytes. */
const MOST_DENSE_ENTRIES = 2 ** 24;

/** For k unknowns it has at most k rows, which are independent, and 2k columns. */
export interface LinearMinor extends ResidueMatrix {
  readonly type: "matrix";
}

/** `echelon` holds the forced columns: contracting them is eliminating them from the others. */
export function linearMinor(
  echelon: SparseEchelon,
  ground: GroundSet,
  settlement: Settlement,
): { remainder: Remainder; minor: LinearMinor } {
  const remainder = remainderOf(ground, settlement, (column) => echelon.spans(column));
  return { remainder, minor: standardForm(echelon, remainder.element) };
}

/**
 * Writes the columns in terms of the first basis among them, which holds the open certain ones. Those become unit
 * columns, which a solve takes without arithmetic. The dearest gets the lowest row, and so is the first to give way.
 */
function standardForm(echelon: SparseEchelon, columns: Int32Array): LinearMinor {
  const { field, rank: contracted } = echelon;
  const basis = columns.filter((column) => echelon.add(column));
  const triangle = Array.from(basis, (column) => echelon.coordinates(column, contracted));
  const inverseDiagonal = new Int32Array(basis.length);
  triangle.forEach((entries, at) => {
    for (const { vector, factor } of entries) if (vector === at) inverseDiagonal[at] = field.invert(factor);
  });

  const first = [0];
  const rows: number[] = [];
  const values: number[] = [];
  const rest = new Int32Array(basis.length);
  for (const column of columns) {
    for (const { vector, factor } of echelon.coordinates(column, contracted)) rest[vector] = factor;
    for (let at = basis.length - 1; at >= 0; at--) {
      if (rest[at] === 0) continue;
      const multiple = field.multiply(rest[at], inverseDiagonal[at]);
      for (const { vector, factor } of triangle[at])
        rest[vector] = field.subtractProduct(rest[vector], multiple, factor);
      rows.push(basis.length - 1 - at);
      values.push(multiple);
    }
    first.push(rows.length);
  }
  return {
    type: "matrix",
    prime: field.prime,
    rowCount: basis.length,
    first: Int32Array.from(first),
    row: Int32Array.from(rows),
    value: Int32Array.from(values),
  };
}

/** The echelon form of the given columns; null where they are dependent. */
export function eliminated(matrix: ResidueMatrix, columns: Int32Array): SparseEchelon | null {
  const echelon = new SparseEchelon(matrix);
  return columns.every((column) => echelon.add(column)) ? echelon : null;
}

/** A matrix needs a row and a column, so one without is padded with zeros. */
export function denseRows({ rowCount, first, row, value }: ResidueMatrix): number[][] {
  const columnCount = first.length - 1;
  if (rowCount * columnCount > MOST_DENSE_ENTRIES) {
    const size = `${rowCount} × ${columnCount} entries, more than the ${MOST_DENSE_ENTRIES} that can be written out`;
    throw new Refusal("LIMIT_EXCEEDED", `the reduced matrix has ${size}: download the kernel instead`);
  }
  const rows = Array.from({ length: Math.max(rowCount, 1) }, () => new Array<number>(Math.max(columnCount, 1)).fill(0));
  for (let column = 0; column < columnCount; column++) {
    for (let entry = first[column]; entry < first[column + 1]; entry++) rows[row[entry]][column] = value[entry];
  }
  return rows;
}
