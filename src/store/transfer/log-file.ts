import { createHash, randomBytes } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { syncPath } from "../database/embedded/sync-to-disk.js";

/** An export is gzipped JSON, one value a line. The last line holds the SHA-256 of all the lines before it. */

const NEWLINE = 0x0a;
/** Far above any row. It keeps a file that is no export from being read into memory whole. */
const LONGEST_LINE_BYTES = 2 ** 28;
const CHECKSUM_START = '{"sha256":';

/** The file gets its name only once it is whole and on disk. */
export async function writeLogFile(path: string, pages: AsyncIterable<readonly unknown[]>): Promise<void> {
  if (existsSync(path)) throw new Error("it exists already, and an export overwrites nothing");
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    await pipeline(
      checksummed(pages),
      createGzip({ level: 3 }),
      createWriteStream(draft, { flags: "wx", mode: 0o600 }),
    );
    syncPath(draft, false);
    await rename(draft, path);
    syncPath(dirname(path), true);
  } finally {
    await rm(draft, { force: true });
  }
}

/** No value is to be trusted until the last has been read: only then is the checksum known to hold. */
export async function* readLogFile(path: string): AsyncGenerator<{ value: unknown; bytes: number }> {
  const hash = createHash("sha256");
  let isChecked = false;
  try {
    for await (const line of linesOf(path)) {
      const text = line.toString();
      if (isChecked) throw damaged("it goes on after its checksum");
      isChecked = text.startsWith(CHECKSUM_START);
      if (isChecked && text !== checksumLine(hash.digest("hex"))) throw damaged("its checksum does not match");
      if (isChecked) continue;
      hash.update(line);
      yield { value: JSON.parse(text), bytes: line.length };
    }
  } catch (error) {
    if (error instanceof SyntaxError) throw damaged("a line is not JSON");
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_") ? damaged(message) : error;
  }
  if (!isChecked) throw damaged("it ends before its checksum");
}

export function damaged(how: string): Error {
  return new Error(`the file is damaged, cut short or no export (${how})`);
}

async function* checksummed(pages: AsyncIterable<readonly unknown[]>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  for await (const page of pages) {
    const text = page.map((value) => `${JSON.stringify(value)}\n`).join("");
    hash.update(text);
    yield text;
  }
  yield checksumLine(hash.digest("hex"));
}

function checksumLine(sha256: string): string {
  return `${CHECKSUM_START}"${sha256}"}\n`;
}

/** Each with its line break. */
async function* linesOf(path: string): AsyncGenerator<Buffer> {
  const unzipped = createGunzip({ chunkSize: 1 << 18 });
  // A failure also destroys the last stream, and so is thrown by the loop.
  pipeline(createReadStream(path), unzipped).catch(() => {});
  let pieces: Buffer[] = [];
  let length = 0;
  for await (const chunk of unzipped as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; start = end + 1, end = chunk.indexOf(NEWLINE, start)) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end + 1)]);
      [pieces, length] = [[], 0];
    }
    pieces.push(chunk.subarray(start));
    length += chunk.length - start;
    if (length > LONGEST_LINE_BYTES) throw damaged("a line has no end");
  }
  if (length > 0) throw damaged("its last line has no end");
}
