import type { Optimum } from "../../core/model/optimum.js";
import type { Values } from "../../core/model/values.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import type { App } from "../app.js";
import { loadKernel } from "../revisions/load-kernel.js";
import { kernelMaterials, wholeMaterials } from "../revisions/materials.js";
import { LongWork } from "../threads/long-work.js";

export interface Solved {
  readonly optima: Optimum[];
  /** The SHA-256 of the kernel that solved them; null where they were solved in full. */
  readonly kernel: string | null;
}

/** Longer work goes to a thread. */
const EVENT_LOOP_MICROSECONDS = 1000;

export async function solve(
  app: App,
  instance: InstanceState,
  scenarios: readonly Values[],
  pool: "requests" | "whatIfs" = "requests",
  signal?: AbortSignal,
): Promise<Solved> {
  const kernel = await loadKernel(app, instance);
  if (kernel && kernel.solveMicroseconds * scenarios.length < EVENT_LOOP_MICROSECONDS) {
    return { optima: scenarios.map(kernel.solve), kernel: kernel.blob.sha256 };
  }
  const materials = await (kernel ? kernelMaterials(app, instance, kernel.blob) : wholeMaterials(app, instance, null));
  const { workspace, instance: subject } = instance;
  const optima = await (pool === "whatIfs"
    ? LongWork.run(app.threads, { workspace, signal }, (work) =>
        work.share({ materials, input: scenarios, pieces: scenarios.length }, (shared) =>
          work.task("solveScenarios", shared),
        ),
      )
    : app.threads.run(
        "solveAll",
        { materials, scenarios },
        { workspace, subject, pool: kernel ? pool : "fullSolves", signal },
      ));
  return { optima, kernel: kernel?.blob.sha256 ?? null };
}
