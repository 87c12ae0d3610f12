import { grown } from "../grown.js";
import { AscendingQueue } from "./ascending-queue.js";
import { PrimeField } from "./prime-field.js";
import type { ResidueMatrix } from "./sparse-columns.js";

/**
 * A growing set of independent columns, by Gaussian elimination whose work follows the entries that are not zero.
 * Each column that is added leaves a vector which is 1 in its pivot row and 0 in all earlier pivot rows. Only its
 * other entries are stored, so a column that has none costs nothing later.
 */
export class SparseEchelon {
  rank = 0;
  readonly field: PrimeField;
  readonly #matrix: ResidueMatrix;
  readonly #pivotRow: Int32Array;
  /** The vector whose pivot a row is, or -1. */
  readonly #vectorOf: Int32Array;
  readonly #first: Int32Array;
  #row = new Int32Array(64);
  #value = new Int32Array(64);

  /** The column being reduced. It is 0 outside the touched rows. */
  readonly #work: Int32Array;
  readonly #isTouched: Uint8Array;
  readonly #touched: Int32Array;
  #touchedCount = 0;
  readonly #toSubtract: AscendingQueue;

  constructor(matrix: ResidueMatrix) {
    const { rowCount, prime } = matrix;
    this.field = new PrimeField(prime);
    this.#matrix = matrix;
    this.#pivotRow = new Int32Array(rowCount);
    this.#vectorOf = new Int32Array(rowCount).fill(-1);
    this.#first = new Int32Array(rowCount + 1);
    this.#work = new Int32Array(rowCount);
    this.#isTouched = new Uint8Array(rowCount);
    this.#touched = new Int32Array(rowCount);
    this.#toSubtract = new AscendingQueue(rowCount);
  }

  clear(): void {
    while (this.rank > 0) this.#vectorOf[this.#pivotRow[--this.rank]] = -1;
  }

  /** False where the set spans the column already. */
  add(column: number): boolean {
    if (this.rank === this.#matrix.rowCount) return false;
    this.#reduce(column);
    const pivotRow = this.#lowestFreeRow();
    if (pivotRow >= 0) this.#store(pivotRow);
    return pivotRow >= 0;
  }

  spans(column: number): boolean {
    this.#reduce(column);
    return this.#lowestFreeRow() < 0;
  }

  /** A spanned column as a sum of multiples of the vectors, leaving out those before `from`, and counting from it. */
  coordinates(column: number, from: number): { vector: number; factor: number }[] {
    this.#reduce(column);
    return Array.from(this.#touched.subarray(0, this.#touchedCount), (row) => ({
      vector: this.#vectorOf[row] - from,
      factor: this.#work[row],
    })).filter(({ vector, factor }) => vector >= 0 && factor !== 0);
  }

  /** Subtracts the vectors in the order that they were added. Each pivot row is left holding its vector's factor. */
  #reduce(column: number): void {
    const work = this.#work;
    while (this.#touchedCount > 0) {
      const touched = this.#touched[--this.#touchedCount];
      work[touched] = this.#isTouched[touched] = 0;
    }
    const { first, row, value } = this.#matrix;
    for (let entry = first[column]; entry < first[column + 1]; entry++) {
      this.#touch(row[entry]);
      work[row[entry]] = value[entry];
    }
    for (let vector = this.#toSubtract.takeLowest(); vector >= 0; vector = this.#toSubtract.takeLowest()) {
      const factor = work[this.#pivotRow[vector]];
      if (factor !== 0) this.#subtract(vector, factor);
    }
  }

  #subtract(vector: number, factor: number): void {
    const { field } = this;
    const work = this.#work;
    const rows = this.#row;
    const value = this.#value;
    for (let entry = this.#first[vector], end = this.#first[vector + 1]; entry < end; entry++) {
      const row = rows[entry];
      if (this.#isTouched[row] === 0) this.#touch(row);
      work[row] = field.subtractProduct(work[row], factor, value[entry]);
    }
  }

  #touch(row: number): void {
    this.#isTouched[row] = 1;
    this.#touched[this.#touchedCount++] = row;
    const vector = this.#vectorOf[row];
    if (vector >= 0 && this.#first[vector] < this.#first[vector + 1]) this.#toSubtract.add(vector);
  }

  /** Of the rows that are no pivot, the lowest in which something is left; -1 where there is none. */
  #lowestFreeRow(): number {
    let lowest = -1;
    for (let at = 0; at < this.#touchedCount; at++) {
      const row = this.#touched[at];
      if (this.#work[row] !== 0 && this.#vectorOf[row] < 0 && (lowest < 0 || row < lowest)) lowest = row;
    }
    return lowest;
  }

  #store(pivotRow: number): void {
    const { field } = this;
    const work = this.#work;
    let end = this.#first[this.rank];
    if (end + this.#touchedCount > this.#row.length) {
      this.#row = grown(this.#row, end + this.#touchedCount);
      this.#value = grown(this.#value, end + this.#touchedCount);
    }
    this.#pivotRow[this.rank] = pivotRow;
    this.#vectorOf[pivotRow] = this.rank;
    let scale = 0;
    for (let at = 0; at < this.#touchedCount; at++) {
      const row = this.#touched[at];
      if (work[row] === 0 || this.#vectorOf[row] >= 0) continue;
      scale ||= field.invert(work[pivotRow]);
      this.#row[end] = row;
      this.#value[end++] = field.multiply(work[row], scale);
    }
    this.#first[++this.rank] = end;
  }
}
