import type { Program } from "./program.js";

/** The balance is found once the squares of what is left to mend add up to this little, in powers of two. */
const SETTLED = 1e-9;
const MOST_STEPS = 5000;

/** Powers of two to multiply each row and each column by. */
export interface Balance {
  readonly rowFactor: Float64Array;
  readonly columnFactor: Float64Array;
}

/** Where a number stands, and its size as a power of two. */
interface Cell {
  readonly row: number;
  readonly column: number;
  readonly exponent: number;
}

/**
 * Brings numbers near 1, where fixed tolerances suit them, by the factors that make the squares of their logarithms
 * least (Curtis and Reid). With "all numbers", the costs and the variables' limits are two more rows, and the rows' limits a column.
 */
export function balance(program: Program, scope: "entries" | "all numbers"): Balance {
  const { cost, lower, upper, rowLower, rowUpper, first, row: rowOf, coefficient } = program;
  const [costRow, boundRow, limitColumn] = [rowLower.length, rowLower.length + 1, cost.length];
  const cells: Cell[] = [];
  const add = (row: number, column: number, value: number): void => {
    if (value !== 0 && Number.isFinite(value)) cells.push({ row, column, exponent: Math.log2(Math.abs(value)) });
  };
  for (let j = 0; j < cost.length; j++) {
    for (let at = first[j]; at < first[j + 1]; at++) add(rowOf[at], j, coefficient[at]);
  }
  if (scope === "all numbers") {
    for (let j = 0; j < cost.length; j++) {
      add(costRow, j, cost[j]);
      for (const limits of [lower, upper]) add(boundRow, j, 1 / limits[j]);
    }
    for (let i = 0; i < rowLower.length; i++) for (const limits of [rowLower, rowUpper]) add(i, limitColumn, limits[i]);
    add(boundRow, limitColumn, 1);
  }
  const shift = leastSquares(cells, boundRow + 1, limitColumn + 1);
  return {
    rowFactor: shift.slice(0, costRow).map(powerOfTwo),
    columnFactor: shift.slice(boundRow + 1, boundRow + 1 + limitColumn).map(powerOfTwo),
  };
}

/**
 * The exponents to add to the rows, and after them the columns, by conjugate gradients. Along a chain of constraints
 * they take a step for each link, where centring rows and columns in turn takes the square of that.
 */
function leastSquares(cells: readonly Cell[], rowCount: number, columnCount: number): Float64Array {
  const lineCount = rowCount + columnCount;
  const byLine = (termOf: (cell: Cell) => number): Float64Array => {
    const sums = new Float64Array(lineCount);
    for (const cell of cells) {
      const term = termOf(cell);
      sums[cell.row] += term;
      sums[rowCount + cell.column] += term;
    }
    return sums;
  };
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, line) => sum + value * b[line], 0);
  const counts = byLine(() => 1);
  const shift = new Float64Array(lineCount);
  const residual = byLine(({ exponent }) => -exponent);
  const direction = new Float64Array(lineCount);
  for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
    const means = residual.map((sum, line) => sum / (counts[line] || 1));
    const left = dot(residual, means);
    if (left <= SETTLED) break;
    for (let line = 0; line < lineCount; line++) direction[line] = means[line] + (left / before) * direction[line];
    const change = byLine(({ row, column }) => direction[row] + direction[rowCount + column]);
    const length = left / dot(direction, change);
    for (let line = 0; line < lineCount; line++) {
      shift[line] += length * direction[line];
      residual[line] -= length * change[line];
    }
    before = left;
  }
  return shift;
}

export function powerOfTwo(exponent: number): number {
  return 2 ** Math.round(exponent);
}
