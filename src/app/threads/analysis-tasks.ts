import { costOfStaying, type Switch } from "../../core/analysis/cost-of-staying.js";
import { type Draws, drawSample, type HistoryPicks, pickFromHistory } from "../../core/analysis/draws.js";
import { type Odds, type Outcomes, oddsOf, setOutcome } from "../../core/analysis/odds.js";
import { type Recommendation, recommend } from "../../core/analysis/recommend.js";
import { answerGroup, type Finding, type QueryGroups } from "../../core/analysis/sensitivity.js";
import { nothingGiven } from "../../core/model/givens.js";
import type { Optimum } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import type { Values } from "../../core/model/values.js";
import type { Task } from "./solving-tasks.js";
import { type Shared, type Turn, takeTurn } from "./take-turn.js";
import { type Materials, workbenchFor } from "./workbench.js";

/** Samples, and the values that they start from. */
export interface SampleBatch {
  readonly starts: readonly Values[];
  /** For each piece of work, the sample's number and its start. Without them, piece n is sample n from start 0. */
  readonly picks?: { readonly sample: Int32Array; readonly start: Int32Array };
}

export interface Sampling {
  readonly seed: number;
  readonly draws: Draws;
  readonly batch: SampleBatch;
}

export async function findRecommendation({ materials, values }: Task): Promise<Recommendation> {
  return recommend(await workbenchFor(materials).ready(), values);
}

export async function findCostOfStaying(task: Switch & { materials: Materials }): Promise<number | null> {
  return costOfStaying(await workbenchFor(task.materials).ready(), task);
}

export async function solveScenarios(task: Shared): Promise<Turn<Optimum>> {
  const workbench = await workbenchFor(task.materials).ready();
  const scenarios = unpack<readonly Values[]>(task.packed);
  return takeTurn(task, (piece) => workbench.solve(scenarios[piece]));
}

export interface Varying {
  readonly values: Values;
  readonly optimum: Optimum;
  /** A piece of work is one group. */
  readonly groups: QueryGroups;
}

export async function varyUnknowns(task: Shared): Promise<Turn<Finding[]>> {
  const workbench = await workbenchFor(task.materials).ready();
  const varying = unpack<Varying>(task.packed);
  return takeTurn(task, (piece) => answerGroup(workbench, varying, varying.groups, piece));
}

/** Writes to `outcomes`, which is in shared memory. */
export async function solveSamples(task: Shared & { outcomes: Outcomes }): Promise<Turn<undefined>> {
  const workbench = await workbenchFor(task.materials).ready();
  const { seed, draws, batch } = unpack<Sampling>(task.packed);
  const { starts, picks } = batch;
  const values = new Float64Array(workbench.unknowns.count);
  const groups = nothingGiven(workbench.unknowns);
  return takeTurn(task, (piece): undefined => {
    const sample = picks ? picks.sample[piece] : piece;
    values.set(starts[picks ? picks.start[piece] : 0]);
    drawSample(draws, seed, sample, { ...groups, own: values });
    setOutcome(task.outcomes, sample, workbench.solve(values));
  });
}

export function pickSnapshots(task: { seed: number; samples: number; snapshots: number }): HistoryPicks {
  return pickFromHistory(task.seed, task.samples, task.snapshots);
}

export function arrangeOutcomes(outcomes: Outcomes): Odds {
  return oddsOf(outcomes);
}
