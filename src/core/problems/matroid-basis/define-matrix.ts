import { isPrime, LARGEST_PRIME } from "../../algorithms/algebra/primes.js";
import { addRationals, parseRational, type Rational } from "../../algorithms/algebra/rational.js";
import { sparsestRowsFirst } from "../../algorithms/algebra/sparse-columns.js";
import { adjacency } from "../../algorithms/graph/adjacency.js";
import type { FileInput } from "../../model/input.js";
import { badInput, type Place, quote, Refusal } from "../../model/refusal.js";
import type { MatrixEntries, Sources } from "../../model/sources.js";
import { columnBits, determinantBits } from "./determinant-bits.js";
import type { Matrix, MatrixInput } from "./matrix.js";

/** Keeps the chance that one prime fails below a sixth, so that a few dozen always do. */
const MOST_DETERMINANT_BITS = 1e8;

interface Reading {
  /** A column's entries by their rows. */
  column(column: number): Map<number, Rational>;
  placeOf(row: number, column: number): Place;
}

export async function defineMatrix(input: MatrixInput, columnCount: number, sources: Sources): Promise<Matrix> {
  const { rows, file } = input;
  const prime = input.prime ?? null;
  if (prime !== null && prime > LARGEST_PRIME) throw badInput(`\`prime\` is ${prime}, above ${LARGEST_PRIME}`);
  if (prime !== null && !isPrime(prime)) throw badInput(`the modulus ${prime} is not prime`);
  if (rows && !file) return matrixOf(readRows(rows, columnCount), columnCount, prime);
  if (file && !rows) return matrixOf(readFile(file, await sources.matrix(file), columnCount), columnCount, prime);
  throw badInput("a matrix needs exactly one of `rows` and `file`");
}

function readRows(rows: NonNullable<MatrixInput["rows"]>, columnCount: number): Reading {
  if (rows.length === 0) throw badInput("the matrix has no rows");
  const ragged = rows.findIndex(({ length }) => length !== rows[0].length);
  if (ragged >= 0) {
    const fault = `this row has ${rows[ragged].length} entries, but the first has ${rows[0].length}`;
    throw badInput(`the rows are ragged: ${fault}`, { place: { label: `rows[${ragged}]` } });
  }
  checkColumnCount(rows[0].length, columnCount);
  const placeOf = (row: number, column: number): Place => ({ label: `rows[${row}][${column}]` });
  return {
    placeOf,
    column(column) {
      const entries = new Map<number, Rational>();
      for (let row = 0; row < rows.length; row++) {
        if (rows[row][column] !== 0) entries.set(row, parseRational(rows[row][column], placeOf(row, column)));
      }
      return entries;
    },
  };
}

function readFile({ name }: FileInput, listed: MatrixEntries, columnCount: number): Reading {
  checkColumnCount(listed.columnCount, columnCount);
  const { first, head: rowAt, edge: listedAt } = adjacency(columnCount, listed.column, listed.row);
  const placeOf = (row: number, column: number): Place => ({ label: `${name} row ${row + 1}, column ${column + 1}` });
  return {
    placeOf,
    column(column) {
      const entries = new Map<number, Rational>();
      for (let at = first[column]; at < first[column + 1]; at++) {
        const value = parseRational(listed.value[listedAt[at]], placeOf(rowAt[at], column));
        const earlier = entries.get(rowAt[at]);
        entries.set(rowAt[at], earlier ? addRationals(earlier, value) : value);
      }
      return entries;
    },
  };
}

function checkColumnCount(columns: number, elements: number): void {
  if (columns === elements) return;
  throw badInput(`the matrix has ${columns} columns for ${elements} elements: each element needs one column`);
}

function matrixOf(reading: Reading, columnCount: number, prime: number | null): Matrix {
  const first = new Int32Array(columnCount + 1);
  const bitsOfColumns = new Float64Array(columnCount);
  const rows: number[] = [];
  const entries: number[] = [];
  const fractions = new Map<string, number>();
  for (let column = 0; column < columnCount; column++) {
    const values = [...reading.column(column)].filter(([, { numerator }]) => numerator !== 0n);
    for (const [row, { numerator, denominator }] of values) {
      const fraction = `${numerator}/${denominator}`;
      if (prime !== null && denominator % BigInt(prime) === 0n) {
        const fault = `has no value modulo the prime ${prime}, which divides its denominator`;
        throw badInput(`${quote(fraction)} ${fault}`, { place: reading.placeOf(row, column) });
      }
      if (!fractions.has(fraction)) fractions.set(fraction, fractions.size);
      rows.push(row);
      entries.push(fractions.get(fraction) as number);
    }
    first[column + 1] = rows.length;
    bitsOfColumns[column] = columnBits(values.map(([, value]) => value));
  }
  const pattern = sparsestRowsFirst({ first, row: Int32Array.from(rows) });
  const bits = determinantBits(bitsOfColumns, pattern.rowCount);
  if (prime === null && bits > MOST_DETERMINANT_BITS) {
    const fault = `the matrix's determinants may have ${bits} bits, more than ${MOST_DETERMINANT_BITS}`;
    throw new Refusal("LIMIT_EXCEEDED", `${fault}: use shorter numbers, or give a \`prime\``);
  }
  const entry = Int32Array.from(entries);
  return { type: "matrix", ...pattern, entry, fractions: [...fractions.keys()], prime, determinantBits: bits };
}
