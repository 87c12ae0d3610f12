import { type Cipher, createCipheriv, createDecipheriv, createHash, type Decipher } from "node:crypto";
import { LRUCache } from "lru-cache";

const CURSOR = /^[0-9a-f]{32}$/;

/**
 * A cursor is one AES block: a position, and a tag of the workspace. In the clear, the gaps between a workspace's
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

  encode(workspace: string, position: number): string {
    const block = Buffer.allocUnsafe(16);
    block.writeUIntBE(position, 0, 6);
    block.set(this.#tags.memo(workspace), 6);
    return this.#cipher.update(block).toString("hex");
  }

  /** Null where the text is no cursor of this workspace in this database. */
  decode(workspace: string, cursor: string): number | null {
    if (!CURSOR.test(cursor)) return null;
    const block = this.#decipher.update(Buffer.from(cursor, "hex"));
    return block.subarray(6).equals(this.#tags.memo(workspace)) ? block.readUIntBE(0, 6) : null;
  }
}
