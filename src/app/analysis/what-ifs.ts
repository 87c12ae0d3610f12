import { type Extreme, extremeValues } from "../../core/model/extremes.js";
import type { ValueInput } from "../../core/model/input.js";
import {
  type Givens,
  nothingGiven,
  outcomesOf,
  scenarioOf,
  suppose,
  underGroups,
} from "../../core/model/news/givens.js";
import { readNews } from "../../core/model/news/read-news.js";
import { checkPromises } from "../../core/model/news/resolve-values.js";
import type { Solved } from "../../core/model/optimum.js";
import { Refusal } from "../../core/model/refusal.js";
import { isForeseen, type Scenario } from "../../core/model/scenario.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { AVAILABLE, UNAVAILABLE } from "../../core/model/values.js";
import { addressOf, type Revision } from "../../domain/instance/instance.js";
import type { Resolved } from "../../domain/instantiation/resolve-readings.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { InstanceAnswer } from "../instantiations/answer.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import { valuesOf } from "../instantiations/snapshot-values.js";
import { EVENT_LOOP_MICROSECONDS } from "../instantiations/solve.js";
import { kernelInUse } from "../revisions/load-kernel.js";
import { loadUnknowns, onRevision } from "../revisions/open-revision.js";
import { packForScenarios } from "../revisions/surprise-index.js";
import type { Needs, Solving } from "../services.js";
import type { Supposing } from "../threads/analysis-tasks.js";
import { inClientQueue } from "../threads/client-queue.js";
import { LongWork } from "../threads/long-work.js";

export interface ScenarioRequest {
  readonly values: readonly ValueInput[];
  readonly allowSurprises?: boolean;
}

/** Making a scenario's values takes about this long for each unknown. */
const MICROSECONDS_PER_VALUE = 0.005;

/** One answer for each scenario. What a scenario leaves out is as in `base`, or else has its default. */
export async function evaluate(
  app: Solving & Needs<"settings">,
  revision: Revision,
  scenarios: readonly ScenarioRequest[],
  { base: given, signal }: { base?: Givens; signal?: AbortSignal },
): Promise<InstanceAnswer[]> {
  const most = app.settings.limits.scenarios;
  if (scenarios.length > most)
    throw new Refusal("LIMIT_EXCEEDED", `${scenarios.length} scenarios are more than the limit of ${most}`);
  const unknowns = await loadUnknowns(app, revision);
  const base = given ?? nothingGiven(unknowns);
  // A default that is filled in may break a promise under a group's setting.
  const areGroupsAtRest = base.groupAvailable.every(Boolean) && base.groupFactor.every((factor) => factor === 1);
  let areForeseen = areGroupsAtRest && isForeseen(unknowns, scenarioOf(unknowns, base));
  const news = await onRevision(app, revision, ({ items }) =>
    scenarios.map(({ values, allowSurprises = false }) => {
      const rules = { unknowns, tables: items?.tables ?? null, allowSurprises };
      const { inputOfUnknown, inputOfGroup, ...read } = readNews(values, rules);
      const isBroken = checkPromises({ ...read, inputOfUnknown, inputOfGroup }, base, rules);
      const refills = read.groups.length > 0 && read.values.some(Number.isNaN);
      areForeseen &&= !isBroken && !refills && read.surprises.length === 0;
      return read;
    }),
  );
  const solved = await solveAll(app, revision, unknowns, { base, news }, { areForeseen, signal });
  return solved.map((found, at) => {
    const scenario = async (): Promise<Scenario> => scenarioOf(unknowns, suppose(unknowns, base, news[at]));
    return new InstanceAnswer(app, { ...found, revision, signal, scenario });
  });
}

/** Null for a problem in which no value is favourable as such. */
export async function extremeCase(
  app: Solving,
  snapshot: Snapshot,
  extreme: Extreme,
  signal?: AbortSignal,
): Promise<InstanceAnswer | null> {
  const { favourable } = (await app.instances.revision(snapshot)).facts.traits;
  if (!favourable) return null;
  if (snapshot.solved) return solutionOf(app, snapshot);
  const known = await valuesOf(app, snapshot);
  const { values, surprises } = asFarAsKnown(known);
  return solveWhatIf(
    app,
    known.revision,
    { values: extremeValues(values, known.unknowns, favourable, extreme), surprises },
    signal,
  );
}

/** A pending member of a group that is unavailable is so whatever its own value turns out to be. */
export function asFarAsKnown({ unknowns, givens, values, surprises }: Resolved): Scenario {
  const isShut = (unknown: number): boolean => underGroups(unknowns, givens, unknown, AVAILABLE) === UNAVAILABLE;
  return {
    values: values.map((value, unknown) => (Number.isNaN(value) && isShut(unknown) ? UNAVAILABLE : value)),
    surprises,
  };
}

/** For one scenario that has all of its values. */
export async function solveWhatIf(
  app: Solving,
  revision: Revision,
  { values, surprises }: Scenario,
  signal?: AbortSignal,
): Promise<InstanceAnswer> {
  const scenario = { values, surprises };
  const answer = (solved: Solved): InstanceAnswer =>
    new InstanceAnswer(app, { ...solved, revision, signal, scenario: async () => scenario });
  const kernel = await kernelInUse(app, await app.instances.currentRevision(addressOf(revision)));
  const foreseen = isForeseen(await loadUnknowns(app, revision), scenario);
  if (foreseen && kernel && kernel.solveMicroseconds < EVENT_LOOP_MICROSECONDS) {
    return answer({ optimum: kernel.solve(values), method: "KERNEL" });
  }
  const task = {
    revision: await packForScenarios(app, revision, kernel?.blob ?? null, foreseen),
    scenarios: [scenario],
  };
  const [solved] = await inClientQueue(app.threads, { workspace: revision.workspace, signal }, (work) =>
    work.task("solveAll", task),
  );
  return answer(solved);
}

/** The threads are sent only what each scenario changes, and make its values themselves. */
async function solveAll(
  app: Solving,
  revision: Revision,
  unknowns: Unknowns,
  input: Supposing,
  { areForeseen, signal }: { areForeseen: boolean; signal?: AbortSignal },
): Promise<Solved[]> {
  const { base, news } = input;
  const kernel = await kernelInUse(app, await app.instances.currentRevision(addressOf(revision)));
  const microseconds = ((kernel?.solveMicroseconds ?? 0) + MICROSECONDS_PER_VALUE * unknowns.count) * news.length;
  if (kernel && areForeseen && microseconds < EVENT_LOOP_MICROSECONDS) {
    return news.map((one) => ({
      optimum: kernel.solve(outcomesOf(unknowns, suppose(unknowns, base, one))),
      method: "KERNEL",
    }));
  }
  const packed = await packForScenarios(app, revision, kernel?.blob ?? null, areForeseen);
  return LongWork.run(app.threads, { workspace: revision.workspace, signal }, (work) =>
    work.share({ revision: packed, input, pieces: news.length }, (shared) => work.task("solveWhatIfs", shared)),
  );
}
