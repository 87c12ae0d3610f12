import { constants, createGunzip, gunzipSync } from "node:zlib";
import { badInput, type Place, Refusal } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";

/** Ordinary text shrinks by less than this, so up to here memory is taken on trust. */
const TRUSTED_RATIO = 16;
const TRUSTED_BYTES = 2 ** 22;
const BEST_DEFLATE_RATIO = 1032;

/** The bytes, unpacked if they are gzip. What unpacks suspiciously far is measured before any of it is kept. */
export async function decompress(bytes: Buffer, limit: number, place: Place): Promise<Buffer> {
  const tooLarge = (): Refusal => overLimit(place, limit, "bytes, once unpacked");
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) {
    if (bytes.length > limit) throw tooLarge();
    return bytes;
  }
  try {
    // The trailer holds the last member's size modulo 2^32, or anything at all if the file is damaged.
    const claimed = bytes.length < 4 ? 0 : bytes.readUInt32LE(bytes.length - 4);
    const trusted = Math.min(limit, TRUSTED_BYTES + TRUSTED_RATIO * bytes.length);
    const unpacked = gunzipUpTo(bytes, trusted, claimed <= trusted ? claimed : 0);
    if (unpacked) return unpacked;
    if (claimed > limit && claimed <= BEST_DEFLATE_RATIO * bytes.length) throw tooLarge();
    const size = await measure(bytes, limit);
    const measured = size <= limit && gunzipUpTo(bytes, size, size);
    if (measured) return measured;
    throw tooLarge();
  } catch (error) {
    if (!codeOf(error).startsWith("Z_")) throw error;
    throw badInput(`the gzip data is damaged or cut short (${(error as Error).message})`, { place });
  }
}

/** Null where there is more than `most`. A right `expected` size saves joining chunks. */
function gunzipUpTo(bytes: Buffer, most: number, expected: number): Buffer | null {
  const chunkSize = Math.max(expected + 1, constants.Z_DEFAULT_CHUNK);
  try {
    return gunzipSync(bytes, { chunkSize, maxOutputLength: Math.max(most, 1) });
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") return null;
    throw error;
  }
}

/** Stops counting once past the limit. */
async function measure(bytes: Buffer, limit: number): Promise<number> {
  let size = 0;
  for await (const chunk of createGunzip({ chunkSize: 2 ** 18 }).end(bytes)) {
    size += (chunk as Buffer).length;
    if (size > limit) break;
  }
  return size;
}

function codeOf(error: unknown): string {
  return error instanceof Refusal ? "" : String((error as NodeJS.ErrnoException).code);
}
