import { badInput, quote } from "../core/model/refusal.js";
import type { VertexNumber } from "../core/model/sources.js";
import { reportColumns } from "./doubts/unused-columns.js";
import { TOPICS } from "./table/column-names.js";
import { isPosition, NO_COLUMN } from "./table/header.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf } from "./table/table.js";
import type { TextFile } from "./text/text-file.js";

/** A table of capacities or supplies. `columns.key` stands for a lone key column, and `columns.weight` for the numbers. */
export function readVertexNumbers(file: TextFile, keyNames: readonly string[], numberName: string): VertexNumber[] {
  const { key: keyChoice, weight, capacity } = file.columns;
  if (keyChoice && keyNames.length > 1) {
    const fault = `columns.key cannot tell the sides apart: head the column ${keyNames.map(quote).join(" or ")}`;
    throw badInput(fault, { place: { label: file.name } });
  }
  const headings = keyChoice && !isPosition(keyChoice) ? [keyChoice] : keyNames;
  const table = sideTable(file, (header) => [...headings, numberName].some((name) => header.has(name)));
  const { header } = table;
  const keys = keyNames.map((name) => ({
    name,
    column: header.use(name, header.chosenOr(keyChoice || null, "key", [name])),
  }));
  const numberColumn = header.chosenOr(capacity || weight || null, capacity ? "capacity" : "weight", [numberName]);
  const wanted = keyNames.map((name) => `\`${name}\``).join(" or ");
  if (numberColumn === NO_COLUMN || keys.every(({ column }) => column === NO_COLUMN)) {
    throw header.refusal(`this table needs a header with the columns ${wanted}, and \`${numberName}\``);
  }
  const numbers = new NumberColumn(table, numberColumn, numberName);
  const rows = Array.from(table.rows(), (row) => {
    const place = table.placeAt(row.at);
    const named = keys.filter(({ column }) => cellOf(row, column) !== "");
    if (named.length !== 1) throw badInput(`a row names exactly one vertex, under ${wanted}`, { place });
    const [key, number] = [cellOf(row, named[0].column), numbers.read(row)];
    if (Number.isNaN(number)) throw badInput(`${quote(key)} has no ${numberName}`, { key, place });
    // No vertex has more edges than the file may hold.
    return {
      column: named[0].name,
      key,
      number: number === Infinity && numberName === "capacity" ? file.limits.edges : number,
      place,
    };
  });
  const advice = `only \`${numberName}\` is read from this table`;
  reportColumns(
    file,
    table,
    [TOPICS.state, TOPICS.bound, TOPICS.cost, TOPICS.supply].map((topic) => ({ topic, advice })),
  );
  if (rows.length === 0) file.report.warn("the table has a header and no rows, so it changes nothing", header);
  return rows;
}
