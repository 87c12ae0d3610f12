import { createHash } from "node:crypto";
import type { InstanceAddress } from "../../domain/events.js";
import { eventTexts, sealOf } from "../../store/audit/stored-events.js";
import { positionOfCursor } from "../paging.js";
import type { Needs } from "../services.js";
import { FairQueue } from "../threads/fair-queue.js";

/** Digests read one page at a time between them, so that many at once leave the database to others. */
const scans = new FairQueue(1, 1);

/** The SHA-256 of the seals of an instance's events up to a cursor, each worked out anew. Auditors keep it, so it can never change. */
export async function instanceDigest(
  app: Needs<"store">,
  address: InstanceAddress,
  until: string,
  signal?: AbortSignal,
): Promise<string> {
  const hash = createHash("sha256");
  const pages = eventTexts(app.store.sql, await positionOfCursor(app, address.workspace, until), address);
  const owner = { workspace: address.workspace, subject: address.instance };
  for (;;) {
    const page = await scans.run(owner, () => pages.next(), signal);
    if (page.done) return hash.digest("hex");
    for (const event of page.value) hash.update(sealOf(event));
  }
}
