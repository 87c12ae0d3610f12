import { costOfStaying } from "../../core/analysis/cost-of-staying.js";
import { type Draws, drawSample, type HistoryPicks, pickFromHistory } from "../../core/analysis/draws.js";
import { type Odds, type Outcomes, oddsOf, setOutcome } from "../../core/analysis/odds.js";
import { regretOf, replan } from "../../core/analysis/plans.js";
import { type Recommendation, recommend } from "../../core/analysis/recommend.js";
import { answerGroup, type Finding, type QueryGroups } from "../../core/analysis/sensitivity.js";
import { type Givens, type News, nothingGiven, scenarioOf, suppose } from "../../core/model/news/givens.js";
import type { Optimum, Solution, Solved } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import type { Replanning } from "../../core/model/problem.js";
import { denseValues, type Scenario } from "../../core/model/scenario.js";
import { solverFor } from "./packed-revision.js";
import type { Task } from "./solving-tasks.js";
import { runTimeSlice, type SharedWork, type TimeSlice } from "./time-slice.js";

/** Samples, and what they start from. */
export interface SampleBatch {
  readonly starts: readonly Givens[];
  /** For each piece of work, the sample's number and its start. Without them, piece n is sample n from start 0. */
  readonly picks?: { readonly sample: Int32Array; readonly start: Int32Array };
}

export interface Sampling {
  readonly seed: number;
  readonly draws: Draws;
  readonly batch: SampleBatch;
}

/** A piece of work is one what-if. */
export interface Supposing {
  readonly base: Givens;
  readonly news: readonly News[];
}

/** A piece of work is one group of queries. */
export interface Varying {
  readonly scenario: Scenario;
  readonly optimum: Optimum;
  readonly groups: QueryGroups;
}

/** An earlier solution. One of another revision comes with the numbers that its items have in this one. */
export interface Earlier {
  readonly listing: unknown;
  readonly items?: Int32Array;
}

export async function findRecommendation({ revision, scenario }: Task): Promise<Recommendation> {
  return recommend((await solverFor(revision)).varying(scenario), denseValues(scenario));
}

export async function findCostOfStaying(
  task: Task & { earlier: Earlier; objective: number; listing: unknown },
): Promise<number | null> {
  const solvers = (await solverFor(task.revision)).varying(task.scenario);
  const { listing, items } = task.earlier;
  const earlier = items ? solvers.problem.listingOf?.(solvers.instance.data, items, listing) : listing;
  return earlier ? costOfStaying(solvers, { ...task, earlier, values: denseValues(task.scenario) }) : null;
}

export async function findRegret(task: Task & { plan: Int32Array; best: Solution }): Promise<number | null> {
  return regretOf(await solverFor(task.revision), task.scenario, task.plan, task.best);
}

export async function findReplanned(task: Task & { replanning: Replanning }): Promise<Solution> {
  return replan(await solverFor(task.revision), task.scenario, task.replanning);
}

export async function solveWhatIfs(task: SharedWork): Promise<TimeSlice<Solved>> {
  const solver = await solverFor(task.revision);
  const { unknowns } = solver.instance;
  const { base, news } = unpack<Supposing>(task.packed);
  return runTimeSlice(task, (piece) => solver.solve(scenarioOf(unknowns, suppose(unknowns, base, news[piece]))));
}

export async function varyUnknowns(task: SharedWork): Promise<TimeSlice<Finding[]>> {
  const { scenario, optimum, groups } = unpack<Varying>(task.packed);
  const solvers = (await solverFor(task.revision)).varying(scenario);
  const baseline = { values: denseValues(scenario), optimum };
  return runTimeSlice(task, (piece) => answerGroup(solvers, baseline, groups, piece));
}

/** Writes to `outcomes`, which is in shared memory. */
export async function solveSamples(task: SharedWork & { outcomes: Outcomes }): Promise<TimeSlice<undefined>> {
  const solver = await solverFor(task.revision);
  const { unknowns } = solver.instance;
  const { seed, draws, batch } = unpack<Sampling>(task.packed);
  const { starts, picks } = batch;
  const givens = { ...nothingGiven(unknowns) };
  return runTimeSlice(task, (piece): undefined => {
    const sample = picks ? picks.sample[piece] : piece;
    const start = starts[picks ? picks.start[piece] : 0];
    givens.own.set(start.own);
    givens.groupAvailable.set(start.groupAvailable);
    givens.groupFactor.set(start.groupFactor);
    givens.surprises = start.surprises;
    drawSample(draws, seed, sample, givens);
    setOutcome(task.outcomes, sample, solver.solve(scenarioOf(unknowns, givens)).optimum);
  });
}

export function pickSnapshots(task: { seed: number; samples: number; snapshots: number }): HistoryPicks {
  return pickFromHistory(task.seed, task.samples, task.snapshots);
}

export function arrangeOutcomes(outcomes: Outcomes): Odds {
  return oddsOf(outcomes);
}
