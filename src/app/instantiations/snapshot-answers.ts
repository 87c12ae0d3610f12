import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { readListing } from "../../store/listings.js";
import { planItems } from "../plans/plan-items.js";
import { numbersIn } from "../revisions/item-sets.js";
import { packForSolving } from "../revisions/load-kernel.js";
import { distrustKernel } from "../revisions/rebuild.js";
import type { Solving } from "../services.js";
import { InstanceAnswer } from "./answer.js";
import { valuesOf } from "./snapshot-values.js";

export interface Verification {
  readonly ok: boolean;
  readonly reason: string | null;
}

/** Null while an unknown is pending. */
export async function solutionOf(app: Solving, snapshot: Snapshot): Promise<InstanceAnswer | null> {
  const { solved } = snapshot;
  if (!solved) return null;
  const revision = await app.instances.revision(snapshot);
  return new InstanceAnswer(app, {
    revision,
    optimum: solved,
    method: solved.method,
    scenario: () => valuesOf(app, snapshot),
    snapshot,
    async plan() {
      const { plan } = await app.history.stateOf(snapshot);
      return plan && numbersIn(app, revision, await planItems(app, revision, plan));
    },
  });
}

/** Solves the whole instance again, and holds the record against that. A kernel that it shows up is rebuilt. */
export async function verify(app: Solving, snapshot: Snapshot, signal?: AbortSignal): Promise<Verification | null> {
  if (!snapshot.solved) return null;
  const { revision, values, surprises } = await valuesOf(app, snapshot);
  const task = {
    revision: await packForSolving(app, revision, "items"),
    scenario: { values, surprises },
    recorded: snapshot.solved,
    listing: await readListing(app.store.sql, { ...snapshot, piece: "" }),
  };
  const options = { workspace: snapshot.workspace, subject: signal, pool: "whatIfs", signal } as const;
  const { fault, kernelFault } = await app.threads.run("verify", task, options);
  if (kernelFault) await distrustKernel(app, revision, task.revision.kernel?.sha256, kernelFault);
  return { ok: fault === null, reason: fault };
}
