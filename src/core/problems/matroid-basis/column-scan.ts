import { AscendingQueue } from "../../algorithms/algebra/ascending-queue.js";
import { PrimeField } from "../../algorithms/algebra/prime-field.js";
import type { ResidueMatrix } from "../../algorithms/algebra/sparse-columns.js";
import { type Scan, takeEach } from "../../algorithms/greedy/full-greedy.js";
import { grown } from "../../algorithms/grown.js";

/**
 * The full solver's elimination, apart from the kernel's so that each checks the other. A column loses its leading
 * entry for as long as an earlier one leads in that row, and is independent if anything is left of it.
 */
export function columnScan({ rowCount, first, row, value, prime }: ResidueMatrix, tally = { steps: 0 }): Scan {
  const field = new PrimeField(prime);
  const column = new Int32Array(rowCount);
  const pendingRows = new AscendingQueue(rowCount);
  // The vector that leads with 1 in row `r` has its other rows and values in turn, from `start[r]` up to `end[r]`.
  const start = new Int32Array(rowCount);
  const end = new Int32Array(rowCount);
  let pool = new Int32Array(2 * row.length);
  let used = 0;

  const cancel = (leading: number, factor: number): void => {
    const entries = pool;
    tally.steps += (end[leading] - start[leading]) >> 1;
    for (let at = start[leading], stop = end[leading]; at < stop; at += 2) {
      const below = entries[at];
      if (column[below] === 0) pendingRows.add(below);
      column[below] = field.subtractProduct(column[below], factor, entries[at + 1]);
    }
  };

  const keep = (leading: number, factor: number): void => {
    const inverse = field.invert(factor);
    pool = grown(pool, used + 2 * rowCount);
    start[leading] = used;
    for (let below = pendingRows.takeLowest(); below >= 0; below = pendingRows.takeLowest()) {
      if (column[below] === 0) continue;
      pool[used++] = below;
      pool[used++] = field.multiply(column[below], inverse);
      column[below] = 0;
    }
    end[leading] = used;
  };

  const isIndependent = (element: number): boolean => {
    for (let at = first[element]; at < first[element + 1]; at++) {
      column[row[at]] = value[at];
      pendingRows.add(row[at]);
    }
    for (let leading = pendingRows.takeLowest(); leading >= 0; leading = pendingRows.takeLowest()) {
      const factor = column[leading];
      if (factor === 0) continue;
      column[leading] = 0;
      if (start[leading] < 0) {
        keep(leading, factor);
        return true;
      }
      cancel(leading, factor);
    }
    return false;
  };

  return (order, taken) => {
    start.fill(-1);
    used = 0;
    return takeEach(order, taken, rowCount, isIndependent);
  };
}
