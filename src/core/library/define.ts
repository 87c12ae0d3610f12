import { defineInstance } from "../model/declaring/define-instance.js";
import type { ProblemInput as AnyInput, GroupInput, UnknownInput } from "../model/input.js";
import type { Problem } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { inlineSources } from "../model/sources.js";
import { type IndependenceOracle, oracleBasis } from "../problems/matroid-basis/oracle-basis.js";
import { problemFor } from "../problems/problems.js";
import { checkDefinition, checkGroups } from "./check-input.js";
import { type Instance, instanceOf } from "./instance.js";
import type { ProblemInput, Solution } from "./problem-types.js";

/** Checks a problem, its unknowns and its groups, all written as for the API's `registerInstance`, with their data as lists. */
export async function define<Input extends ProblemInput>(definition: {
  readonly problem: Input;
  readonly unknowns?: readonly UnknownInput[];
  readonly groups?: readonly GroupInput[];
}): Promise<Instance<Solution<Input>>> {
  const [problemInput, unknowns] = [(definition?.problem ?? {}) as AnyInput, definition?.unknowns ?? []];
  const listed = problemFor(problemInput);
  const input = problemInput[listed.field] as AnyInput;
  const groups = definition.groups ?? [];
  checkDefinition(listed, input, unknowns);
  checkGroups(groups);
  const problem = oracleProblem(input) ?? listed;
  return instanceOf({ problem, ...(await defineInstance(problem, input, unknowns, inlineSources, { groups })) });
}

/** A function cannot be sent or stored, so this one problem is the library's alone. */
function oracleProblem({ matroid }: AnyInput): Problem | null {
  const { oracle, ...others } = (matroid ?? {}) as { oracle?: IndependenceOracle };
  if (!oracle) return null;
  if (Object.values(others).some((other) => other != null))
    throw badInput("a matroid with an `oracle` has nothing else");
  return oracleBasis((keys) => {
    const isIndependent: unknown = oracle(keys);
    if (typeof isIndependent === "boolean") return isIndependent;
    throw badInput("the `oracle` must return true or false, and not a promise or anything else");
  });
}
