import { createHash } from "node:crypto";
import type { InstanceAddress } from "../../domain/events.js";
import { eventTexts, sealOf } from "../../store/audit/stored-events.js";
import { positionOf } from "../paging.js";
import type { Needs } from "../services.js";

/** The SHA-256 of the seals of an instance's events up to a cursor, each worked out anew. Auditors keep it, so it can never change. */
export async function instanceDigest(
  app: Needs<"store">,
  address: InstanceAddress,
  until: string,
  signal?: AbortSignal,
): Promise<string> {
  const hash = createHash("sha256");
  for await (const page of eventTexts(app.store.sql, await positionOf(app, address.workspace, until), address)) {
    signal?.throwIfAborted();
    for (const event of page) hash.update(sealOf(event));
  }
  return hash.digest("hex");
}
