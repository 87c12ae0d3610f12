import { createHash } from "node:crypto";
import type { BlobReference } from "../domain/payloads.js";

const CHUNK_BYTES = 1 << 20;

/** Large things are stored in pieces, so that no statement holds a connection, or the event loop, for long. */
export function* chunksOf(bytes: Uint8Array): Generator<{ chunk: number; bytes: Uint8Array }> {
  for (let chunk = 0; chunk * CHUNK_BYTES < bytes.length; chunk++) {
    yield { chunk, bytes: bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES) };
  }
}

export function chunkCount(bytes: number): number {
  return Math.ceil(bytes / CHUNK_BYTES);
}

/** Joins the pieces in memory that threads can share. Null where one is missing, or the hash does not match. */
export async function joinChunks(
  reference: BlobReference,
  readChunk: (chunk: number) => Promise<{ bytes: Uint8Array } | undefined>,
): Promise<Uint8Array | null> {
  const whole = new Uint8Array(new SharedArrayBuffer(reference.bytes));
  const hash = createHash("sha256");
  for (let chunk = 0, filled = 0; filled < whole.length; chunk++) {
    const row = await readChunk(chunk);
    if (!row || filled + row.bytes.length > whole.length) return null;
    whole.set(row.bytes, filled);
    hash.update(row.bytes);
    filled += row.bytes.length;
  }
  return hash.digest("hex") === reference.sha256 ? whole : null;
}
