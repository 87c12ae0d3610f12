import { badInput } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import { linePlace, type TextFile } from "../text/text-file.js";
import { choosesOnlyPositions, Header } from "./header.js";
import { recordBatches, type TextRecord } from "./records.js";
import { BLANKS, splitCells } from "./split-cells.js";

/** How a text file's rows are cut into cells, and where they start. */
export interface Layout {
  readonly separator: string;
  /** Rows may end in `;`, and `~` starts a comment. */
  readonly tntp: boolean;
  /** The header, or else the first row. */
  readonly top: TextRecord;
  readonly cells: readonly string[];
  readonly hasHeader: boolean;
}

/** In the order of preference. */
const SEPARATORS = "\t;,|";
const HEADER_ROWS = 20;
const MOST_COLUMNS = 2 ** 16;
/** Parts nothing, as no text holds it. */
const WHOLE_LINE = "\0";

/** Null for a file without rows. */
export function findLayout(file: TextFile, isHeader: (header: Header) => boolean): Layout | null {
  const stated = /^"?sep=(.)"?[ \t,;]*(?:\n|$)/i.exec(file.head)?.[1];
  const declared = file.sheet ? "\t" : stated;
  const metadata = /^[ \t]*<END OF METADATA>/im.exec(file.head);
  const skipped = metadata ? file.head.slice(0, metadata.index).split("\n").length : Number(stated !== undefined);
  const records = firstRecords(file, declared ?? SEPARATORS, skipped + 1);
  const layouts = records.map((record) => layoutAt(record, declared, metadata !== null));
  const wide = layouts.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw overLimit(linePlace(file, wide.top.line), MOST_COLUMNS, "columns");
  const candidates = file.hasHeader === false ? [] : layouts;
  const headers = candidates.filter(({ cells, top }) => isHeader(new Header(cells, linePlace(file, top.line))));
  const first = layouts.find(({ top, tntp }) => !(tntp && isTntpComment(top.text)));
  // A title such as "Times from depot to shop" names both ends too, if blanks part it.
  const named = headers.find(({ separator }) => separator !== BLANKS) ?? headers[0];
  const above = named && rowAbove(named, records);
  const isOverruled = !named || (above && (file.hasHeader || choosesOnlyPositions(file.columns)));
  const [header, data] = isOverruled ? [file.hasHeader ? first : undefined] : [named, above];
  if (!header) return first ?? null;
  if (data) {
    const fault = `this row is too full to be a title, yet stands above the header in line ${header.top.line}`;
    const advice = 'remove it, or give `columns` by position ("1") if the table has no header';
    throw badInput(`${fault}: ${advice}`, { place: linePlace(file, data.line) });
  }
  const lone = header.separator === BLANKS && header.cells.length === 1 && !header.tntp;
  const cells = lacksIndexHeading(header, records) ? ["", ...header.cells] : header.cells;
  return { ...header, cells, hasHeader: true, separator: lone ? WHOLE_LINE : header.separator };
}

/** The first rows as a layout cuts them, with any titles. */
export function topRows(file: TextFile, layout: Layout, count: number): { line: number; cells: string[] }[] {
  const records = firstRecords(file, layout.separator, 1).slice(0, count);
  // Where no header is known, a first row that only blanks part may be a title, and says nothing of those below.
  const mayBeTitle = !layout.hasHeader && !layout.tntp && layout.separator === BLANKS;
  const separator = mayBeTitle ? separatorIn(records.at(-1)?.text ?? "") : layout.separator;
  return splitCells(records, separator).map((cells, at) => ({
    line: records[at].line,
    cells: cells ?? [records[at].text],
  }));
}

export function isTntpComment(text: string): boolean {
  return /^\s*[~<]/.test(text);
}

/** A line of dashes, as psql and Markdown print below a header. */
export function isRule(text: string): boolean {
  const initial = text.charCodeAt(0);
  return (
    (initial < 0x30 || initial === 0x3a || initial === 0x7c) && /^[-\s|+:]+$/.test(text) && /--|-\s*[|+]/.test(text)
  );
}

export function withoutTntpCloser(record: TextRecord): TextRecord {
  const text = record.text.trimEnd();
  return text.endsWith(";") ? { ...record, text: text.slice(0, -1) } : record;
}

function filledCount(cells: readonly string[]): number {
  return cells.filter((cell) => cell !== "").length;
}

function firstRecords(file: TextFile, separators: string, firstLine: number): TextRecord[] {
  const records: TextRecord[] = [];
  for (const batch of recordBatches(file, separators, firstLine)) {
    // Their quotes are judged once the separator is known.
    for (const record of batch)
      if (/[^\s;,|"]/.test(record.text) && !isRule(record.text)) records.push({ ...record, fault: null });
    if (records.length >= HEADER_ROWS) break;
  }
  return records.slice(0, HEADER_ROWS);
}

/** The layout that the file has if this record is its top row. */
function layoutAt(top: TextRecord, declared: string | undefined, belowMetadata: boolean): Layout {
  const tntp = belowMetadata || (declared === undefined && /^[^;,|]*[ \t];\s*$/.test(top.text));
  const separator = tntp || declared === " " ? BLANKS : (declared ?? separatorIn(top.text));
  const record = tntp ? withoutTntpCloser({ ...top, text: top.text.replace(/^\s*~/, "") }) : top;
  const cells = splitCells([record], separator)[0] ?? [];
  return { separator, tntp, top, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), hasHeader: false };
}

function separatorIn(text: string): string {
  const unquoted = text.replace(/(?<=^|[\s;,|"])"[^"]*"/g, "_");
  // A tab that only pads a line's end, or follows each of its commas, parts no cells.
  const bare =
    /(?<![;,|\t])\t+[^\t]/.test(unquoted.trim()) || !/[;,|]/.test(unquoted) ? unquoted : unquoted.replaceAll("\t", "");
  return [...SEPARATORS].find((separator) => (separator === "\t" ? bare.trim() : bare).includes(separator)) ?? BLANKS;
}

/** The first row above the header that is no title. */
function rowAbove(header: Layout, records: readonly TextRecord[]): TextRecord | undefined {
  const above = records.filter(({ line, text }) => line < header.top.line && !(header.tntp && isTntpComment(text)));
  const rows = splitCells(above, header.separator);
  return above.find((_, index) => filledCount(rows[index] ?? []) >= filledCount(header.cells));
}

/** R heads no column for its rows' names. It quotes them, which tells them from a cell that a comma has split. */
function lacksIndexHeading(header: Layout, records: readonly TextRecord[]): boolean {
  const below = records.filter(({ line }) => line > header.top.line);
  if (below.length === 0 || ![header.top, ...below].every(({ text }) => text.startsWith('"'))) return false;
  const rows = splitCells(below, header.separator);
  const isWider = rows.every((cells) => cells?.length === header.cells.length + 1 && /^\d+$/.test(cells[0]));
  return (
    isWider && rows.some((cells) => cells?.at(-1)) && new Set(rows.map((cells) => cells?.[0])).size === rows.length
  );
}
