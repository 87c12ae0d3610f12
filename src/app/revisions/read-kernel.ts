import type { ReducedInstance } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { InstanceAddress } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import type { App } from "../app.js";
import { loadKernel } from "./load-kernel.js";
import { wholeMaterials } from "./materials.js";

const LONGEST_WAIT_SECONDS = 60;

/** The instance once its kernel is no longer BUILDING, or as it is after `seconds` or once its client has gone. */
export async function awaitKernel(
  app: App,
  address: InstanceAddress,
  seconds: number,
  signal: AbortSignal,
): Promise<InstanceState> {
  const head = seconds > 0 ? await app.store.log.head() : 0;
  const instance = await withUsableKernel(app, await app.instances.current(address));
  if (instance.kernel.status !== "BUILDING" || seconds <= 0) return instance;
  const filter = {
    workspace: address.workspace,
    instance: address.instance,
    types: ["KERNEL_BUILT", "KERNEL_FAILED"] as const,
  };
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, signal.aborted ? 0 : 1000 * Math.min(seconds, LONGEST_WAIT_SECONDS));
  signal.addEventListener("abort", giveUp);
  try {
    for await (const _ of app.feed.follow(filter, { after: head, head }, patience.signal)) {
      const changed = await app.instances.current(address);
      if (changed.kernel.status !== "BUILDING") return changed;
    }
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
  }
  return app.instances.current(address);
}

/** Loading a kernel is what finds out that it is lost or outdated, and so no longer READY. */
async function withUsableKernel(app: App, instance: InstanceState): Promise<InstanceState> {
  return instance.kernel.status === "READY" && !(await loadKernel(app, instance))
    ? app.instances.current(instance)
    : instance;
}

export async function reducedInstance(app: App, instance: InstanceState): Promise<ReducedInstance | null> {
  const kernel = await loadKernel(app, instance);
  if (!kernel) return null;
  return app.memory.get(`reduced ${instance.registered.position} ${kernel.blob.sha256}`, async () => {
    const materials = await wholeMaterials(app, instance, kernel.blob);
    const value = await app.threads.run(
      "exportKernel",
      { materials },
      { workspace: instance.workspace, pool: "whatIfs" },
    );
    return { value, bytes: 3 * JSON.stringify(value).length };
  });
}

export function reasonWithoutKernel({ kernel, registered }: InstanceState): string | null {
  if (kernel.status === "FAILED") return kernel.reason;
  const { reduction } = problemNamed(registered.payload.problem);
  return "notApplicable" in reduction ? reduction.notApplicable : null;
}
