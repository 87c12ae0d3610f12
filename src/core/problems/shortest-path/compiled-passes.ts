import { instantiate } from "../../algorithms/web-assembly.js";
import type { Values } from "../../model/values.js";
import { PASSES_WASM } from "./passes-wasm.js";
import type { RouteKernel } from "./route-kernel.js";

/** `KernelSearch`'s two passes in WebAssembly. They give the same distances, but do not note the arcs. */
export interface CompiledPasses {
  readonly distance: Float64Array;
  readonly leaving: Float64Array;
  readonly fallen: Int32Array;
  run(values: Values): void;
}

/** They take their addresses as arguments, since imported ones make them a quarter slower. */
type Passes = Record<"passOnward" | "checkBackward", (count: number, ...addresses: number[]) => void>;

/** A smaller kernel solves in a few microseconds as it is, and is not worth a WebAssembly memory. */
const FEWEST_ARCS = 1000;

/** Null for a small kernel, and where WebAssembly cannot be had. */
export function compilePasses(kernel: RouteKernel, fewestArcs = FEWEST_ARCS): CompiledPasses | null {
  const { network, onward, backward } = kernel;
  const { unknownAt } = network;
  if (network.head.length < fewestArcs) return null;
  const vertexCount = unknownAt.length;
  const originals = {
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
  };
  const compiled = instantiate<Passes, typeof originals>(PASSES_WASM, originals);
  if (!compiled) return null;
  const { passOnward, checkBackward } = compiled.functions;
  const { arrays, at } = compiled;
  return {
    distance: arrays.distance,
    leaving: arrays.leaving,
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
        backward.tail.length,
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
