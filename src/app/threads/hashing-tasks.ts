import { createHash } from "node:crypto";

export function hashPieces({ pieces }: { pieces: readonly Uint8Array[] }): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}
