import { valuesWithout } from "../../core/analysis/contingencies/failure-keys.js";
import { isForeseen, type Scenario } from "../../core/model/scenario.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { type Answer, InstanceAnswer } from "../instantiations/answer.js";
import { valuesOf } from "../instantiations/snapshot-values.js";
import { packForSolving } from "../revisions/load-kernel.js";
import type { Needs, Solving } from "../services.js";
import type { ContingencyRequest, FoundFailure } from "../threads/contingency-tasks.js";
import { LongWork } from "../threads/long-work.js";

export interface RankedFailure {
  readonly keys: readonly string[];
  readonly solution: Answer;
}

/** Null with values pending, and where there is no single objective. The search queues afresh after each time slice. */
export async function contingencies(
  app: Solving & Needs<"settings">,
  snapshot: Snapshot,
  request: ContingencyRequest,
  signal?: AbortSignal,
): Promise<RankedFailure[] | null> {
  if (!snapshot.solved) return null;
  const known = await valuesOf(app, snapshot);
  const { revision, unknowns, values, surprises } = known;
  if (revision.facts.traits.objective === "none") return null;
  const packed = await packForSolving(app, revision, "items");
  const mostSolves = app.settings.limits.contingencySolves;
  const task = { revision: packed, scenario: { values, surprises }, request, mostSolves };
  const found = await LongWork.run(app.threads, { workspace: snapshot.workspace, signal }, async (work) => {
    let reached: Uint8Array | FoundFailure[] | null = null;
    while (!Array.isArray(reached)) reached = await work.task("searchFailures", { ...task, paused: reached });
    return reached;
  });
  const method = !packed.kernel ? "FULL" : isForeseen(unknowns, known) ? "KERNEL" : snapshot.solved.method;
  return found.map(({ failed, optimum }) => {
    const scenario = async (): Promise<Scenario> => ({ values: valuesWithout(values, failed), surprises });
    const solution = new InstanceAnswer(app, { revision, method, signal, scenario, optimum });
    return { keys: failed.map(({ key }) => key), solution };
  });
}
