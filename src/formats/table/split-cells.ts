import { CsvError, parse } from "csv-parse/sync";
import type { TextRecord } from "./records.js";

/** As a separator, any run of these. */
export const BLANKS = " \t";

/** Each record's trimmed cells; null for one whose quotes are at fault. */
export function splitCells(records: readonly TextRecord[], separator: string): (string[] | null)[] {
  if (separator === BLANKS) return records.map(({ text, fault }) => (fault ? null : splitAtBlanks(text)));
  const texts = records.filter(({ text, fault }) => !fault && text.includes('"')).map(({ text }) => text);
  const quoted = splitQuoted(texts, separator) ?? texts.map((text) => splitQuoted([text], separator)?.[0] ?? null);
  let next = 0;
  return records.map(({ text, fault }) => {
    if (fault) return null;
    return text.includes('"') ? quoted[next++] : splitPlain(text, separator);
  });
}

/** Null unless each text is exactly one row. */
function splitQuoted(texts: readonly string[], delimiter: string): string[][] | null {
  if (texts.length === 0) return [];
  try {
    const options = { delimiter, record_delimiter: "\n", trim: true, relax_quotes: true, relax_column_count: true };
    const rows = parse(`${texts.join("\n")}\n`, options);
    return rows.length === texts.length ? rows.map((cells) => cells.map((cell) => cell.trim())) : null;
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

/** A row without quotes needs no parser, and most large files have only such rows. */
function splitPlain(text: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    cells.push(text.slice(start, end).trim());
    start = end + 1;
  }
  cells.push(text.slice(start).trim());
  return cells;
}

function splitAtBlanks(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(/[ \t]+/);
  return Array.from(text.trim().matchAll(/((?:"[^"]*"){1,1000})|[^ \t]+/g), ([cell, quoted]) =>
    quoted ? quoted.slice(1, -1).replaceAll('""', '"').trim() : cell,
  );
}
