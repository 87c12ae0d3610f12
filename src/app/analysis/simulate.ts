import { type Condition, chance, type Estimate, newOutcomes, type Odds } from "../../core/analysis/odds.js";
import { type DrawInput, givensBeforeDraws, planDraws } from "../../core/analysis/plan-draws.js";
import { nothingGiven } from "../../core/model/givens.js";
import { badInput, Refusal } from "../../core/model/refusal.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import type { App } from "../app.js";
import { valuesOf } from "../instantiations/snapshot-answers.js";
import { equipmentFor } from "../revisions/equipment.js";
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
  app: App,
  snapshot: Snapshot,
  { samples, seed, draws: drawInputs, fromHistory }: SimulationInput,
  signal?: AbortSignal,
): Promise<Simulation | null> {
  const { instance, unknowns, values } = await valuesOf(app, snapshot);
  const { traits, size } = instance.registered.payload;
  if (traits.objective === "none") return null;
  checkSamples(samples, app.settings.limits.samples);
  const draws = planDraws(drawInputs, unknowns);

  const odds = await LongWork.run(app.threads, { workspace: snapshot.workspace, signal }, async (work) => {
    const batches = fromHistory
      ? historyBatches(app, work, snapshot, { seed, samples, unknowns })
      : [
          {
            starts: [givensBeforeDraws(draws, unknowns, { ...nothingGiven(unknowns), own: values }).own],
            picks: undefined,
          },
        ];
    const outcomes = newOutcomes(samples, sharedMemory);
    for await (const batch of batches) {
      // A kernel that is ready by now takes over.
      const { materials } = await equipmentFor(app, snapshot, "optima");
      const input: Sampling = { seed, draws, batch };
      await work.share({ materials, input, pieces: batch.picks?.sample.length ?? samples }, (shared) =>
        work.task("solveSamples", { ...shared, outcomes }),
      );
    }
    return work.task("arrangeOutcomes", outcomes);
  });
  const isForest = traits.objective === "basis" && size.vertices !== null;
  return { ...odds, chance: (of) => (of.componentsAbove != null && !isForest ? null : chance(odds, of)) };
}

function checkSamples(samples: number, most: number): void {
  if (samples < 1) throw badInput(`\`samples\` is ${samples}, and must be at least 1`);
  if (samples > most) throw new Refusal("LIMIT_EXCEEDED", `${samples} samples are more than the limit of ${most}`);
}
