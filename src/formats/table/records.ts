import { overLimit } from "../read-limits.js";
import { LINE_FEED, linePlace, type TextFile } from "../text/text-file.js";

/** One row as it is written: a line, or several where a quoted cell holds line ends. */
export interface TextRecord {
  readonly text: string;
  readonly line: number;
  /** What is wrong with its quotes, if anything. */
  readonly fault: string | null;
}

type Quoting = "closed" | "open" | "stray";

const CHUNK_BYTES = 2 ** 15;
const LONGEST_ROW = 2 ** 24;
const COMMENT = /^(?:#(?:[ #]|$)|%(?:[ %]|$))/;
const STRAY = 'a quoted cell goes on after its closing quote: write each " inside it as ""';
const UNCLOSED = "a quote is opened here and never closed";

/** The rows from `firstLine` on, a batch at a time, without comments. A cell starts after any of `separators`. */
export function* recordBatches(file: TextFile, separators: string, firstLine = 1): Generator<TextRecord[]> {
  let line = 0;
  let open: { text: string; line: number } | null = null;
  for (let start = 0; start < file.bytes.length; ) {
    const found = file.bytes.indexOf(LINE_FEED, Math.min(start + CHUNK_BYTES, file.bytes.length - 1));
    const end = found < 0 ? file.bytes.length : found;
    if (end - start > LONGEST_ROW) {
      const linesBefore = file.bytes.toString("latin1", start, start + CHUNK_BYTES).split("\n").length;
      throw overLimit(linePlace(file, line + linesBefore), LONGEST_ROW, "bytes in one row");
    }
    const batch: TextRecord[] = [];
    for (const text of file.bytes.toString("utf8", start, end).split("\n")) {
      if (++line < firstLine || (!open && (text === "" || COMMENT.test(text)))) continue;
      const quoting = quotingAfter(text, separators, open !== null);
      const record: { text: string; line: number } = open
        ? { text: `${open.text}\n${text}`, line: open.line }
        : { text, line };
      open = quoting === "open" ? record : null;
      if (!open) batch.push({ text: record.text, line: record.line, fault: quoting === "stray" ? STRAY : null });
    }
    yield batch;
    if (open && open.text.length > LONGEST_ROW) break;
    start = end + 1;
  }
  if (open) yield [{ ...open, fault: UNCLOSED }];
}

/** Whether a line ends inside a quoted cell. A quote anywhere but at a cell's start is an ordinary character. */
function quotingAfter(text: string, separators: string, startsInside: boolean): Quoting {
  let inside = startsInside;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (!inside) inside = bordersCell(text, at, -1, separators);
    else if (text[at + 1] === '"') at++;
    else if (bordersCell(text, at, 1, separators)) inside = false;
    else return "stray";
  }
  return inside ? "open" : "closed";
}

/** Whether only blanks lie between a quote and the separator or line end before it (-1) or after it (1). */
function bordersCell(text: string, quote: number, step: number, separators: string): boolean {
  for (let at = quote + step; at >= 0 && at < text.length; at += step) {
    if (separators.includes(text[at])) return true;
    if (text[at].trim() !== "") return false;
  }
  return true;
}
