import type { ColumnsInput, FileFormat, FileInput, Profile } from "../../core/model/input.js";
import { badInput, type Place } from "../../core/model/refusal.js";
import { refuseForeignBytes, refuseForeignText } from "../foreign-formats.js";
import type { ReadLimits } from "../read-limits.js";
import { type OpenReading, ReadingReport } from "../reading-report.js";
import { WeightWords } from "../table/weight-words.js";
import { asUtf8 } from "./as-utf8.js";
import { decompress } from "./decompress.js";
import type { SheetText } from "./workbook.js";

export const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const DOS_END_OF_FILE = 0x1a;
const HEAD_BYTES = 2 ** 16;
const SIGN_CHARACTERS = 2 ** 13;
const ZIP = /^504b0(304|506)/;

/** A file in the one form that every reader takes, with what the user said about it. */
export interface TextFile {
  readonly name: string;
  /** UTF-8 with LF line ends. It stays bytes, as it may be longer than a string can be. */
  readonly bytes: Buffer;
  /** The start of the text: enough to tell its format. */
  readonly head: string;
  readonly format: FileFormat | null;
  readonly columns: ColumnsInput;
  readonly decimalComma: boolean | null;
  readonly words: WeightWords;
  readonly unitWeights: boolean;
  readonly profile: Profile | null;
  /** As the user gave it. */
  readonly hasHeader: boolean | null;
  /** Set where the text stands for a workbook's sheet. */
  readonly sheet?: SheetText;
  readonly limits: ReadLimits;
  readonly report: ReadingReport;
  readonly reading: OpenReading;
}

/** Binary data is refused, unless `isReadAsItIs` claims it. It then has an empty `head`. */
export async function openText(
  file: FileInput,
  limits: ReadLimits,
  report = new ReadingReport(),
  isReadAsItIs?: (bytes: Buffer) => boolean,
): Promise<TextFile> {
  const { name, format = null, columns, decimalComma = null, profile = null } = file;
  const place = { label: name };
  const [words, unitWeights] = [new WeightWords(file.weights ?? [], place), file.unitWeights ?? false];
  const options = { format, columns: columns ?? {}, decimalComma, words, unitWeights, profile };
  const common = { name, ...options, hasHeader: file.header ?? null, limits, report, reading: report.open(file) };
  const unpacked = await unpackFile(file, limits);
  if (isWorkbook(unpacked, file)) {
    const { chooseSheet, openWorkbook, sheetText } = await import("./workbook.js");
    if (format && format !== "XLSX")
      throw badInput(`this is a workbook, not ${format}: leave \`format\` out`, { place });
    const sheets = await openWorkbook(unpacked, limits.unpackedBytes, place);
    const sheet = sheetText(chooseSheet(sheets, file.sheet ?? null, place));
    common.reading.format = "XLSX";
    return { ...common, format: "XLSX", sheet, bytes: sheet.text, head: sheet.text.toString("utf8", 0, HEAD_BYTES) };
  }
  if (file.sheet != null) report.warn("`sheet` does nothing, as this is no workbook", { place });
  if (isReadAsItIs?.(unpacked)) return { ...common, bytes: unpacked, head: "" };
  refuseForeignBytes(unpacked, place);
  const text = asUtf8(unpacked, place);
  const bytes = withoutFence(withLineFeeds(text.at(-1) === DOS_END_OF_FILE ? text.subarray(0, -1) : text));
  refuseBinary(bytes, name);
  const head = bytes.toString("utf8", 0, HEAD_BYTES);
  if (!format) refuseForeignText(head.slice(0, SIGN_CHARACTERS), place);
  return { ...common, bytes, head };
}

/** The names of a workbook's sheets; none for any other file. */
export async function sheetNames(file: FileInput, limits: ReadLimits): Promise<string[]> {
  const unpacked = await unpackFile(file, limits);
  if (!isWorkbook(unpacked, file)) return [];
  const { openWorkbook } = await import("./workbook.js");
  return (await openWorkbook(unpacked, limits.unpackedBytes, { label: file.name })).map(({ sheet }) => sheet);
}

function unpackFile({ name, bytes }: FileInput, limits: ReadLimits): Promise<Buffer> {
  return decompress(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength), limits.unpackedBytes, {
    label: name,
  });
}

function isWorkbook(bytes: Buffer, { format }: FileInput): boolean {
  return format === "XLSX" || ZIP.test(bytes.toString("hex", 0, 4));
}

export function linePlace({ name }: Pick<TextFile, "name">, line: number): Place {
  return { label: `${name} line ${line}`, line };
}

export function linePlacer(name: string): (line: number) => Place {
  return (line) => linePlace({ name }, line);
}

export function lineAt(bytes: Buffer, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === LINE_FEED) line++;
  return line;
}

function refuseBinary(bytes: Buffer, name: string): void {
  const early = bytes.subarray(0, 1024).findIndex(isControl);
  const at = early < 0 ? bytes.indexOf(0) : early;
  if (at < 0) return;
  const fault = `the byte ${bytes[at]} is binary data: give text, plain or in gzip (UTF-16 needs its byte-order mark)`;
  throw badInput(fault, { place: linePlace({ name }, lineAt(bytes, at)) });
}

/** Text copied with its Markdown code fence. The opening line stays, empty, so that lines keep their numbers. */
function withoutFence(bytes: Buffer): Buffer {
  const opening = /^```[\w-]*(?=\n)/.exec(bytes.toString("latin1", 0, 32));
  const closing = /\n```\s*$/.exec(bytes.subarray(-32).toString("latin1"));
  return opening && closing ? bytes.subarray(opening[0].length, -closing[0].length) : bytes;
}

function isControl(byte: number): boolean {
  return byte < 0x09 || (byte > CARRIAGE_RETURN && byte < 0x1b);
}

function withLineFeeds(bytes: Buffer): Buffer {
  if (!bytes.includes(CARRIAGE_RETURN)) return bytes;
  const plain = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== CARRIAGE_RETURN) plain[length++] = bytes[at];
    else if (bytes[at + 1] !== LINE_FEED) plain[length++] = LINE_FEED;
  }
  return plain.subarray(0, length);
}
