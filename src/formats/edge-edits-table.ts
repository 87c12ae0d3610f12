import type { EdgeInput, FileInput } from "../core/model/input.js";
import { checkKey } from "../core/model/key.js";
import { badInput, quote } from "../core/model/refusal.js";
import { reportColumns } from "./doubts/unused-columns.js";
import { DEFAULT_READ_LIMITS } from "./read-limits.js";
import type { ReadingReport } from "./reading-report.js";
import { NO_COLUMN } from "./table/header.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { cellOf } from "./table/table.js";
import { openText } from "./text/text-file.js";

const NAMING = ["key", "from", "to"] as const;
const NUMBERS = ["weight", "capacity"] as const;

/** The edges that a revision adds or replaces. Each row is one edge, and a column that would not be read is refused. */
export async function readEdgeEdits(file: FileInput, report?: ReadingReport): Promise<EdgeInput[]> {
  const text = await openText(file, DEFAULT_READ_LIMITS, report);
  const table = sideTable(text, (header) => header.has(text.columns.from || "from"));
  const { header } = table;
  const naming = NAMING.map((name) => header.use(name, header.chosenOr(text.columns[name], name, [name])));
  const numbered = NUMBERS.map((name) => header.chosenOr(text.columns[name], name, [name]));
  const stray = header.names.find((name, column) => name !== "" && ![...naming, ...numbered].includes(column));
  if (naming.includes(NO_COLUMN) || stray !== undefined) {
    const columns = "the columns `key`, `from` and `to`, and may have `weight` and `capacity`";
    throw header.refusal(`edges to set need ${columns}${stray === undefined ? "" : `, but not ${quote(stray)}`}`);
  }
  const numbers = NUMBERS.map(
    (name, at) => new NumberColumn(table, numbered[at], name, name === "weight" ? text.words : undefined),
  );
  reportColumns(text, table);
  return Array.from(table.rows(), (row) => {
    const place = table.placeAt(row.at);
    const [key, from, to] = naming.map((column, at) => checkKey(cellOf(row, column), `\`${NAMING[at]}\``, place));
    const [weight, capacity] = numbers.map((column) => column.read(row));
    if (Math.abs(weight) === Infinity || capacity === -Infinity) {
      throw badInput(`the edge ${quote(key)} needs a finite number`, { key, place });
    }
    return {
      key,
      from,
      to,
      ...(Number.isFinite(weight) && { weight }),
      ...(Number.isFinite(capacity) && { capacity }),
    };
  });
}
