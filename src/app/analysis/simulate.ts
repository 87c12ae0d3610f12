import { appliesTo, type Condition, chance, type Estimate, newOutcomes, type Odds } from "../../core/analysis/odds.js";
import { type DrawInput, givensBeforeDraws, planDraws } from "../../core/analysis/plan-draws.js";
import { badInput, Refusal } from "../../core/model/refusal.js";
import { isForeseen } from "../../core/model/scenario.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { valuesOf } from "../instantiations/snapshot-values.js";
import { packForSolving } from "../revisions/load-kernel.js";
import type { Needs, Solving } from "../services.js";
import type { Sampling } from "../threads/analysis-tasks.js";
import { LongWork, sharedMemory } from "../threads/long-work.js";
import { historyBatches } from "./history-batches.js";

export interface SimulationInput {
  readonly samples: number;
  readonly seed: number;
  readonly draws: readonly DrawInput[];
  readonly fromHistory: boolean;
}

export interface Simulation extends Odds {
  /** Null where the condition has no meaning for the problem. */
  chance(condition: Condition): Estimate | null;
}

/** Null for a problem without a single objective. */
export async function simulate(
  app: Solving & Needs<"settings">,
  snapshot: Snapshot,
  { samples, seed, draws: drawInputs, fromHistory }: SimulationInput,
  signal?: AbortSignal,
): Promise<Simulation | null> {
  const { revision, unknowns, givens } = await valuesOf(app, snapshot);
  const { problem, traits } = revision.facts;
  if (traits.objective === "none") return null;
  checkSamples(samples, app.settings.limits.samples);
  const draws = planDraws(drawInputs, unknowns, givens);
  const odds = await LongWork.run(app.threads, { workspace: snapshot.workspace, signal }, async (work) => {
    const batches = fromHistory
      ? historyBatches(app, work, snapshot, { seed, samples, revision })
      : [{ starts: [givens], picks: undefined }];
    const outcomes = newOutcomes(samples, sharedMemory);
    for await (const { starts, picks } of batches) {
      const areForeseen =
        !unknowns.groups && starts.every(({ own, surprises }) => isForeseen(unknowns, { values: own, surprises }));
      // A kernel that is ready by now takes over.
      const packed = await packForSolving(app, revision, areForeseen ? "optima" : "items");
      const batch = { starts: starts.map((start) => givensBeforeDraws(draws, unknowns, start)), picks };
      const input: Sampling = { seed, draws, batch };
      await work.share({ revision: packed, input, pieces: picks?.sample.length ?? samples }, (shared) =>
        work.task("solveSamples", { ...shared, outcomes }),
      );
    }
    return work.task("arrangeOutcomes", outcomes);
  });
  const { measures } = problemNamed(problem).presentation;
  return { ...odds, chance: (of) => (appliesTo(of, measures) ? chance(odds, of) : null) };
}

function checkSamples(samples: number, most: number): void {
  if (samples < 1) throw badInput(`\`samples\` is ${samples}, and must be at least 1`);
  if (samples > most) throw new Refusal("LIMIT_EXCEEDED", `${samples} samples are more than the limit of ${most}`);
}
