import type { ColumnsInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { findCapacity, findEnds, findWeight, namesEnds, namesUsualEnds } from "../table/edge-columns.js";
import { isPosition } from "../table/header.js";
import { isNumber } from "../table/number-column.js";
import type { Table } from "../table/table.js";
import { BARE_WIDTH, comesAgain, textTable } from "../table/text-table.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { RowEdges } from "./row-edges.js";
import { withWeightHint } from "./weight-hint.js";

export function readEdgeTable(file: TextFile, needs: GraphNeeds): GraphReading {
  const edges = new EdgeCollector(file, needs);
  const table = textTable(file, (header) => namesEnds(header, file.columns) || namesUsualEnds(header));
  if (!table) return edges.finish();
  const columns = table.header.names.length > 0 ? file.columns : columnsWithoutHeader(table, file.columns);
  const ends = findEnds(table.header, columns);
  if (!ends) throw table.header.refusal("no columns name the ends: give columns.from and columns.to");
  const weight = findWeight(table.header, columns, needs.weights);
  const capacity = findCapacity(table.header, columns, needs);
  const rowEdges = new RowEdges(table, edges, {
    ends,
    weight,
    weights: needs.weights,
    words: file.words,
    capacity,
    columns,
  });
  let position = 0;
  for (const row of table.rows()) {
    const [from, to] = rowEdges.endsOf(row);
    rowEdges.add(row, rowEdges.keyOf(row, ++position), from, to);
  }
  return withWeightHint(edges.finish(), weight, needs);
}

/** The user's positions, filled up to from, to and weight. With none, the first row must plainly be data. */
function columnsWithoutHeader(table: Table, columns: ColumnsInput): ColumnsInput {
  const { header } = table;
  const [first] = table.rows();
  const shown = (first?.cells ?? [])
    .slice(0, 6)
    .map((cell) => quote(cell ?? ""))
    .join(", ");
  const choices = Object.values(columns).filter(Boolean) as string[];
  const names = choices.filter((choice) => !isPosition(choice));
  if (names.length > 0) {
    const asked = `\`columns\` asks for ${names.map(quote).join(", ")}`;
    throw header.refusal(`${asked}, but no header names these and both ends; the first row is ${shown}`);
  }
  if (choices.length === 0 && first) {
    const advice = 'give columns.from and columns.to as names, or as positions ("1") if it is data';
    if (header.width > BARE_WIDTH) throw header.refusal(`the row ${shown} does not name both ends: ${advice}`);
    if (!first.cells.some((cell) => isNumber(cell ?? "")) && !comesAgain(first.cells, table.rows(), first.at)) {
      throw header.refusal(`the row ${shown} may be a header or an edge: ${advice}`);
    }
  }
  const free = ["1", "2", "3"].filter((position) => !choices.some((choice) => Number(choice) === Number(position)));
  const from = columns.from || free.shift();
  const to = columns.to || free.shift();
  if (!from || !to)
    throw badInput("both ends need a column: give columns.from and columns.to", { place: header.place });
  return { ...columns, from, to, weight: columns.weight || (header.width === BARE_WIDTH ? free[0] : null) };
}
