import { residue } from "./float-field.js";

/** The rank of a matrix laid out by rows, which it overwrites. It cross-multiplies, and so needs no inverse. */
export function rankInPlace(matrix: Float64Array, rows: number, columns: number): number {
  const end = rows * columns;
  let rank = 0;
  for (let column = 0; column < columns && rank < rows; ) {
    const corner = rank * columns + column;
    const width = columns - column;
    if (width > 1 && rank + 1 < rows && eliminateTwo(matrix, corner, width, columns, end)) {
      rank += 2;
      column += 2;
    } else {
      if (eliminateOne(matrix, corner, width, columns, end)) rank++;
      column++;
    }
  }
  return rank;
}

/** Pivots on the 2 × 2 block at `corner`, unless it is singular. That reduces each entry half as often. */
function eliminateTwo(matrix: Float64Array, corner: number, width: number, columns: number, end: number): boolean {
  const second = corner + columns;
  const determinant = residue(matrix[corner] * matrix[second + 1] - matrix[corner + 1] * matrix[second]);
  if (determinant === 0) return false;
  for (let row = second + columns; row < end; row += columns) {
    const ofFirst = residue(matrix[row] * matrix[second + 1] - matrix[row + 1] * matrix[second]);
    const ofSecond = residue(matrix[row + 1] * matrix[corner] - matrix[row] * matrix[corner + 1]);
    if (ofFirst === 0 && ofSecond === 0) continue;
    for (let i = 2; i < width; i++) {
      const taken = ofFirst * matrix[corner + i] + ofSecond * matrix[second + i];
      matrix[row + i] = residue(determinant * matrix[row + i] - taken);
    }
  }
  return true;
}

/** Pivots on the first non-zero from `corner` down, if there is one. */
function eliminateOne(matrix: Float64Array, corner: number, width: number, columns: number, end: number): boolean {
  let pivot = corner;
  while (pivot < end && matrix[pivot] === 0) pivot += columns;
  if (pivot >= end) return false;
  const scale = matrix[pivot];
  for (let row = pivot + columns; row < end; row += columns) {
    const factor = matrix[row];
    if (factor === 0) continue;
    for (let i = 1; i < width; i++) matrix[row + i] = residue(scale * matrix[row + i] - factor * matrix[pivot + i]);
  }
  // The pivot's row is done with, so the top row may take its place.
  if (pivot !== corner) for (let i = 1; i < width; i++) matrix[pivot + i] = matrix[corner + i];
  return true;
}
