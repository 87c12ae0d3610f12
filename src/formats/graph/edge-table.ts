import type { ColumnsInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { warnOfBareTable } from "../doubts/doubtful-rows.js";
import { findEnds, findWeight, namesEnds, namesUsualEnds } from "../table/edge-columns.js";
import { type Header, isPosition } from "../table/header.js";
import { isNumber } from "../table/number-column.js";
import type { Table } from "../table/table.js";
import { BARE_WIDTH, comesAgain, textTable } from "../table/text-table.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { findGrid, readGrid } from "./grid.js";
import { RowEdges } from "./row-edges.js";

export function readEdgeTable(file: TextFile, needs: GraphNeeds): GraphReading {
  const edges = new EdgeCollector(file, needs);
  const isHeader = (header: Header): boolean => namesEnds(header, file.columns) || namesUsualEnds(header);
  const table = textTable(file, isHeader);
  if (!table) return edges.finish();
  const { header } = table;
  const grid = isHeader(header) ? null : findGrid(file, table);
  if (grid) return readGrid(file, needs, grid);
  const columns = isHeader(header) ? file.columns : columnsByPosition(table, file);
  const ends = findEnds(header, columns);
  if (!ends) throw header.refusal("no columns name the ends: give columns.from and columns.to");
  const weight = findWeight(header, columns, needs.weights);
  const rowEdges = new RowEdges(file, needs, table, edges, { ends, weight });
  let position = 0;
  for (const row of table.rows()) rowEdges.add(row, rowEdges.edgeOf(row, rowEdges.keyOf(row, ++position)));
  const reading = rowEdges.finish();
  if (header.names.length === 0) warnOfBareTable(file, needs, table, position);
  return reading;
}

/** The user's positions, filled up to from, to and weight. With none, the first row must plainly be data. */
function columnsByPosition(table: Table, { columns, hasHeader }: TextFile): ColumnsInput {
  const { header } = table;
  const [first] = table.rows();
  const shown = (hasHeader ? header.names : (first?.cells ?? []))
    .slice(0, 6)
    .map((cell) => quote(cell ?? ""))
    .join(", ");
  const choices = Object.values(columns).filter(Boolean) as string[];
  const names = choices.filter((choice) => !isPosition(choice));
  if (names.length > 0 && !hasHeader) {
    const asked = `\`columns\` asks for ${names.map(quote).join(", ")}`;
    throw header.refusal(`${asked}, but no header names these and both ends; the first row is ${shown}`);
  }
  if ((choices.length === 0 || names.length > 0) && !(columns.from && columns.to) && first) {
    const advice = 'give columns.from and columns.to as names, or as positions ("1") if it is data';
    if (header.width > BARE_WIDTH) throw header.refusal(`the row ${shown} does not name both ends: ${advice}`);
    const isPlain = hasHeader !== null || first.cells.some((cell) => isNumber(cell ?? ""));
    if (!isPlain && !comesAgain(first.cells, table.rows(), first.at)) {
      const options = "set `header: true` or `header: false`, or name the ends in `columns`";
      throw header.refusal(`the row ${shown} may be a header or an edge: ${options}`);
    }
  }
  const taken = Object.entries(columns).map(([role, choice]) => header.chosenOr(choice || null, role, []));
  // A header may itself be numbers, and a name goes before a position.
  const choiceOf = (column: number): string =>
    header.names.includes(`${column + 1}`) ? header.names[column] : `${column + 1}`;
  const free = [0, 1, 2].filter((column) => !taken.includes(column)).map(choiceOf);
  const from = columns.from || free.shift();
  const to = columns.to || free.shift();
  if (!from || !to)
    throw badInput("both ends need a column: give columns.from and columns.to", { place: header.place });
  return { ...columns, from, to, weight: columns.weight || (header.width === BARE_WIDTH ? free[0] : null) };
}
