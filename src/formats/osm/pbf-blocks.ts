import { constants, inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { badInput, quote, type Refusal } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";

/** One block of a PBF file, still compressed. */
export interface PbfBlock {
  readonly type: string;
  /** Where it starts in the file. */
  readonly offset: number;
  readonly data: Uint8Array;
  readonly isRaw: boolean;
  /** The size that it claims to have once inflated. */
  readonly size: number;
}

/** The format's own limits. */
const LONGEST_HEADER = 2 ** 16;
const LONGEST_BLOCK = 2 ** 25;
const BEST_DEFLATE_RATIO = 1032;
const KNOWN_FEATURES = ["OsmSchema-V0.6", "DenseNodes"];
const OTHER_COMPRESSIONS: Readonly<Record<number, string>> = { 4: "lzma", 5: "bzip2", 6: "lz4", 7: "zstd" };

/** A file starts with the length of a header whose type is `OSMHeader`. */
export function isPbf(bytes: Buffer): boolean {
  return bytes[0] === 0 && bytes[1] === 0 && bytes.subarray(4, 64).includes("\x0a\x09OSMHeader");
}

/** A PBF file's frame. All of it is checked at once, without inflating any data, so a cut file is refused quickly. */
export class PbfBlocks {
  /** Those that hold elements. */
  readonly data: PbfBlock[] = [];
  readonly #name: string;

  constructor(name: string, bytes: Buffer, mostBytes: number) {
    this.#name = name;
    let size = 0;
    for (let offset = 0; offset < bytes.length; ) {
      const { block, end } = this.#blockAt(bytes, offset);
      size += block.size;
      if (size > mostBytes) throw overLimit({ label: name }, mostBytes, "bytes, once unpacked");
      if (block.type === "OSMHeader") this.decode(block, (reader) => this.#checkFeatures(reader));
      else if (block.type === "OSMData") this.data.push(block);
      else throw this.#damaged(offset, `a block has the unknown type ${quote(block.type)}`);
      offset = end;
    }
  }

  /** Inflates a block and reads it, turning whatever shows that it is malformed into a refusal. */
  decode<Result>(block: PbfBlock, read: (reader: PbfReader) => Result): Result {
    return this.#refusingDamage(block.offset, () => read(new PbfReader(inflated(block))));
  }

  #blockAt(bytes: Buffer, offset: number): { block: PbfBlock; end: number } {
    const take = (start: number, length: number, most: number): Buffer => {
      if (length > most) throw this.#damaged(offset, `a block claims ${length} bytes, and the format allows ${most}`);
      if (start + length <= bytes.length) return bytes.subarray(start, start + length);
      throw this.#refusal(`the PBF file is cut short, inside the block at byte ${offset}: download it again`);
    };
    return this.#refusingDamage(offset, () => {
      const header = take(offset + 4, take(offset, 4, 4).readUInt32BE(), LONGEST_HEADER);
      const { type, length } = readBlobHeader(new PbfReader(header));
      const start = offset + 4 + header.length;
      const blob = this.#readBlob(new PbfReader(take(start, length, LONGEST_BLOCK)));
      return { block: { type, offset, ...blob }, end: start + length };
    });
  }

  #readBlob(reader: PbfReader): Pick<PbfBlock, "data" | "isRaw" | "size"> {
    const blob: { raw?: Uint8Array; zlib?: Uint8Array; size?: number } = {};
    eachField(reader, reader.length, (field) => {
      if (field === 1) blob.raw = reader.readBytes();
      else if (field === 2) blob.size = reader.readVarint();
      else if (field === 3) blob.zlib = reader.readBytes();
      else if (field in OTHER_COMPRESSIONS) {
        const advice = "only zlib is read: convert it with `osmium cat`";
        throw this.#refusal(`the PBF file is compressed with ${OTHER_COMPRESSIONS[field]}, and ${advice}`);
      }
    });
    const { raw, zlib, size } = blob;
    if (raw) return { data: raw, isRaw: true, size: raw.length };
    if (!zlib || size === undefined) throw new Error("a block lacks its data or its size");
    if (size <= Math.min(LONGEST_BLOCK, BEST_DEFLATE_RATIO * zlib.length)) return { data: zlib, isRaw: false, size };
    throw new Error(`a block of ${zlib.length} bytes claims to inflate to ${size}`);
  }

  #checkFeatures(reader: PbfReader): void {
    eachField(reader, reader.length, (field) => {
      const feature = field === 4 ? reader.readString() : null;
      if (feature === null || KNOWN_FEATURES.includes(feature)) return;
      const advice = feature === "HistoricalInformation" ? ": keep one moment of it with `osmium time-filter`" : "";
      throw this.#refusal(`the PBF file requires the feature ${quote(feature)}, which is not read${advice}`);
    });
  }

  /** The decoder, zlib and the checks here all throw a plain Error at malformed data. Any other kind passes. */
  #refusingDamage<Result>(offset: number, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") {
        throw this.#damaged(offset, "a block is larger than it claims");
      }
      throw (error as Error).name === "Error" ? this.#damaged(offset, (error as Error).message) : error;
    }
  }

  #damaged(offset: number, fault: string): Refusal {
    return this.#refusal(`the PBF file is damaged at byte ${offset} (${fault}): download it again`);
  }

  #refusal(message: string): Refusal {
    return badInput(message, { place: { label: this.#name } });
  }
}

/** Goes through a message that stops at `end`. A field that `read` leaves unread is skipped. */
export function eachField(reader: PbfReader, end: number, read: (field: number) => void): void {
  for (let field = reader.nextField(end); field > 0; field = reader.nextField(end)) read(field);
  if (reader.pos !== end) throw new Error("a message does not end where its length says");
}

/** Likewise for the message, led by its length, at which the reader stands. */
export function eachInnerField(reader: PbfReader, read: (field: number) => void): void {
  eachField(reader, reader.readVarint() + reader.pos, read);
}

function readBlobHeader(reader: PbfReader): { type: string; length: number } {
  const header = { type: "", length: 0 };
  eachField(reader, reader.length, (field) => {
    if (field === 1) header.type = reader.readString();
    else if (field === 3) header.length = reader.readVarint();
  });
  return header;
}

function inflated({ data, isRaw, size }: PbfBlock): Uint8Array {
  if (isRaw) return data;
  const bytes = inflateSync(data, { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: size + 1 });
  if (bytes.length !== size) throw new Error("a block has another size than it claims");
  return bytes;
}
