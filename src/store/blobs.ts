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

/** To be done before the event that cites it is appended. Writing a blob again completes it, and changes nothing. */
export async function writeBlob(sql: Sql, { sha256, content }: Blob): Promise<void> {
  for (const piece of chunksOf(content)) {
    await sql
      .insertInto("blobs")
      .values({ sha256, ...piece })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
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
