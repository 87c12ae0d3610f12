import type { FileInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";

type FileOptions = Pick<FileInput, "format" | "columns" | "decimalComma">;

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
export async function receiveFile(
  { upload, text, format, columns, decimalComma }: SentFile,
  field: string,
): Promise<ReceivedFile> {
  if ((upload == null) === (text == null)) throw badInput(`${field} needs exactly one of \`upload\` and \`text\``);
  checkColumns(columns, field);
  const bytes = upload ? new Uint8Array(await upload.arrayBuffer()) : encode(text ?? "");
  const name =
    upload?.name
      .replace(/[\p{Cc}\p{Cs}]/gu, "")
      .slice(0, 200)
      .toWellFormed() || field;
  return { name, bytes, sha256: await sha256Of(bytes), format, columns, decimalComma };
}

/** The log keeps even a choice that the problem never reads, and cannot hold these characters. */
function checkColumns(columns: FileOptions["columns"], field: string): void {
  for (const [role, name] of Object.entries(columns ?? {})) {
    if (name == null || (!name.includes("\0") && name.isWellFormed())) continue;
    throw badInput(`${field}: columns.${role} ${quote(name)} holds a NUL or half of a surrogate pair`);
  }
}

export function describeFile({ name, sha256, bytes, format, columns, decimalComma }: ReceivedFile): FileDescription {
  return {
    name,
    sha256,
    bytes: bytes.length,
    format: format ?? undefined,
    columns: columns ?? undefined,
    decimalComma: decimalComma ?? undefined,
  };
}

/** Hashes off the event loop. */
export async function sha256Of(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return Buffer.from(await crypto.subtle.digest("SHA-256", bytes)).toString("hex");
}

/** Text has been decoded already, so a byte-order mark overrules any encoding that XML still declares. */
function encode(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(/^<\?xml[^>]*encoding=["'](?!utf-8)/i.test(text) ? `\ufeff${text}` : text);
}
