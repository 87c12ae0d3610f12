import { createHash } from "node:crypto";
import { pack } from "../../core/model/pack.js";
import type { Blob } from "../../store/blobs.js";

/** Packs data into memory that every thread can read, so that it is never copied again. */
export function sharedBlob(data: unknown): Blob {
  const content = pack(data, (bytes) => new SharedArrayBuffer(bytes));
  return { sha256: createHash("sha256").update(content).digest("hex"), content };
}
