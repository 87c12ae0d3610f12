/**
 * Plain data (objects, arrays, strings, numbers, booleans, null and typed arrays) as one buffer: a magic word,
 * the format's version, a JSON outline, and then each typed array's bytes, little-endian, at a multiple of 8.
 * Unpacking copies nothing, so threads that share the buffer share the data.
 */

const MAGIC = 0x564c5346; // "FSLV"
const VERSION = 1;
const HEADER_BYTES = 12;
const ARRAY_TYPES = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };

type ArrayType = keyof typeof ARRAY_TYPES;
type TypedArray = InstanceType<(typeof ARRAY_TYPES)[ArrayType]>;
type Placeholder = { $array: ArrayType; offset: number; length: number } | { $number: string };

export function pack(data: unknown, allocate = (bytes: number): ArrayBufferLike => new ArrayBuffer(bytes)): Uint8Array {
  const offsets = new Map<TypedArray, number>();
  let arrayBytes = 0;
  const outline = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as TypedArray;
    if (!offsets.has(array)) {
      offsets.set(array, arrayBytes);
      arrayBytes += aligned(array.byteLength);
    }
    return { $array: typeOf(array), offset: offsets.get(array), length: array.length };
  });
  const outlineBytes = new TextEncoder().encode(outline);
  const arraysStart = aligned(HEADER_BYTES + outlineBytes.length);
  const bytes = new Uint8Array(allocate(arraysStart + arrayBytes));
  new Uint32Array(bytes.buffer, 0, 3).set([MAGIC, VERSION, outlineBytes.length]);
  bytes.set(outlineBytes, HEADER_BYTES);
  for (const [array, offset] of offsets) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), arraysStart + offset);
  }
  return bytes;
}

/** The typed arrays of the result are views of `packed`: treat them as read-only. */
export function unpack<Data>(packed: Uint8Array): Data {
  const bytes = packed.byteOffset % 8 === 0 ? packed : new Uint8Array(packed);
  const [magic, version, outlineLength] =
    bytes.length >= HEADER_BYTES ? new Uint32Array(bytes.buffer, bytes.byteOffset, 3) : [];
  if (magic !== MAGIC || version !== VERSION) throw new Error("These bytes are not packed data of a known version");
  // Browsers decode no shared memory, hence the copy.
  const outline = new TextDecoder().decode(new Uint8Array(bytes.subarray(HEADER_BYTES, HEADER_BYTES + outlineLength)));
  const arraysStart = bytes.byteOffset + aligned(HEADER_BYTES + outlineLength);
  return JSON.parse(outline, (_, value: unknown) => {
    if (!isPlaceholder(value)) return value;
    if ("$number" in value) return Number(value.$number);
    return new ARRAY_TYPES[value.$array](bytes.buffer as ArrayBuffer, arraysStart + value.offset, value.length);
  });
}

function isPlaceholder(value: unknown): value is Placeholder {
  return typeof value === "object" && value !== null && ("$array" in value || "$number" in value);
}

function typeOf(array: TypedArray): string {
  const type = array[Symbol.toStringTag];
  if (!(type in ARRAY_TYPES)) throw new Error(`A ${type} cannot be packed`);
  return type;
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}
