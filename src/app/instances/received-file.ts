import type { FileInput } from "../../core/model/input.js";
import { asKey } from "../../core/model/key.js";
import { badInput, quote } from "../../core/model/refusal.js";

const MOST_WORDS = 200;

type FileOptions = Omit<FileInput, "name" | "bytes">;

/** A file as a request carries it. */
export interface SentFile extends FileOptions {
  readonly upload?: { readonly name: string; arrayBuffer(): Promise<ArrayBuffer> } | null;
  readonly text?: string | null;
}

export interface ReceivedFile extends FileInput {
  readonly sha256: string;
}

/** What the log keeps of a file beside its content. */
export interface FileDescription extends FileOptions {
  readonly name: string;
  readonly sha256: string;
  readonly bytes: number;
}

/** `field` is where the request has it, and names a file that was sent as text. */
export async function receiveFile({ upload, text, ...options }: SentFile, field: string): Promise<ReceivedFile> {
  if ((upload == null) === (text == null)) throw badInput(`${field} needs exactly one of \`upload\` and \`text\``);
  checkNames(options, field);
  checkWords(options, field);
  const bytes = upload ? new Uint8Array(await upload.arrayBuffer()) : encode(text ?? "");
  const name =
    upload?.name
      .replace(/[\p{Cc}\p{Cs}]/gu, "")
      .slice(0, 200)
      .toWellFormed() || field;
  return { name, bytes, sha256: await sha256Of(bytes), ...options };
}

/** The log keeps even a choice that the problem never reads, and cannot hold these characters. */
function checkNames({ columns, sheet }: FileOptions, field: string): void {
  const chosen = Object.entries(columns ?? {}).map(([role, name]) => [`columns.${role}`, name] as const);
  for (const [option, name] of [...chosen, ["`sheet`", sheet] as const]) {
    if (name == null || (!name.includes("\0") && name.isWellFormed())) continue;
    throw badInput(`${field}: ${option} ${quote(name)} holds a NUL or half of a surrogate pair`);
  }
}

function checkWords({ weights }: FileOptions, field: string): void {
  if ((weights?.length ?? 0) > MOST_WORDS) throw badInput(`${field}: \`weights\` has more than ${MOST_WORDS} words`);
  for (const { word, weight } of weights ?? []) {
    if (asKey(word) !== null && Number.isFinite(weight)) continue;
    throw badInput(`${field}: in \`weights\`, ${quote(word)} must be short, plain text with a finite weight`);
  }
}

export function describeFile({ name, sha256, bytes, ...options }: ReceivedFile): FileDescription {
  const given = Object.entries(options).filter(([, value]) => value != null);
  return { name, sha256, bytes: bytes.length, ...Object.fromEntries(given) };
}

/** Hashes off the event loop. */
export async function sha256Of(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return Buffer.from(await crypto.subtle.digest("SHA-256", bytes)).toString("hex");
}

/** Text has been decoded already, so a byte-order mark overrules any encoding that XML still declares. */
function encode(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(/^<\?xml[^>]*encoding=["'](?!utf-8)/i.test(text) ? `\ufeff${text}` : text);
}
