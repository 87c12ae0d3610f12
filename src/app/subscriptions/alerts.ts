import { appliesTo, type Condition, chance, newOutcomes, oddsOf, setOutcome } from "../../core/analysis/odds.js";
import { takesPlans } from "../../core/analysis/plans.js";
import { sameObjective } from "../../core/model/optimum.js";
import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { listedOnlyIn } from "../analysis/changes.js";
import type { InstanceAnswer } from "../instantiations/answer.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import { type Indexing, questionOn } from "../maps/search-map.js";
import { planOf, planRegret } from "../plans/plan.js";
import type { Solving } from "../services.js";

/** Exactly one of these. */
export interface Alert {
  readonly solutionChanges?: boolean | null;
  readonly distanceChanges?: Pair | null;
  readonly crosses?: Condition | null;
  readonly regretCrosses?: number | null;
}

interface Pair {
  readonly from: string;
  readonly to: string;
}

/** Refuses an alert that could never fire on this revision, or on any. */
export async function checkAlert(app: Indexing, alert: Alert, revision: Revision | null): Promise<void> {
  const { solutionChanges, distanceChanges, crosses, regretCrosses } = alert;
  if (solutionChanges === false)
    throw badInput("`solutionChanges` must be true: leave `only` out to get every snapshot");
  if (!revision) return;
  const { instance: key, facts } = revision;
  const problem = problemNamed(facts.problem);
  const refuse = (fault: string): never => {
    throw badInput(`instance ${quote(key)} ${fault}`, { key });
  };
  if (distanceChanges && !problem.inquiry) refuse("is no route table, so `distanceChanges` does not apply to it");
  if (distanceChanges) await questionOn(app, revision, { kind: "route", ...distanceChanges });
  if (crosses && !appliesTo(crosses, problem.presentation.measures))
    refuse("has no such measure for `crosses` to watch");
  if (regretCrosses != null && !takesPlans(problem, facts.traits))
    refuse("takes no plan, so it has no regret to watch");
}

/** It goes by the snapshot and its instantiation's previous solved one alone, so resuming changes nothing. */
export async function fires(app: Solving, alert: Alert, snapshot: Snapshot): Promise<boolean> {
  const { distanceChanges, crosses, regretCrosses } = alert;
  const previous = await app.history.lastSolvedBefore(snapshot);
  const hasCrossed = async (holds: (one: Snapshot) => Promise<boolean>): Promise<boolean> =>
    (await holds(snapshot)) !== (previous !== null && (await holds(previous)));
  if (crosses) return hasCrossed((one) => meets(app, one, crosses));
  if (regretCrosses != null) return hasCrossed((one) => isRegretAbove(app, one, regretCrosses));
  const now = (await solutionOf(app, snapshot)) as InstanceAnswer;
  if (distanceChanges && !problemNamed(now.problem).inquiry) return false;
  const then = previous && (await solutionOf(app, previous));
  if (!then) return true;
  if (distanceChanges)
    return !sameObjective(await distanceIn(app, now, distanceChanges), await distanceIn(app, then, distanceChanges));
  if (now.optimum.status !== then.optimum.status) return true;
  return Boolean((await listedOnlyIn(app, now, then))?.length || (await listedOnlyIn(app, then, now))?.length);
}

async function meets(app: Solving, snapshot: Snapshot, condition: Condition): Promise<boolean> {
  const { problem, optimum } = (await solutionOf(app, snapshot)) as InstanceAnswer;
  if (!appliesTo(condition, problemNamed(problem).presentation.measures)) return false;
  const outcomes = newOutcomes(1, (bytes) => new ArrayBuffer(bytes));
  setOutcome(outcomes, 0, optimum);
  return chance(oddsOf(outcomes), condition).value === 1;
}

/** A plan that is infeasible is above every threshold, and no plan is above none. */
async function isRegretAbove(app: Solving, snapshot: Snapshot, threshold: number): Promise<boolean> {
  const plan = await planOf(app, snapshot);
  return plan !== null && ((await planRegret(app, plan)) ?? Infinity) > threshold;
}

/** Null where there is no route, as where a revision lacks one of the ends. */
async function distanceIn(app: Indexing, table: InstanceAnswer, { from, to }: Pair): Promise<number | null> {
  let question: unknown;
  try {
    question = await questionOn(app, table.revision, { kind: "distances", from: [from], to: [to] });
  } catch (error) {
    if (error instanceof Refusal && error.code === "BAD_USER_INPUT") return null;
    throw error;
  }
  const [distance] = await table.inquire<Float64Array>(question);
  return distance < Infinity ? distance : null;
}
