import type { Optimum } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import { type Reduction, readsVersion, reductionOf } from "../../core/model/problem.js";
import type { Values } from "../../core/model/values.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import type { Blob } from "../../store/blobs.js";
import { readKernel } from "../../store/stored-kernels.js";
import type { App } from "../app.js";
import type { Sized } from "../shared-cache.js";
import { replaceKernel } from "./rebuild.js";

export interface LoadedKernel {
  readonly blob: Blob;
  /** As measured when it was built. */
  readonly solveMicroseconds: number;
  solve(values: Values): Optimum;
}

class KernelGone extends Error {}

/** From memory, else from the database. Null where there is none to use yet; one that is lost or outdated is built again. */
export async function loadKernel(app: App, instance: InstanceState): Promise<LoadedKernel | null> {
  const { kernel: built, registered } = instance;
  const reduction = reductionOf(problemNamed(registered.payload.problem));
  // A later release's kernel is left alone, or two releases would rebuild it in turns during an upgrade.
  if (built.status !== "READY" || !reduction || built.reductionVersion > reduction.version) return null;
  try {
    if (!readsVersion(reduction, built.reductionVersion))
      throw new KernelGone("the kernel was built by an earlier release");
    return await app.memory.get(`kernel ${built.kernel.sha256}`, async () => {
      const blob = await readKernel(app.store.sql, registered.position, built.kernel);
      if (!blob) throw new KernelGone("the stored kernel was missing or damaged");
      return loaded(reduction, blob, built.solveMicroseconds);
    });
  } catch (error) {
    if (!(error instanceof KernelGone)) throw error;
    await replaceKernel(app, instance, error.message);
    return null;
  }
}

function loaded(reduction: Reduction, blob: Blob, solveMicroseconds: number): Sized<LoadedKernel> {
  let solver: LoadedKernel["solve"] | undefined;
  const solve = (values: Values): Optimum => {
    solver ??= reduction.solver(unpack(blob.content));
    return solver(values);
  };
  return { value: { blob, solveMicroseconds, solve }, bytes: blob.content.length };
}
