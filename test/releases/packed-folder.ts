import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";

/** Brotli of a JSON line that lists each path with its length (null for a folder), and then the files' bytes. */
export function packFolder(folder: string, isWanted: (path: string) => boolean): Buffer {
  const paths = readdirSync(folder, { recursive: true }).filter(isWanted).sort();
  const contents = paths.map((path) =>
    statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path)) : null,
  );
  const index = Buffer.from(`${JSON.stringify(paths.map((path, i) => [path, contents[i]?.length ?? null]))}\n`);
  const params = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };
  return brotliCompressSync(Buffer.concat([index, ...contents.filter(Boolean)]), { params });
}

export function unpackFolder(packed: Buffer, folder: string): void {
  const bytes = brotliDecompressSync(packed);
  let start = bytes.indexOf("\n") + 1;
  for (const [path, length] of JSON.parse(bytes.toString("utf8", 0, start))) {
    if (length === null) mkdirSync(join(folder, path), { mode: 0o700 });
    else writeFileSync(join(folder, path), bytes.subarray(start, start + length));
    start += length ?? 0;
  }
}
