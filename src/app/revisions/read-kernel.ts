import type { ReducedInstance } from "../../core/model/problem.js";
import { problemNamed } from "../../core/problems/problems.js";
import { addressOf, type Revision } from "../../domain/instance/instance.js";
import type { Needs } from "../services.js";
import { type LoadingKernels, openKernel } from "./load-kernel.js";
import { packRevision } from "./open-revision.js";

const LONGEST_WAIT_SECONDS = 60;

/** The revision once its kernel is no longer BUILDING, or as it is after `seconds` or once its client has gone. */
export async function awaitKernel(
  app: LoadingKernels & Needs<"feed">,
  of: Revision,
  seconds: number,
  signal: AbortSignal,
): Promise<Revision> {
  const current = (): Promise<Revision> => app.instances.currentRevision(addressOf(of));
  const head = seconds > 0 ? await app.store.log.head() : null;
  const found = await current();
  // Loading a kernel is what finds out that it is lost or outdated, and so no longer READY.
  const revision = found.kernel.status === "READY" && !(await openKernel(app, found)) ? await current() : found;
  if (revision.kernel.status !== "BUILDING" || !head) return revision;
  const filter = { workspace: of.workspace, instance: of.instance, types: ["KERNEL_BUILT", "KERNEL_FAILED"] as const };
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, signal.aborted ? 0 : 1000 * Math.min(seconds, LONGEST_WAIT_SECONDS));
  signal.addEventListener("abort", giveUp);
  try {
    for await (const _ of app.feed.follow(filter, { after: head.position, head }, patience.signal)) {
      const changed = await current();
      if (changed.kernel.status !== "BUILDING") return changed;
    }
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", giveUp);
  }
  return current();
}

export async function reducedInstance(
  app: LoadingKernels & Needs<"threads">,
  revision: Revision,
): Promise<ReducedInstance | null> {
  const kernel = await openKernel(app, revision);
  if (!kernel) return null;
  return app.memory.get(`reduced ${revision.seal} ${kernel.blob.sha256}`, async () => {
    const task = { revision: await packRevision(app, revision, kernel.blob) };
    const value = await app.threads.run("exportKernel", task, { workspace: revision.workspace, pool: "whatIfs" });
    return { value, bytes: 3 * JSON.stringify(value).length };
  });
}

/** Why reveals are solved in full, unless that is only until a build ends. */
export async function reasonWithoutKernel(app: LoadingKernels, revision: Revision): Promise<string | null> {
  const { kernel, facts } = revision;
  if (kernel.status === "FAILED") return kernel.reason;
  const { reduction } = problemNamed(facts.problem);
  return "notApplicable" in reduction
    ? reduction.notApplicable
    : ((await openKernel(app, revision))?.slowerThanFull ?? null);
}
