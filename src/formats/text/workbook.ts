import { crc32 } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import readWorkbook, { type Sheet } from "read-excel-file/universal";
import { badInput, type Place, quote, Refusal } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";

/** One sheet as tab-separated text, with a line for each of its rows, so that it is read as any table is. */
export interface SheetText {
  readonly text: Buffer;
  /** For each row, which cells the workbook holds as numbers. */
  readonly typed: readonly (readonly boolean[])[];
}

/** A number keeps its digits, as it may be an id. */
export type WorkbookSheet = Sheet<{ readonly digits: string }>;

/** A workbook is held in memory whole, and at several times its size. */
const MOST_BYTES = 2 ** 28;
const MOST_CELLS = 2 ** 25;
const LONE_HEADINGS = /^(key|edge|vertex|left|right|element|constraint|variable)$/i;

export async function openWorkbook(bytes: Buffer, limit: number, place: Place): Promise<WorkbookSheet[]> {
  try {
    const parts = unpackParts(bytes, Math.min(limit, MOST_BYTES), place);
    let cells = 0;
    for (const [path, part] of Object.entries(parts)) {
      const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString();
      if (!xml.includes("sheetData")) continue;
      cells += extentOf(xml);
      if (!(cells <= MOST_CELLS)) throw overLimit(place, MOST_CELLS, "cells in a workbook, empty ones included");
      parts[path] = Buffer.from(withFaultsAsText(xml));
    }
    const stored = zipSync(parts, { level: 0 });
    const sheets = await readWorkbook(stored.buffer as ArrayBuffer, { parseNumber: (digits) => ({ digits }) });
    // A sheet that is only a chart has no data.
    const charts = Object.keys(parts).filter((path) => /^xl\/chartsheets\/[^/]+$/.test(path));
    const tables = sheets.filter(({ data }) => data !== undefined);
    if (tables.length + charts.length < sheets.length) throw new Error("a sheet is missing");
    return tables;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = quote(String((error as Error).message).slice(0, 80));
    throw badInput(
      `this is a damaged workbook, or a zip archive of something else (${cause}): save it as .xlsx or CSV`,
      {
        place,
      },
    );
  }
}

/** The sheet that the user chose, or else the only one that holds a table. */
export function chooseSheet(sheets: readonly WorkbookSheet[], choice: string | null, place: Place): WorkbookSheet {
  const named = (name: string): string => name.trim().normalize("NFC").toLowerCase();
  const listed = (some: readonly WorkbookSheet[]): string => some.map(({ sheet }) => quote(sheet)).join(", ");
  if (choice !== null) {
    const chosen = sheets.find(({ sheet }) => named(sheet) === named(choice));
    if (chosen) return chosen;
    throw badInput(`the workbook has no sheet ${quote(choice)}, only ${listed(sheets)}`, { place });
  }
  const tables = sheets.filter(holdsTable);
  const candidates = tables.length > 0 ? tables : sheets.filter(({ data }) => data.length > 0);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw badInput("the workbook is empty", { place });
  throw badInput(`the workbook has tables on the sheets ${listed(candidates)}: choose one with \`sheet\``, { place });
}

export function sheetText({ data }: WorkbookSheet): SheetText {
  const lines = data.map((row) => row.map(cellText).join("\t").trimEnd());
  const typed = data.map((row) => row.map((cell) => cell instanceof Object && "digits" in cell));
  return { text: Buffer.from(lines.join("\n")), typed };
}

/** The library that reads workbooks neither limits nor checks what it unpacks. */
function unpackParts(bytes: Buffer, limit: number, place: Place): Record<string, Uint8Array> {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size: packed, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      // No part is unpacked beyond the size that it declares.
      size += Math.max(packed, originalSize);
      if (size > limit) throw overLimit(place, limit, "bytes, once unpacked");
      return true;
    },
  });
  for (const [path, part] of Object.entries(parts)) {
    const sum = Buffer.alloc(4);
    sum.writeUInt32LE(crc32(part));
    // The checksums stand in the zip's directory, at its end.
    if (bytes.lastIndexOf(sum) < 0) throw new Error(`wrong checksum in ${path}`);
  }
  return parts;
}

/** How many cells the library makes room for: one far corner is enough to fill the memory. */
function extentOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)([^"']*)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

/** The library takes `#DIV/0!`, and a formula that was never computed, for an empty cell. */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)"e"/g, '$1"str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*>([^<>]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>=$2</v></c>',
    );
}

/** A sheet of notes has a single column. So has a list of unknowns, but under a known heading. */
function holdsTable({ data }: WorkbookSheet): boolean {
  const rows = data.map((row) => row.filter((cell) => cell !== null));
  return rows.some((row) => row.length > 1 || LONE_HEADINGS.test(String(row[0])));
}

function cellText(cell: WorkbookSheet["data"][number][number]): string {
  if (cell === null) return "";
  // A sheet's times have no zone.
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "#DATE" : cell.toISOString().slice(0, -1);
  if (typeof cell === "object") return /^-?\d+$/.test(cell.digits) ? cell.digits : String(Number(cell.digits));
  const text = String(cell).replace(/\p{Cc}+/gu, " ");
  // Unquoted, a leading mark would make its row a comment.
  return /"|^[#%]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
