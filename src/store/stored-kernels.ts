import type { BlobReference } from "../domain/payloads.js";
import type { Blob } from "./blobs.js";
import { chunksOf, joinChunks } from "./chunks.js";
import type { Sql } from "./tables.js";

/** An instance is known here by the position of its registration. Its kernels of earlier attempts are dropped. */
export async function writeKernel(
  sql: Sql,
  instancePosition: number,
  attempt: number,
  { sha256, content }: Blob,
): Promise<void> {
  await sql
    .deleteFrom("kernels")
    .where("instance_position", "=", instancePosition)
    .where("attempt", "<", attempt)
    .execute();
  for (const piece of chunksOf(content)) {
    await sql
      .insertInto("kernels")
      .values({ instance_position: instancePosition, attempt, sha256, ...piece })
      .onConflict((conflict) =>
        conflict
          .columns(["instance_position", "sha256", "chunk"])
          .doUpdateSet((row) => ({ bytes: row.ref("excluded.bytes") })),
      )
      .execute();
  }
}

/** Null where it is gone or damaged: the table is only a cache. */
export async function readKernel(sql: Sql, instancePosition: number, reference: BlobReference): Promise<Blob | null> {
  const { sha256 } = reference;
  const query = sql.selectFrom("kernels").select("bytes").where("instance_position", "=", instancePosition);
  const content = await joinChunks(reference, (chunk) =>
    query.where("sha256", "=", sha256).where("chunk", "=", chunk).executeTakeFirst(),
  );
  return content && { sha256, content };
}
