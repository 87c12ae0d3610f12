import type { Instance as PublicInstance } from "#dist/core/index.js";
import { instanceOf } from "#dist/core/library/instance.js";
import { defineInstance } from "#dist/core/model/declaring/define-instance.js";
import type { ProblemInput, UnknownInput, ValueInput } from "#dist/core/model/input.js";
import type { Optimum, SolutionStatus } from "#dist/core/model/optimum.js";
import type { Instance, Problem } from "#dist/core/model/problem.js";
import { problemFor } from "#dist/core/problems/problems.js";
import { fileSources } from "#dist/formats/file-sources.js";

/** What a user would register, with each file as its `name` and `bytes`. */
export interface Case {
  readonly problem: ProblemInput;
  readonly unknowns: readonly UnknownInput[];
  /** A conformance case's own, with their known answers. */
  readonly scenarios?: readonly KnownScenario[];
}

export interface KnownScenario {
  readonly values: readonly ValueInput[];
  readonly status: SolutionStatus;
  readonly objective?: number | null;
}

export interface Defined<Data = unknown> {
  readonly problem: Problem<unknown, Data>;
  readonly instance: Instance<Data>;
}

export async function defineCase<Data = unknown>({ problem: input, unknowns }: Case): Promise<Defined<Data>> {
  const problem = problemFor(input) as Problem<unknown, Data>;
  await problem.load?.();
  return { problem, instance: await defineInstance(problem, input[problem.field], unknowns, fileSources()) };
}

/** The instance as `define` and `loadInstance` give it to users. */
export function published<Solved = Pick<Optimum, "status" | "objective">>({
  problem,
  instance,
}: Defined): Promise<PublicInstance<Solved>> {
  return instanceOf({ problem, ...instance });
}
