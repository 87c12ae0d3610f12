import { createHash } from "node:crypto";
import { Random } from "../../core/algorithms/random.js";
import { endOfRange } from "../../core/model/extremes.js";
import type { Optimum } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import { type ReducedInstance, type Reduction, reductionOf } from "../../core/model/problem.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../core/model/values.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Payload } from "../../domain/payloads.js";
import type { Blob } from "../../store/blobs.js";
import { type PackedRevision, unpackInstance } from "./packed-revision.js";
import { sharedBlob } from "./shared-blob.js";

export type BuiltKernel = Omit<Payload<"KERNEL_BUILT">, "kernel" | "revision"> & { kernel: Blob };

export function buildKernel({ revision, attempt }: { revision: PackedRevision; attempt: number }): BuiltKernel {
  const [reduction, instance] = [reductionIn(revision), unpackInstance(revision)];
  const started = performance.now();
  const kernel = reduction.reduce(instance, seedOf(revision, attempt));
  const buildMilliseconds = performance.now() - started;
  return {
    attempt,
    reductionVersion: reduction.version,
    buildMilliseconds,
    kernel: sharedBlob(kernel),
    size: reduction.size(kernel),
    errorBound: reduction.errorBound(kernel),
    solveMicroseconds: timeSolves(reduction.solver(kernel), instance.unknowns),
    slowerThanFull: reduction.slowerThanFull?.(kernel, instance) ?? null,
  };
}

export function buildIndex({ revision }: { revision: PackedRevision }): Blob {
  const kernel = unpack((revision.kernel as Blob).content);
  return sharedBlob(reductionIn(revision).surprises?.index?.(kernel, unpackInstance(revision)));
}

export function exportKernel({ revision }: { revision: PackedRevision }): ReducedInstance | null {
  return reductionIn(revision).export(unpack((revision.kernel as Blob).content), unpackInstance(revision));
}

function reductionIn({ problem }: PackedRevision): Reduction {
  const reduction = reductionOf(problemNamed(problem));
  if (!reduction) throw new Error(`The problem "${problem}" has no reduction`);
  return reduction;
}

/** From the instance alone, so that every replica would build the same kernel. */
function seedOf({ data, unknowns }: PackedRevision, attempt: number): number {
  return createHash("sha256").update(`${data?.sha256} ${unknowns.sha256} ${attempt}`).digest().readUInt32BE();
}

/** The median of some solves on made-up values. It decides whether this kernel may be solved on the event loop. */
function timeSolves(solve: (values: Values) => Optimum, unknowns: Unknowns): number {
  const random = new Random(0);
  const times: number[] = [];
  for (const deadline = performance.now() + 100; times.length < (performance.now() < deadline ? 101 : 1); ) {
    const values = unknowns.defaults.map((_, unknown) => madeUpValue(unknowns, unknown, random));
    const started = performance.now();
    solve(values);
    times.push(1000 * (performance.now() - started));
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

function madeUpValue(unknowns: Unknowns, unknown: number, random: Random): number {
  if (unknowns.canBeUnavailable[unknown] && random.below(10) === 0) return UNAVAILABLE;
  const drawn = (unknowns.defaults[unknown] || 1) * 4 * random.fraction();
  const value = unknowns.whole?.[unknown] ? Math.round(drawn) : drawn;
  return Math.min(Math.max(value, endOfRange(unknowns, unknown, "low")), endOfRange(unknowns, unknown, "high"));
}
