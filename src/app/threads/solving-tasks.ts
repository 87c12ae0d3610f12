import { type Optimum, type Solution, sameObjective, sameOptimum } from "../../core/model/optimum.js";
import type { Values } from "../../core/model/values.js";
import { type Materials, type Workbench, workbenchFor } from "./workbench.js";

export interface Task {
  readonly materials: Materials;
  readonly values: Values;
}

export interface Checked {
  /** Set where the kernel that came with the task gives a wrong optimum. */
  readonly kernelFault: string | null;
}

export async function solveAll({
  materials,
  scenarios,
}: {
  materials: Materials;
  scenarios: readonly Values[];
}): Promise<Optimum[]> {
  const workbench = await workbenchFor(materials).ready();
  return scenarios.map((values) => workbench.solve(values));
}

export async function list({ materials, values }: Task): Promise<Solution & Checked> {
  const workbench = await workbenchFor(materials).ready();
  const solution = workbench.list(values);
  return { ...solution, kernelFault: kernelFault(workbench, values, solution.optimum, "its own items") };
}

export function answer({ materials, values, question }: Task & { question: unknown }): unknown {
  return workbenchFor(materials).answer(values, question);
}

/** Holds a recorded optimum, and the items shown for it or else those that would be, against a full solve. */
export async function verify(
  task: Task & { recorded: Optimum; listing: unknown },
): Promise<Checked & { fault: string | null }> {
  const { values, recorded } = task;
  const workbench = await workbenchFor(task.materials).ready();
  const { problem, instance } = workbench;
  if (problem.inquiry) {
    const fault = problem.inquiry.crossCheck(instance.data, values, workbench, problem.inquiry.inFull(instance));
    return { fault, kernelFault: fault };
  }
  const { optimum } = workbench.listInFull(values);
  const fault = sameOptimum(optimum, recorded)
    ? listingFault(workbench, values, recorded, task.listing)
    : `the record has ${inWords(recorded)}, but the whole instance gives ${inWords(optimum)}`;
  return { fault, kernelFault: kernelFault(workbench, values, optimum, "the whole instance") };
}

function listingFault(
  workbench: Workbench,
  values: Values,
  { status, objective }: Optimum,
  shown: unknown,
): string | null {
  if (status !== "OPTIMAL") return null;
  const listing = shown ?? workbench.list(values).listing;
  const reached = listing ? workbench.problem.appraise(workbench.instance, values, listing) : null;
  if (reached === null) return "the listed items are no solution";
  return sameObjective(reached, objective) ? null : `the listed items add up to ${reached}, not ${objective}`;
}

function kernelFault(workbench: Workbench, values: Values, right: Optimum, witness: string): string | null {
  const found = workbench.kernel ? workbench.solve(values) : right;
  return sameOptimum(found, right)
    ? null
    : `the kernel gave ${inWords(found)}, against ${inWords(right)} by ${witness}`;
}

function inWords({ status, objective, count }: Optimum): string {
  return status === "OPTIMAL" ? `${objective}${count > 0 ? ` (count ${count})` : ""}` : status;
}
