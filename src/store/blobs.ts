import type { BlobReference } from "../domain/payloads.js";
import { chunksOf, joinChunks } from "./chunks.js";
import type { Sql } from "./tables.js";

/** Bytes, with the SHA-256 that names them. */
export interface Blob {
  readonly sha256: string;
  readonly content: Uint8Array;
}

export function referenceTo({ sha256, content }: Blob): BlobReference {
  return { sha256, bytes: content.length };
}

/**
 * To be done before the event that cites it is appended. Writing a blob again completes it, and changes nothing. The
 * chunks that it shares with `like`, which is stored already, are copied within the database and not sent.
 */
export async function writeBlob(sql: Sql, { sha256, content }: Blob, like?: Blob | null): Promise<void> {
  if (like?.sha256 === sha256) return;
  const earlier = like ? [...chunksOf(like.content)] : [];
  for (const { chunk, bytes } of chunksOf(content)) {
    const insert = sql.insertInto("blobs").onConflict((conflict) => conflict.doNothing());
    if (!like || !earlier[chunk] || Buffer.compare(earlier[chunk].bytes, bytes) !== 0) {
      await insert.values({ sha256, chunk, bytes }).execute();
      continue;
    }
    const copy = sql.selectFrom("blobs").select((row) => [row.val(sha256).as("sha256"), "chunk", "bytes"]);
    const shared = copy.where("sha256", "=", like.sha256).where("chunk", "=", chunk);
    await insert.columns(["sha256", "chunk", "bytes"]).expression(shared).execute();
  }
}

export async function readBlob(sql: Sql, reference: BlobReference): Promise<Blob> {
  const { sha256 } = reference;
  const content = await joinChunks(reference, (chunk) =>
    sql.selectFrom("blobs").select("bytes").where("sha256", "=", sha256).where("chunk", "=", chunk).executeTakeFirst(),
  );
  if (!content) throw new Error(`The blob ${sha256} is missing from the database, or has been altered`);
  return { sha256, content };
}
