import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { Alike } from "../doubts/alike.js";
import { noWeightsAdvice } from "../doubts/edge-concerns.js";
import { reportColumns } from "../doubts/unused-columns.js";
import { Header } from "../table/header.js";
import { isNumber, NumberColumn } from "../table/number-column.js";
import { cellOf, isNothing, type Row, type Table, truthOf } from "../table/table.js";
import { textTable } from "../table/text-table.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { UNMARKED } from "./two-way.js";

const ROLES = ["the first column", "the header", "the cells"];
const [FROM, TO, CELL] = ROLES.keys();

/** The file as a grid, if it is one: an empty corner, with keys beside and below it. `plain` found no header in it. */
export function findGrid(file: TextFile, plain: Table): Table | null {
  if (file.hasHeader === false || Object.values(file.columns).some(Boolean)) return null;
  const [top] = plain.rows();
  const cells = plain.header.names.length > 0 ? plain.header.names : (top?.cells ?? []);
  if (cells[0] !== "" && cells.filter(Boolean).length > 1) return null;
  const grid = textTable(file, ({ names }) => cornerOf(names) >= 0);
  const corner = cornerOf(grid?.header.names ?? []);
  const [first] = grid && corner >= 0 ? grid.rows() : [];
  return first && cellOf(first, corner) !== "" ? grid : null;
}

/** Each filled cell is an edge `row->column`. An undirected problem takes two equal cells that mirror each other as one. */
export function readGrid(file: TextFile, needs: GraphNeeds, grid: Table): GraphReading {
  const table = byCells(grid);
  const edges = new EdgeCollector(file, needs);
  const weights = needs.weights === "none" ? null : new NumberColumn(table, CELL, "weight", file.words);
  const isSquare = needs.direction !== "bipartite";
  const unmirrored = new Map<string, number>();
  const [zeros, amounts] = [new Alike(), new Alike()];
  const sides = new Set<number>();
  const order = new Map(grid.header.names.map((name, column) => [name, column]));
  for (const row of table.rows()) {
    const [from, to, cell] = row.cells as string[];
    const key = `${from}->${to}`;
    const weight = weights ? weights.read(row) : Number.NaN;
    if ((isSquare && from === to && weight === 0) || (!weights && !isMarked(table, row))) continue;
    if (weight === 0) zeros.add(quote(key), table.placeAt(row.at), key);
    if (truthOf(cell) === null && isNumber(cell)) amounts.add(quote(cell), table.placeAt(row.at));
    if (from !== to) sides.add(Math.sign((order.get(to) as number) - (order.get(from) ?? Number.NaN)));
    if (needs.direction === "undirected") {
      if (Object.is(unmirrored.get(`${to}->${from}`), weight)) continue;
      unmirrored.set(key, weight);
    }
    edges.addNamed(key, from, to, weight, UNMARKED, row.at);
  }
  const reading = edges.finish();
  const { report } = file;
  if (needs.weights !== "capacity" && (isSquare || amounts.count === 0)) {
    const found = `a 0 is read as an edge of that weight, in ${zeros.counted("cell")} (${zeros.examples})`;
    zeros.warn(report, `${found}: leave a cell empty where there is no edge`);
  }
  if (!weights && !file.unitWeights) {
    amounts.warn(report, `numbers such as ${amounts.examples} only mark edges: ${noWeightsAdvice(needs)}`);
  }
  if (needs.direction === "directed" && sides.size === 1 && !sides.has(Number.NaN) && reading.graph.edges.count > 1) {
    const fault = "only one half of the grid is filled, and each edge leads from its row to its column alone";
    report.warn(`${fault}: set \`directed: false\` if it holds both ways`, { place: grid.header.place });
  }
  warnOfIndex(file, grid, reading);
  reportColumns(file, table);
  return reading;
}

/** The last of the empty cells that a header starts with, if all others are filled; else -1. */
function cornerOf(names: readonly string[]): number {
  const corner = names.lastIndexOf("");
  return corner >= 0 && names.slice(0, corner).every((name) => name === "") ? corner : -1;
}

function byCells(grid: Table): Table {
  const { names, place } = grid.header;
  const corner = cornerOf(names);
  function* rows(): Generator<Row> {
    for (const row of grid.rows()) {
      const from = cellOf(row, corner);
      if (from === "") throw badInput("this row of the grid has no key", { place: grid.placeAt(row.at) });
      for (let column = corner + 1; column < Math.min(names.length, row.cells.length); column++) {
        const cell = cellOf(row, column);
        if (isNothing(cell) || /^[-–—]$/.test(cell)) continue;
        yield { cells: [from, names[column], cell], typed: [false, false, row.typed?.[column] ?? false], at: row.at };
      }
    }
  }
  const header = new Header(ROLES, place);
  header.use("from", FROM);
  header.use("to", TO);
  header.use("edges", CELL);
  return { ...grid, separator: undefined, header, rows };
}

function isMarked(table: Table, row: Row): boolean {
  const cell = cellOf(row, CELL);
  const marked = truthOf(cell) ?? (isNumber(cell) ? /[1-9]/.test(cell) : /^[x✓✔]$/i.test(cell) || null);
  if (marked !== null) return marked;
  throw badInput(`the cell ${quote(cell)} is no number, x, yes or no`, { place: table.placeAt(row.at) });
}

/** A list of edges below an unknown header has the same empty corner, where pandas or R wrote it. */
function warnOfIndex(file: TextFile, grid: Table, { graph }: GraphReading): void {
  const { names, place } = grid.header;
  const corner = cornerOf(names);
  const side = Array.from(grid.rows(), (row) => cellOf(row, corner));
  const top = names.slice(corner + 1);
  const isIndex = side.every((key, row) => key === String(row + Number(side[0]))) && /^[01]$/.test(side[0]);
  if (!isIndex || side.join() === top.join()) return;
  const example = indexOfKey(graph.edges, `${side[0]}->${top[0]}`);
  const fault = `this is read as a grid, with edges such as ${quote(keyAt(graph.edges, Math.max(example, 0)))}`;
  file.report.warn(`${fault}: if it lists edges beside an index, choose columns.from and columns.to`, { place });
}
