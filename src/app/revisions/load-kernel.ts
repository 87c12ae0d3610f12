import type { Optimum } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import { type Reduction, readsVersion, reductionOf } from "../../core/model/problem.js";
import type { Values } from "../../core/model/values.js";
import { problemNamed } from "../../core/problems/problems.js";
import { addressOf, type Revision } from "../../domain/instance/instance.js";
import type { Blob } from "../../store/blobs.js";
import { readKernel } from "../../store/stored-kernels.js";
import type { Needs } from "../services.js";
import type { PackedRevision } from "../threads/packed-revision.js";
import { loadData, loadUnknowns, packRevision } from "./open-revision.js";
import { replaceKernel } from "./rebuild.js";

export interface LoadedKernel {
  readonly blob: Blob;
  /** As measured when it was built. */
  readonly solveMicroseconds: number;
  /** Why it is not used; null where it is. */
  readonly slowerThanFull: string | null;
  /** On the event loop, and only for values that keep their promises. */
  solve(values: Values): Optimum;
}

export type LoadingKernels = Needs<"store" | "memory" | "instances" | "builder">;

class KernelGone extends Error {}

/** From memory, else from the database. Null where there is none yet; one that is lost or outdated is built again. */
export async function openKernel(app: LoadingKernels, revision: Revision): Promise<LoadedKernel | null> {
  const { kernel: built, facts } = revision;
  const reduction = reductionOf(problemNamed(facts.problem));
  // A later release's kernel is left alone, or two releases would rebuild it in turns during an upgrade.
  if (built.status !== "READY" || !reduction || built.reductionVersion > reduction.version) return null;
  try {
    if (!readsVersion(reduction, built.reductionVersion))
      throw new KernelGone("the kernel was built by an earlier release");
    return await app.memory.get(`kernel ${built.kernel.sha256} ${facts.data.sha256}`, async () => {
      const blob = await readKernel(app.store.sql, revision.position, built.kernel);
      if (!blob) throw new KernelGone("the stored kernel was missing or damaged");
      const { solveMicroseconds, slowerThanFull = await whySlower(app, revision, reduction, blob) } = built;
      const value = { blob, solveMicroseconds, slowerThanFull, solve: lazySolver(reduction, blob) };
      return { value, bytes: blob.content.length };
    });
  } catch (error) {
    if (!(error instanceof KernelGone)) throw error;
    await replaceKernel(app, revision, error.message);
    return null;
  }
}

/** Likewise, and null too where solving in full is faster. */
export async function kernelInUse(app: LoadingKernels, revision: Revision): Promise<LoadedKernel | null> {
  const kernel = await openKernel(app, revision);
  return kernel?.slowerThanFull ? null : kernel;
}

/** What a thread needs for foreseen optima alone, or for anything else. It holds the kernel, if one is in use by now. */
export async function packForSolving(
  app: LoadingKernels,
  revision: Revision,
  need: "optima" | "items",
): Promise<PackedRevision> {
  const kernel = await kernelInUse(app, await app.instances.currentRevision(addressOf(revision)));
  return packRevision(app, revision, kernel?.blob ?? null, need);
}

/** Release 0.1.0 did not record this with the build. */
async function whySlower(
  app: LoadingKernels,
  revision: Revision,
  reduction: Reduction,
  blob: Blob,
): Promise<string | null> {
  if (!reduction.slowerThanFull) return null;
  const instance = { data: await loadData(app, revision), unknowns: await loadUnknowns(app, revision) };
  return reduction.slowerThanFull(unpack(blob.content), instance);
}

function lazySolver(reduction: Reduction, blob: Blob): LoadedKernel["solve"] {
  let solver: LoadedKernel["solve"] | undefined;
  return (values) => {
    solver ??= reduction.solver(unpack(blob.content));
    return solver(values);
  };
}
