import type { Values } from "../values.js";
import { PASSES_WASM } from "./passes-wasm.js";
import type { RouteKernel } from "./route-kernel.js";

/** `KernelSearch`'s two passes in WebAssembly. They give the same distances, but do not note the arcs. */
export interface CompiledPasses {
  readonly distance: Float64Array;
  readonly fallen: Int32Array;
  run(values: Values): void;
}

type Numbers = Int32Array | Float64Array;
type Pass = (count: number, ...addresses: number[]) => void;

/** The little that is used of an interface which TypeScript declares only for browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Record<"passOnward" | "checkBackward", Pass> };
};

const PAGE_BYTES = 65_536;
let compiled: object | undefined;

/** Null where WebAssembly cannot be had: a page's policy may forbid it, and each use reserves address space. */
export function compilePasses({ network: { unknownAt }, onward, backward }: RouteKernel): CompiledPasses | null {
  const vertexCount = unknownAt.length;
  const room = allocate({
    first: onward.first,
    onwardTail: onward.tail,
    onwardWeight: onward.weight,
    backwardTail: backward.tail,
    backwardHead: backward.head,
    backwardWeight: backward.weight,
    unknownAt,
    values: new Float64Array(unknownAt.reduce((last, unknown) => Math.max(last, unknown), -1) + 1),
    distance: new Float64Array(vertexCount),
    leaving: new Float64Array(vertexCount),
    fallen: new Int32Array((vertexCount + 31) >> 5),
  });
  if (!room) return null;
  const { passOnward, checkBackward, arrays, at } = room;
  const backwardCount = backward.tail.length;
  return {
    distance: arrays.distance,
    fallen: arrays.fallen,
    run(values) {
      arrays.values.set(values.length > arrays.values.length ? values.subarray(0, arrays.values.length) : values);
      arrays.fallen.fill(0);
      passOnward(
        vertexCount,
        at.first,
        at.onwardTail,
        at.onwardWeight,
        at.unknownAt,
        at.values,
        at.distance,
        at.leaving,
      );
      checkBackward(
        backwardCount,
        at.backwardTail,
        at.backwardHead,
        at.backwardWeight,
        at.distance,
        at.leaving,
        at.fallen,
      );
    },
  };
}

interface Room<Arrays> extends Record<"passOnward" | "checkBackward", Pass> {
  readonly arrays: Arrays;
  readonly at: Record<keyof Arrays, number>;
}

/** An instance of the module, with copies of the arrays in its memory. */
function allocate<Arrays extends Record<string, Numbers>>(originals: Arrays): Room<Arrays> | null {
  const at: Record<string, number> = {};
  let bytes = 0;
  for (const [name, { byteLength }] of Object.entries(originals)) {
    at[name] = bytes;
    bytes += 8 * Math.ceil(byteLength / 8);
  }
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(PASSES_WASM), (character) => character.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { passOnward, checkBackward } = new WebAssembly.Instance(compiled, { kernel: { memory } }).exports;
    const arrays: Record<string, Numbers> = {};
    for (const [name, original] of Object.entries(originals)) {
      arrays[name] = new (original instanceof Int32Array ? Int32Array : Float64Array)(
        memory.buffer,
        at[name],
        original.length,
      );
      arrays[name].set(original);
    }
    return { passOnward, checkBackward, arrays, at } as Room<Arrays>;
  } catch {
    return null;
  }
}
