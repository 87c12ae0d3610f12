import { quote } from "../../core/model/refusal.js";
import { isNumber } from "../table/number-column.js";
import { BLANKS, splitCells } from "../table/split-cells.js";
import type { Row, Table } from "../table/table.js";
import { LINE_FEED, linePlace, type TextFile } from "../text/text-file.js";
import { Alike } from "./alike.js";

const LONGEST_COMMENT = 2 ** 12;

/** Warns of comments that have the shape of the table's first row. A key such as "# 5" makes one, too. */
export function warnOfCommentedRows(file: TextFile, table: Table): void {
  const { separator } = table;
  const [first] = separator === undefined ? [] : table.rows();
  if (!first || separator === undefined) return;
  const shape = shapeOf(first.cells);
  const comments = new Alike();
  for (const { text, line } of commentsIn(file.bytes)) {
    const cells = splitCells([{ text: text.replace(/^[#%]+ */, ""), line, fault: null }], separator)[0] ?? [];
    const isProse = !shape.includes("0") && (separator === BLANKS || line < first.at);
    if (!isProse && cells.length > 1 && shapeOf(cells) === shape) comments.add(quote(text), linePlace(file, line));
  }
  const advice = "remove the mark, or quote the cell, to have such a line read";
  const found = `${comments.counted("comment looks like a row, and is", "comments look like rows, and are")} not read`;
  comments.warn(file.report, `${found} (${comments.examples}): ${advice}`);
}

/** Which cells are numbers. The first is left open, as a mark may be part of a key. */
function shapeOf(cells: Row["cells"]): string {
  const filled = cells.slice(1, cells.findLastIndex(Boolean) + 1);
  return filled.map((cell) => (isNumber(cell ?? "") ? "0" : "a")).join("");
}

function* commentsIn(bytes: Buffer): Generator<{ text: string; line: number }> {
  for (const mark of "#%") {
    let [line, counted] = [1, 0];
    for (let at = bytes.indexOf(mark); at >= 0; ) {
      const found = bytes.indexOf(LINE_FEED, at);
      const end = found < 0 ? bytes.length : found;
      const startsLine = at === 0 || bytes[at - 1] === LINE_FEED;
      const text = startsLine && end - at < LONGEST_COMMENT ? bytes.toString("utf8", at, end) : "";
      if (text[1] === " " || text[1] === mark) {
        for (; counted < at; counted++) if (bytes[counted] === LINE_FEED) line++;
        yield { text, line };
      }
      at = bytes.indexOf(mark, end);
    }
  }
}
