import { badInput } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import type { TextFile } from "../text/text-file.js";
import type { Header } from "./header.js";
import type { Row, Table } from "./table.js";
import { textTable } from "./text-table.js";

/**
 * A table that goes with an instance: of unknowns, values or coordinates. It may have a header and no rows.
 * Without a header, its rows may have up to `bareWidth` cells, however few the first has.
 */
export function sideTable(file: TextFile, isHeader: (header: Header) => boolean, bareWidth?: number): Table {
  const place = { label: file.name };
  if (file.format && !["CSV", "TNTP", "XLSX"].includes(file.format)) {
    throw badInput(`a table is needed here, so the format cannot be ${file.format}`, { place });
  }
  if (file.unitWeights) file.report.warn("`unitWeights` does nothing, as this table holds no edges", { place });
  const table = textTable(file, isHeader, bareWidth);
  if (!table) throw badInput("the file is empty", { place });
  const limit = Math.max(file.limits.edges, file.limits.vertices);
  return { ...table, rows: () => rowsUpTo(table, limit) };
}

function* rowsUpTo(table: Table, limit: number): Generator<Row> {
  let count = 0;
  for (const row of table.rows()) {
    if (++count > limit) throw overLimit(table.placeAt(row.at), limit, "rows");
    yield row;
  }
}
