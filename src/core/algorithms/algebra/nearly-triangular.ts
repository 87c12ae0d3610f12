import { adjacency } from "../graph/adjacency.js";
import type { ColumnPattern } from "./sparse-columns.js";

/**
 * Orders some columns, and renumbers the rows, so that elimination on lowest rows fills in little. The row with the
 * fewest columns left becomes the pivot of one of them, and the others are put off until the end. No column before
 * those has an entry in an earlier pivot row, so only they take any arithmetic.
 */
export function nearlyTriangular(
  pattern: ColumnPattern,
  columns: Int32Array,
): { pattern: ColumnPattern; columns: Int32Array } {
  const { rowCount, first, row } = pattern;
  const rowsOf = (column: number): Int32Array => row.subarray(first[column], first[column + 1]);
  const entries = Array.from(columns).flatMap((column) => Array.from(rowsOf(column), (each) => [each, column]));
  const byRow = adjacency(
    rowCount,
    Int32Array.from(entries, ([each]) => each),
    Int32Array.from(entries, ([, column]) => column),
  );
  const rows = new RowsByColumnsLeft(byRow.first.subarray(1).map((end, each) => end - byRow.first[each]));
  const left = new Set(columns);
  const pivots: number[] = [];
  const putOff: number[] = [];
  const numberOf = new Int32Array(rowCount).fill(-1);

  for (let pivotRow = rows.sparsest(); pivotRow >= 0; pivotRow = rows.sparsest()) {
    const sharing = byRow.head.subarray(byRow.first[pivotRow], byRow.first[pivotRow + 1]).filter((c) => left.delete(c));
    numberOf[pivotRow] = pivots.length;
    sharing.forEach((column, at) => {
      (at === 0 ? pivots : putOff).push(column);
      for (const each of rowsOf(column)) rows.loseColumn(each);
    });
  }
  for (let each = 0, next = pivots.length; each < rowCount; each++) if (numberOf[each] < 0) numberOf[each] = next++;
  return {
    pattern: { rowCount, first, row: row.map((each) => numberOf[each]) },
    columns: Int32Array.from([...pivots, ...putOff, ...left]),
  };
}

/** A bucket queue. A row is filed again whenever its count falls, and its stale places are skipped. */
class RowsByColumnsLeft {
  readonly #count: Int32Array;
  readonly #buckets: number[][] = [];
  #lowest = 1;

  constructor(count: Int32Array) {
    this.#count = count;
    for (let row = 0; row < count.length; row++) this.#file(row);
  }

  loseColumn(row: number): void {
    this.#count[row]--;
    this.#file(row);
  }

  /** -1 once no row has a column left. */
  sparsest(): number {
    while (this.#lowest < this.#buckets.length) {
      const row = this.#buckets[this.#lowest]?.pop();
      if (row === undefined) this.#lowest++;
      else if (this.#count[row] === this.#lowest) return row;
    }
    return -1;
  }

  #file(row: number): void {
    const count = this.#count[row];
    if (count === 0) return;
    this.#buckets[count] ??= [];
    this.#buckets[count].push(row);
    this.#lowest = Math.min(this.#lowest, count);
  }
}
