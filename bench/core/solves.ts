import { type Optimum, sameOptimum } from "#dist/core/model/optimum.js";
import { reductionOf } from "#dist/core/model/problem.js";
import { scenarioValues } from "#dist/core/model/resolve-values.js";
import type { Values } from "#dist/core/model/values.js";
import { disagreement, requireSameObjective } from "../agreement.js";
import type { Case, Defined } from "../cases/case.js";
import { drawScenarios } from "../cases/scenarios.js";
import type { Solves } from "../findings.js";
import type { Sizes } from "../settings.js";
import { race, timed } from "../timing.js";

const ALWAYS_REDRAWN = ["shortest-path", "spanning-tree"];
const FEWEST_CHECKS = 16;
/** In batches' times: how long further scenarios go on being checked. */
const CHECKING = 10;

/** Builds the kernel, holds it against the full solver, and then times the two. */
export async function timeSolves(subject: string, given: Case, defined: Defined, sizes: Sizes): Promise<Solves> {
  const { problem, instance } = defined;
  const known = (given.scenarios ?? []).map(({ values }) => scenarioValues(values, instance.unknowns));
  const isRedrawn = known.length === 0 || ALWAYS_REDRAWN.includes(problem.name);
  const scenarios = isRedrawn ? drawScenarios(instance.unknowns) : known;
  const found = {
    kind: "solves",
    subject,
    size: problem.size(instance.data),
    unknowns: instance.unknowns.count,
  } as const;
  const reduction = reductionOf(problem);
  const [build, kernel] = await timed(() => reduction?.reduce(instance, 1));

  const solveInFull = problem.fullSolver(instance);
  const solve = reduction?.solver(kernel);
  const check = (values: Values): Optimum => {
    const { optimum } = solveInFull(values);
    if (solve && !sameOptimum(solve(values), optimum)) throw disagreement("The kernel", solve(values), optimum);
    return optimum;
  };
  given.scenarios?.forEach(({ status, objective }, index) => {
    const optimum = check(known[index]);
    if (optimum.status !== status) throw disagreement("The full solver", optimum.status, status);
    requireSameObjective("The full solver", optimum.objective, objective ?? null);
  });
  const deadline = performance.now() + CHECKING * sizes.batchMilliseconds;
  for (const [index, values] of (isRedrawn ? scenarios : []).entries()) {
    if (index < FEWEST_CHECKS || performance.now() < deadline) check(values);
  }

  if (!reduction || !solve) return { ...found, full: race([solveInFull], scenarios, sizes)[0], kernel: null };
  const [full, onKernel] = race([solveInFull, solve], scenarios, sizes);
  return { ...found, full, kernel: { size: reduction.size(kernel), build, solve: onKernel } };
}
