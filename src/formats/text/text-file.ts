import type { ColumnsInput, FileFormat, FileInput, Profile } from "../../core/model/input.js";
import { badInput, type Place } from "../../core/model/refusal.js";
import type { ReadLimits } from "../read-limits.js";
import { ReadingReport } from "../reading-report.js";
import { WeightWords } from "../table/weight-words.js";
import { asUtf8 } from "./as-utf8.js";
import { unpack } from "./unpack.js";

export const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const DOS_END_OF_FILE = 0x1a;
const HEAD_BYTES = 2 ** 16;
/** Zip, which .xlsx and .ods are, and the container of .xls. */
const WORKBOOK = /^(504b0304|504b0506|d0cf11e0)/;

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
  readonly limits: ReadLimits;
  readonly report: ReadingReport;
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
  const saved = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const unpacked = await unpack(saved, limits.unpackedBytes, place);
  if (isReadAsItIs?.(unpacked)) return { name, bytes: unpacked, head: "", ...options, limits, report };
  if (WORKBOOK.test(unpacked.toString("hex", 0, 4))) {
    throw badInput("this is a workbook or a zip archive: save the sheet as CSV, or unpack the file", { place });
  }
  const text = asUtf8(unpacked, place);
  const bytes = withoutFence(withLineFeeds(text.at(-1) === DOS_END_OF_FILE ? text.subarray(0, -1) : text));
  refuseBinary(bytes, name);
  const head = bytes.toString("utf8", 0, HEAD_BYTES);
  return { name, bytes, head, ...options, limits, report };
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
