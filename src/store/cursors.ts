import { type Cipher, createCipheriv, createDecipheriv, createHash, type Decipher } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { LogPlace } from "../domain/events.js";

const SEAL_START = 11;
const CURSOR = /^[0-9a-f]{32}$/;

/**
 * A cursor is one AES block: a position, a tag of the workspace and the start of the event's seal, which ties it to one
 * history. Those of format 1 have a longer tag in place of the seal. In the clear, the gaps between a workspace's
 * positions would show how busy the others are. Under another key or workspace the tag comes out wrong.
 */
export class Cursors {
  readonly #cipher: Cipher;
  readonly #decipher: Decipher;
  readonly #tags = new LRUCache<string, Buffer>({
    max: 1000,
    memoMethod: (workspace) => createHash("sha256").update(workspace).digest().subarray(0, 10),
  });

  constructor(keyAsUuid: string) {
    const key = Buffer.from(keyAsUuid.replaceAll("-", ""), "hex");
    this.#cipher = createCipheriv("aes-128-ecb", key, null).setAutoPadding(false);
    this.#decipher = createDecipheriv("aes-128-ecb", key, null).setAutoPadding(false);
  }

  encode(workspace: string, { position, seal, format }: LogPlace): string {
    const block = Buffer.alloc(16);
    block.writeUIntBE(position, 0, 6);
    block.set(this.#tags.memo(workspace), 6);
    if (format > 1) block.fill(0, SEAL_START).write(seal, SEAL_START, "hex");
    return this.#cipher.update(block).toString("hex");
  }

  /**
   * Null where the text is no cursor of this workspace in this database. It names an event of today's log only if
   * the one at that position has this very cursor.
   */
  positionIn(workspace: string, cursor: string): number | null {
    if (!CURSOR.test(cursor)) return null;
    const block = this.#decipher.update(Buffer.from(cursor, "hex"));
    const tag = this.#tags.memo(workspace).subarray(0, SEAL_START - 6);
    return block.subarray(6, SEAL_START).equals(tag) ? block.readUIntBE(0, 6) : null;
  }
}
