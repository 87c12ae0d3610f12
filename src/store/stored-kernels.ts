import type { BlobReference } from "../domain/payloads.js";
import type { Blob } from "./blobs.js";
import { chunksOf, joinChunks } from "./chunks.js";
import type { Sql } from "./tables.js";

/** A revision is known here by the position of its event. Its kernels of earlier attempts are dropped. */
export async function writeKernel(
  sql: Sql,
  revisionPosition: number,
  attempt: number,
  { sha256, content }: Blob,
): Promise<void> {
  await sql
    .deleteFrom("kernels")
    .where("instance_position", "=", revisionPosition)
    .where("attempt", "<", attempt)
    .execute();
  for (const piece of chunksOf(content)) {
    await sql
      .insertInto("kernels")
      .values({ instance_position: revisionPosition, attempt, sha256, ...piece })
      .onConflict((conflict) =>
        conflict
          .columns(["instance_position", "sha256", "chunk"])
          .doUpdateSet((row) => ({ bytes: row.ref("excluded.bytes") })),
      )
      .execute();
  }
}

/** Null where it is gone or damaged: the table is only a cache. */
export async function readKernel(sql: Sql, revisionPosition: number, reference: BlobReference): Promise<Blob | null> {
  const { sha256 } = reference;
  const query = sql.selectFrom("kernels").select("bytes").where("instance_position", "=", revisionPosition);
  const content = await joinChunks(reference, (chunk) =>
    query.where("sha256", "=", sha256).where("chunk", "=", chunk).executeTakeFirst(),
  );
  return content && { sha256, content };
}
