import { listWithPlan } from "../../core/analysis/plans.js";
import { type Optimum, type Solution, type Solved, sameObjective, sameOptimum } from "../../core/model/optimum.js";
import { denseValues, isForeseen, type Scenario } from "../../core/model/scenario.js";
import type { Solver } from "../../core/solver.js";
import { type PackedRevision, solverFor } from "./packed-revision.js";

export interface Task {
  readonly revision: PackedRevision;
  readonly scenario: Scenario;
}

export interface Checked {
  /** Set where the kernel that came with the task gives a wrong optimum. */
  readonly kernelFault: string | null;
}

export async function solveAll(task: { revision: PackedRevision; scenarios: readonly Scenario[] }): Promise<Solved[]> {
  const solver = await solverFor(task.revision);
  return task.scenarios.map((scenario) => solver.solve(scenario));
}

/** With a plan, it lists an optimum that keeps as much of that as it should. */
export async function list({
  revision,
  scenario,
  plan,
}: Task & { plan?: Int32Array | null }): Promise<Solution & Checked> {
  const solver = await solverFor(revision);
  const { optimum, listing } = plan ? listWithPlan(solver, scenario, plan) : solver.list(scenario);
  return { optimum, listing, kernelFault: kernelFault(solver, scenario, optimum, "its own items") };
}

export async function answer({ revision, scenario, question }: Task & { question: unknown }): Promise<unknown> {
  return (await solverFor(revision)).answer(scenario, question);
}

/** Holds a recorded optimum, and the items shown for it or else those that would be, against a full solve. */
export async function verify(
  task: Task & { recorded: Optimum; listing: unknown },
): Promise<Checked & { fault: string | null }> {
  const { scenario, recorded } = task;
  const solver = await solverFor(task.revision);
  const { problem, instance } = solver;
  if (problem.inquiry) {
    const fast = { answer: (_: unknown, question: unknown): unknown => solver.answer(scenario, question) };
    const inFull = { answer: (_: unknown, question: unknown): unknown => solver.answerInFull(scenario, question) };
    const fault = problem.inquiry.crossCheck(instance.data, denseValues(scenario), fast, inFull);
    return { fault, kernelFault: fault };
  }
  const { optimum } = solver.listInFull(scenario);
  const fault = sameOptimum(optimum, recorded)
    ? listingFault(solver, scenario, recorded, task.listing)
    : `the record has ${inWords(recorded)}, but the whole instance gives ${inWords(optimum)}`;
  return { fault, kernelFault: kernelFault(solver, scenario, optimum, "the whole instance") };
}

function listingFault(
  solver: Solver,
  scenario: Scenario,
  { status, objective }: Optimum,
  shown: unknown,
): string | null {
  if (status !== "OPTIMAL") return null;
  const listing = shown ?? solver.list(scenario).listing;
  const reached = listing ? solver.appraise(scenario, listing) : null;
  if (reached === null) return "the listed items are no solution";
  return sameObjective(reached, objective) ? null : `the listed items add up to ${reached}, not ${objective}`;
}

/** Only what the kernel was built for can show it to be wrong. */
function kernelFault(solver: Solver, scenario: Scenario, right: Optimum, witness: string): string | null {
  if (solver.kernel === null || !isForeseen(solver.instance.unknowns, scenario)) return null;
  const found = solver.solve(scenario).optimum;
  return sameOptimum(found, right)
    ? null
    : `the kernel gave ${inWords(found)}, against ${inWords(right)} by ${witness}`;
}

function inWords({ status, objective, count }: Optimum): string {
  return status === "OPTIMAL" ? `${objective}${count > 0 ? ` (count ${count})` : ""}` : status;
}
