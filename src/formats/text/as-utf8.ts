import { isUtf8 } from "node:buffer";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";

const CHUNK_BYTES = 2 ** 20;
const LONGEST_TEXT = 2 ** 31;
const XML_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/;
/** Windows-1252's bytes 0x80 to 0x9f, which Node 20's TextDecoder takes for Latin-1's control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The same text in UTF-8, without a byte-order mark. */
export function asUtf8(bytes: Buffer, place: Place): Buffer {
  const mark = bytes.toString("hex", 0, 3);
  if (mark === "efbbbf") return convert(bytes.subarray(3), "utf-8", place);
  if (mark.startsWith("fffe")) return convert(bytes, "utf-16le", place);
  if (mark.startsWith("feff")) return convert(bytes, "utf-16be", place);
  const declared = XML_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (declared && !/^utf-?16/i.test(declared)) return convert(bytes, declared, place);
  return isUtf8(bytes) ? bytes : convert(bytes, "windows-1252", place);
}

function convert(bytes: Buffer, label: string, place: Place): Buffer {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    if (decoder.encoding === "utf-8" && isUtf8(bytes)) return bytes;
    const chunks: Buffer[] = [];
    for (let start = 0, size = 0; start < bytes.length; start += CHUNK_BYTES) {
      const chunk = bytes.subarray(start, start + CHUNK_BYTES);
      const stream = start + CHUNK_BYTES < bytes.length;
      const text = decoder.encoding === "windows-1252" ? fromWindows1252(chunk) : decoder.decode(chunk, { stream });
      size += Buffer.byteLength(text);
      if (size > LONGEST_TEXT) throw overLimit(place, LONGEST_TEXT, "bytes in UTF-8");
      chunks.push(Buffer.from(text));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (!String((error as NodeJS.ErrnoException).code).startsWith("ERR_ENCODING")) throw error;
    throw badInput(`the file cannot be read in its own encoding, ${quote(label)}: save it again as UTF-8`, { place });
  }
}

function fromWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}
