import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { Geometry } from "../maps/geometry.js";
import { pack, unpack } from "../model/pack.js";
import type { Instance, Problem } from "../model/problem.js";
import { badInput } from "../model/refusal.js";

/**
 * A download is a prefix, a header, and then the packed parts just as the server holds them, so that serving one
 * copies nothing. The prefix is a magic word, the format's version, the header's length and the header's SHA-256.
 * The header gives each part's length and SHA-256, so every byte is checked.
 */

const MAGIC = new TextEncoder().encode("FORESOLV");
const VERSION = 1;
const HASH_START = 16;
const HEADER_START = 48;

export type PartName = "unknowns" | "data" | "kernel" | "lines";

export interface DownloadHeader {
  readonly kind: "kernel" | "instance";
  readonly problem: string;
  /** The same in an instance's file and in those of its kernels, and in no other. */
  readonly identity: string;
  /** Null in an instance's file. */
  readonly reductionVersion: number | null;
  readonly parts: readonly { readonly name: PartName; readonly bytes: number; readonly sha256: string }[];
}

/** An instance in the core's own form. Only one that came from a file has an identity. */
export interface Contents extends Instance {
  readonly problem: Problem;
  readonly identity?: string;
  /** Of a map. A kernel's file has none. */
  readonly geometry?: Geometry | null;
}

/** All that comes before the parts. */
export function writeHead(header: DownloadHeader): Uint8Array {
  const packed = pack(header);
  const head = new Uint8Array(HEADER_START + packed.length);
  head.set(MAGIC);
  new Uint32Array(head.buffer, MAGIC.length, 2).set([VERSION, packed.length]);
  head.set(sha256(packed), HASH_START);
  head.set(packed, HEADER_START);
  return head;
}

/** The parts are views of `bytes`, unless those start at an odd address. */
export function readDownload(
  bytes: Uint8Array,
  kind: DownloadHeader["kind"],
): DownloadHeader & Partial<Record<PartName, unknown>> {
  if (MAGIC.some((byte, at) => bytes[at] !== byte)) throw badInput(`this is not a Foresolve ${kind} file`);
  const damaged = (): Error => badInput(`the ${kind} file is damaged: download it again`);
  if (bytes.length < HEADER_START) throw damaged();
  const prefix = new DataView(bytes.buffer, bytes.byteOffset + MAGIC.length);
  const version = prefix.getUint32(0, true);
  if (version !== VERSION) throw otherVersion(kind, `has the format ${version}, and this release reads ${VERSION}`);

  let position = HEADER_START;
  const take = <Part>(length: number, hash: string): Part => {
    const part = bytes.subarray(position, position + length);
    position += length;
    if (part.length !== length || bytesToHex(sha256(part)) !== hash) throw damaged();
    return unpack(part);
  };
  const header = take<DownloadHeader>(prefix.getUint32(4, true), bytesToHex(bytes.subarray(HASH_START, HEADER_START)));
  if (header.kind !== kind) throw badInput(`this is the file of ${ARTICLES[header.kind]}, not of ${ARTICLES[kind]}`);
  const parts = header.parts.map((part) => [part.name, take(part.bytes, part.sha256)]);
  if (position !== bytes.length) throw damaged();
  return { ...header, ...Object.fromEntries(parts) };
}

const ARTICLES = { kernel: "a kernel", instance: "an instance" };

export function otherVersion(kind: DownloadHeader["kind"], difference: string): Error {
  return badInput(`the ${kind} file is of another version: it ${difference}. Use the same release as the server`);
}
