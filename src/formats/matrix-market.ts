import { grown } from "../core/algorithms/grown.js";
import { type Place, quote } from "../core/model/refusal.js";
import type { GraphNeeds, GraphReading, MatrixEntries } from "../core/model/sources.js";
import { EdgeCollector } from "./graph/edge-collector.js";
import { TWO_WAY, UNMARKED } from "./graph/two-way.js";
import { overLimit, refuseMiscount } from "./read-limits.js";
import { LineScanner } from "./text/line-scanner.js";
import type { TextFile } from "./text/text-file.js";

const [COMMENT] = Buffer.from("%");
const ZERO = /^[+-]?[0.]+(e|$)/i;

interface Shape {
  readonly dense: boolean;
  readonly pattern: boolean;
  readonly mirrored: boolean;
  readonly skew: boolean;
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly place: Place;
}

export function isMatrixMarket({ head }: TextFile): boolean {
  return /^\s*%%?MatrixMarket\s/i.test(head);
}

export function readMatrix(file: TextFile): MatrixEntries {
  const scanner = new LineScanner(file);
  const shape = readShape(scanner, file);
  let row = new Int32Array(16);
  let column = new Int32Array(16);
  const value: string[] = [];
  const add = (rowNumber: number, columnNumber: number, decimal: string): void => {
    row = grown(row, value.length + 1);
    column = grown(column, value.length + 1);
    row[value.length] = rowNumber - 1;
    column[value.length] = columnNumber - 1;
    value.push(decimal);
  };
  forEachEntry(scanner, shape, (rowNumber, columnNumber) => {
    const decimal = shape.pattern ? "1" : tidied(scanner.decimal("value"));
    if (ZERO.test(decimal)) return;
    const diagonal = rowNumber === columnNumber;
    if (diagonal && shape.skew) throw scanner.refusal("a skew-symmetric matrix has only zeros on its diagonal");
    add(rowNumber, columnNumber, decimal);
    if (shape.mirrored && !diagonal) add(columnNumber, rowNumber, shape.skew ? negated(decimal) : decimal);
  });
  const { rows: rowCount, columns: columnCount } = shape;
  return { rowCount, columnCount, row: row.slice(0, value.length), column: column.slice(0, value.length), value };
}

export function readMatrixAsGraph(file: TextFile, needs: GraphNeeds): GraphReading {
  const scanner = new LineScanner(file);
  const shape = readShape(scanner, file);
  const bipartite = needs.direction === "bipartite";
  const weighted = needs.weights !== "none";
  if (shape.dense) throw scanner.refusal("in an `array`, 0 may be a weight or no edge: save it in coordinate form");
  if (shape.skew && weighted) throw scanner.refusal("a skew-symmetric matrix gives each edge two opposite weights");
  if (!bipartite) refuseOblong(shape, scanner, "as a graph that is not bipartite");
  const mirrorsApart = bipartite && shape.mirrored;
  const { place, rows: vertices, columns: rightVertices } = shape;
  const declared = { place, vertices, rightVertices, edges: mirrorsApart ? undefined : shape.entries };
  const edges = new EdgeCollector(file, needs, { declared });
  const way = shape.mirrored && !bipartite ? TWO_WAY : UNMARKED;
  forEachEntry(scanner, shape, (row, column, entry) => {
    const weight = weighted && !shape.pattern ? scanner.number("weight") : Number.NaN;
    if (!weighted && !shape.pattern) scanner.skipField();
    edges.addNumbered(entry, row, column, weight, way, scanner.line);
    if (mirrorsApart && row !== column) edges.addNumbered(`${entry}'`, column, row, weight, way, scanner.line);
  });
  return edges.finish();
}

function readShape(scanner: LineScanner, { limits }: TextFile): Shape {
  const { dense, pattern, symmetry } = readBanner(scanner);
  if (!nextDataLine(scanner)) throw scanner.refusal("the line with the matrix's size is missing");
  const rows = scanner.wholeNumber("number of rows");
  const columns = scanner.wholeNumber("number of columns");
  const [mirrored, skew] = [symmetry !== "general", symmetry === "skew-symmetric"];
  const cells = mirrored ? (rows * (skew ? rows - 1 : rows + 1)) / 2 : rows * columns;
  const entries = dense ? cells : scanner.wholeNumber("number of entries");
  scanner.endLine();
  const { place } = scanner;
  if (Math.max(rows, columns) > limits.vertices) throw overLimit(place, limits.vertices, "rows or columns");
  if (entries > limits.edges) throw overLimit(place, limits.edges, `entries, as it declares ${entries}`);
  const shape = { dense, pattern, mirrored, skew, rows, columns, entries, place };
  if (mirrored) refuseOblong(shape, scanner, `to be ${symmetry}`);
  return shape;
}

function readBanner(scanner: LineScanner): { dense: boolean; pattern: boolean; symmetry: string } {
  const banner = scanner.nextLine() ? scanner.restOfLine() : "";
  if (/\b(complex|hermitian)\b/i.test(banner)) throw scanner.refusal("complex matrices are not read");
  const form =
    /^%%?matrixmarket matrix (coordinate|array) (real|double|integer|pattern) (general|(?:skew-)?symmetric)$/;
  const [, layout, field, symmetry] = form.exec(banner.toLowerCase().replace(/\s+/g, " ")) ?? [];
  if (!layout || (layout === "array" && field === "pattern")) {
    throw scanner.refusal(`${quote(banner)} is no banner such as "%%MatrixMarket matrix coordinate real general"`);
  }
  return { dense: layout === "array", pattern: field === "pattern", symmetry };
}

/** `visit` reads the entry's value, if it has one. Rows, columns and entries count from 1. */
function forEachEntry(
  scanner: LineScanner,
  shape: Shape,
  visit: (row: number, column: number, entry: number) => void,
): void {
  const topOf = (column: number): number => (shape.mirrored ? column + Number(shape.skew) : 1);
  let [entry, row, column, side] = [0, topOf(1) - 1, 1, 0];
  while (nextDataLine(scanner)) {
    if (++entry > shape.entries) continue;
    if (!shape.dense) {
      row = readIndex(scanner, "row", shape.rows);
      column = readIndex(scanner, "column", shape.columns);
    } else if (++row > shape.rows) {
      row = topOf(++column);
    }
    side ||= Math.sign(row - column);
    if (shape.mirrored && side * (row - column) < 0) {
      throw scanner.refusal("a symmetric matrix lists one side of its diagonal, but this has both: call it general");
    }
    visit(row, column, entry);
    scanner.endLine();
  }
  refuseMiscount(shape.entries, entry, "entries", shape.place);
}

function readIndex(scanner: LineScanner, role: string, most: number): number {
  const index = scanner.wholeNumber(role);
  if (index < 1 || index > most) throw scanner.refusal(`${role} ${index} is out of the range 1 to ${most}`);
  return index;
}

function nextDataLine(scanner: LineScanner): boolean {
  while (scanner.nextLine()) if (scanner.initial !== COMMENT) return true;
  return false;
}

function refuseOblong({ rows, columns }: Shape, scanner: LineScanner, purpose: string): void {
  if (rows !== columns) throw scanner.refusal(`a matrix must be square ${purpose}, but this is ${rows} by ${columns}`);
}

/** With no plus sign, and a digit on each side of any point. */
function tidied(decimal: string): string {
  return decimal
    .replace(/^\+/, "")
    .replace(/(?<!\d)\./, "0.")
    .replace(/\.(?!\d)/, "")
    .toLowerCase();
}

function negated(decimal: string): string {
  return decimal.startsWith("-") ? decimal.slice(1) : `-${decimal}`;
}
