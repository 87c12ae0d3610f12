type Numbers = Int32Array | Float64Array;

/** The little that is used of an interface which TypeScript declares only for browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

export interface Compiled<Functions, Arrays> {
  readonly functions: Functions;
  readonly arrays: Arrays;
  /** Each array's address. */
  readonly at: Record<keyof Arrays, number>;
}

const PAGE_BYTES = 65_536;
const VECTOR_BYTES = 16;
const modules = new Map<string, object>();

/**
 * An instance of a module given in base64, with copies of the arrays in its memory. It imports that as "kernel"
 * "memory", and may import each array's address as "at" and the array's name.
 *
 * Null where WebAssembly cannot be had: a page's policy may forbid it, and each use reserves address space.
 */
export function instantiate<Functions, Arrays extends Record<keyof Arrays, Numbers>>(
  base64: string,
  originals: Arrays,
): Compiled<Functions, Arrays> | null {
  const named = Object.entries<Numbers>(originals);
  const at: Record<string, number> = {};
  let bytes = 0;
  for (const [name, { byteLength }] of named) {
    at[name] = bytes;
    bytes += VECTOR_BYTES * Math.ceil(byteLength / VECTOR_BYTES);
  }
  try {
    const memory = new WebAssembly.Memory({ initial: Math.floor(bytes / PAGE_BYTES) + 1 });
    const { exports } = new WebAssembly.Instance(moduleOf(base64), { kernel: { memory }, at });
    const arrays: Record<string, Numbers> = {};
    for (const [name, original] of named) {
      const Copy = original instanceof Int32Array ? Int32Array : Float64Array;
      arrays[name] = new Copy(memory.buffer, at[name], original.length);
      arrays[name].set(original);
    }
    return { functions: exports, arrays, at } as Compiled<Functions, Arrays>;
  } catch {
    return null;
  }
}

function moduleOf(base64: string): object {
  const module =
    modules.get(base64) ?? new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  modules.set(base64, module);
  return module;
}
