import type { Program } from "./program.js";

const PASSES = 40;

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
 * Brings numbers near 1, where fixed tolerances suit them, by dividing rows and columns in turn by their geometric
 * means. With "all numbers", the costs and the variables' limits are two more rows, and the rows' limits a column.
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
  const shift = { row: new Float64Array(boundRow + 1), column: new Float64Array(limitColumn + 1) };
  for (let pass = 0; pass < PASSES; pass++) {
    centre(cells, shift, "row", "column");
    centre(cells, shift, "column", "row");
  }
  return {
    rowFactor: shift.row.slice(0, costRow).map(powerOfTwo),
    columnFactor: shift.column.slice(0, limitColumn).map(powerOfTwo),
  };
}

type Axis = "row" | "column";

function centre(cells: readonly Cell[], shift: Record<Axis, Float64Array>, moved: Axis, held: Axis): void {
  const means = shift[moved].fill(0);
  const counts = new Int32Array(means.length);
  for (const cell of cells) {
    const line = cell[moved];
    means[line] -= (means[line] + cell.exponent + shift[held][cell[held]]) / ++counts[line];
  }
}

export function powerOfTwo(exponent: number): number {
  return 2 ** Math.round(exponent);
}
