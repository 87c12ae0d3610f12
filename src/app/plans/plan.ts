import { findPlanItems } from "../../core/analysis/plans.js";
import type { Item } from "../../core/model/items.js";
import type { Entries } from "../../core/model/presentation.js";
import { Refusal } from "../../core/model/refusal.js";
import { problemNamed } from "../../core/problems/problems.js";
import { latestRevision, type Revision } from "../../domain/instance/instance.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { type Answer, chosenIn, type InstanceAnswer, listedAnswer } from "../instantiations/answer.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import { type ItemSet, itemsOnlyIn, numbersIn } from "../revisions/item-sets.js";
import { packForSolving } from "../revisions/load-kernel.js";
import { loadTables } from "../revisions/open-revision.js";
import type { Solving } from "../services.js";
import { inClientQueue } from "../threads/client-queue.js";
import { planItems } from "./plan-items.js";

/** An instantiation's last plan, under one snapshot's values. */
export interface Plan {
  readonly snapshot: Snapshot;
  /** The version that adopted it. */
  readonly adoptedIn: number;
  readonly items: ItemSet;
  /** That of the snapshot; null while an unknown is pending. */
  readonly solution: InstanceAnswer | null;
}

/** Null before the first plan. */
export async function planOf(app: Solving, snapshot: Snapshot): Promise<Plan | null> {
  const { plan } = await app.history.stateOf(snapshot);
  if (!plan) return null;
  const items = await planItems(app, await app.instances.revision(snapshot), plan);
  return { snapshot, adoptedIn: plan.version, items, solution: await solutionOf(app, snapshot) };
}

/** How much worse than the optimum it is; null where it is no solution, or while an unknown is pending. */
export async function planRegret(app: Solving, { snapshot, items, solution }: Plan): Promise<number | null> {
  const listed = await solution?.list();
  if (!solution || !listed) return null;
  return app.memory.get(`regret ${snapshot.position} ${snapshot.seal}`, async () => {
    const task = {
      revision: await packForSolving(app, solution.revision, "items"),
      scenario: await solution.scenario(),
      plan: await numbersIn(app, solution.revision, items),
      best: { optimum: solution.optimum, listing: listed.listing },
    };
    const options = { workspace: snapshot.workspace, subject: snapshot.instance, pool: "fullSolves" } as const;
    return { value: await app.threads.run("findRegret", task, options), bytes: 8 };
  });
}

/** What going over to the listed solution takes. Null while an unknown is pending. */
export async function planSwitch(
  app: Solving,
  { items, solution }: Plan,
  side: "added" | "removed",
): Promise<Entries<Item> | null> {
  if (!solution) return null;
  const chosen = await chosenIn(solution);
  return side === "added" ? itemsOnlyIn(app, chosen, items) : itemsOnlyIn(app, items, chosen);
}

/** Null without a plan, while an unknown is pending, and for a problem that is no matching or assignment. */
export async function replan(
  app: Solving,
  snapshot: Snapshot,
  { movePenalty, pin }: { movePenalty: number; pin: readonly string[] },
  signal?: AbortSignal,
): Promise<Answer | null> {
  const plan = await planOf(app, snapshot);
  if (!plan?.solution || !problemNamed(plan.solution.problem).replanner) return null;
  const { revision } = plan.solution;
  const scenario = await plan.solution.scenario();
  const replanning = {
    plan: await numbersIn(app, revision, plan.items),
    movePenalty,
    pin: await pinnedItems(app, revision, pin),
  };
  const task = { revision: await packForSolving(app, revision, "items"), scenario, replanning };
  const solution = await inClientQueue(app.threads, { workspace: snapshot.workspace, signal }, (work) =>
    work.task("findReplanned", task),
  );
  return listedAnswer(app, { revision, scenario, method: "FULL" }, solution);
}

/** An edge that a later revision added is unknown to this snapshot, and the refusal says why. */
async function pinnedItems(app: Solving, revision: Revision, pin: readonly string[]): Promise<Int32Array> {
  const tables = await loadTables(app, revision);
  try {
    return findPlanItems(tables, [...new Set(pin)], "pin").items;
  } catch (error) {
    const latest = latestRevision(await app.instances.current(revision));
    if (!(error instanceof Refusal) || latest.number === revision.number) throw error;
    const advice = `the latest is ${latest.number}, and any reveal, even of nothing, moves the instantiation on to it`;
    throw new Refusal(error.code, `${error.message} in revision ${revision.number}: ${advice}`, error.details);
  }
}
