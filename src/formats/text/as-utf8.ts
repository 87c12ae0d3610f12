import { constants, isUtf8 } from "node:buffer";
import { decodeBuffer, getEncoding } from "encoding-sniffer";
import { badInput, type Place } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";

const UTF8_MARK = Buffer.from("\ufeff");

/** The same text in UTF-8, without a byte-order mark. The library reads marks and XML's declarations. */
export function asUtf8(bytes: Buffer, place: Place): Buffer {
  const options = { defaultEncoding: isUtf8(bytes) ? "UTF-8" : "windows-1252" };
  const encoding = getEncoding(bytes, options);
  // Text that needs no decoding stays bytes, as it may be longer than a string can be.
  if (encoding === "UTF-8" && options.defaultEncoding === "UTF-8") {
    return bytes.subarray(UTF8_MARK.equals(bytes.subarray(0, UTF8_MARK.length)) ? UTF8_MARK.length : 0);
  }
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw overLimit(place, constants.MAX_STRING_LENGTH, "bytes in another encoding than UTF-8");
  }
  const text = decodeBuffer(bytes, options);
  if (!text.includes("\ufffd")) return Buffer.from(text);
  throw badInput(`the file cannot be read in its own encoding, ${encoding}: save it again as UTF-8`, { place });
}
