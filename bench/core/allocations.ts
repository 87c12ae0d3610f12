import { Random } from "#dist/core/algorithms/random.js";
import { scenarioValues } from "#dist/core/model/news/resolve-values.js";
import { type Optimum, sameOptimum } from "#dist/core/model/optimum.js";
import { type Reduction, reductionOf } from "#dist/core/model/problem.js";
import type { Unknowns } from "#dist/core/model/unknowns.js";
import type { Values } from "#dist/core/model/values.js";
import { disagreement, requireSameObjective } from "../agreement.js";
import { allocationNamed } from "../cases/allocation-cases.js";
import { type Defined, defineCase } from "../cases/case.js";
import { drawScenarios } from "../cases/scenarios.js";
import { type Finding, figure, note } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { timed } from "../timing.js";
import { highsSolver } from "./highs-peer.js";

const HIGHS_SECONDS = 10;
/** HiGHS's own tolerances are looser than ours. */
const HIGHS_TOLERANCE = 1e-6;

/** Times the warm start or kernel beside the full solver, and that beside HiGHS, at the case's own unknowns. */
export async function measureAllocation(subject: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const given = allocationNamed(subject, settings);
  const defined = await defineCase(given);
  const { problem, instance } = defined;
  const reduction = reductionOf(problem) as Reduction;
  const solve = reduction.solver(reduction.reduce(instance, 1));
  const list = problem.fullSolver(instance);
  const solveInFull = (values: Values): Optimum => list(values).optimum;
  for (const { values, objective = null } of given.scenarios ?? []) {
    requireSameObjective("The kernel", solve(scenarioValues(values, instance.unknowns)).objective, objective);
  }
  const redrawn = drawScenarios(instance.unknowns);
  const [all, full] = meanTimes(solve, solveInFull, redrawn, sizes);
  const three = meanTimes(solve, solveInFull, threeChanged(instance.unknowns, redrawn), sizes);
  return [
    figure("allRedrawn", subject, all, full),
    figure("threeChanged", subject, ...three),
    await besideHighs(subject, defined, sizes),
  ];
}

/** The defaults, but for three unknowns that take other values. */
function threeChanged({ defaults, count }: Unknowns, redrawn: readonly Values[]): Values[] {
  const random = new Random(3);
  return redrawn.map(() => {
    const values = defaults.slice();
    for (let changed = 0; changed < Math.min(3, count); ) {
      const unknown = random.below(count);
      if (values[unknown] !== defaults[unknown]) continue;
      values[unknown] = redrawn[random.below(redrawn.length)][unknown];
      if (values[unknown] !== defaults[unknown]) changed++;
    }
    return values;
  });
}

/**
 * A repair's time depends much on the values, so these are means, not medians. The two take turns, and each goes on
 * through the scenarios; the answers of the full solver are held against the kernel's.
 */
function meanTimes(
  solve: (values: Values) => Optimum,
  solveInFull: (values: Values) => Optimum,
  scenarios: readonly Values[],
  { batches, batchMilliseconds }: Sizes,
): [kernel: number, full: number] {
  const runs = [solve, solveInFull].map((call) => ({ call, next: 0, calls: 0, spent: 0, size: 1 }));
  for (let turn = -batches; turn < 2 * batches; turn++) {
    for (const run of runs) {
      const started = performance.now();
      let calls = 0;
      for (; calls === 0 || performance.now() - started < 4 * batchMilliseconds; calls += run.size) {
        for (let at = 0; at < run.size; at++) run.call(scenarios[run.next++ % scenarios.length]);
      }
      const spent = performance.now() - started;
      run.size = Math.ceil(calls / 20);
      if (turn < 0) continue;
      run.calls += calls;
      run.spent += spent;
    }
    if (turn >= 0) continue;
    const values = scenarios[turn + batches];
    if (!sameOptimum(solve(values), solveInFull(values)))
      throw disagreement("The kernel", solve(values), solveInFull(values));
  }
  return [runs[0].spent / runs[0].calls, runs[1].spent / runs[1].calls];
}

/** The best of 20 solves under the defaults, or of fewer where they are slow. */
async function besideHighs(subject: string, defined: Defined, { batchMilliseconds }: Sizes): Promise<Finding> {
  const { problem, instance } = defined;
  const list = problem.fullSolver(instance);
  const fastest = async <Result>(work: () => Result): Promise<[number, Result]> => {
    let best = await timed(work);
    for (let turn = 1; turn < 20 && turn * best[0] < 100 * batchMilliseconds; turn++) {
      const again = await timed(work);
      if (again[0] < best[0]) best = again;
    }
    return best;
  };
  const [ours, { optimum }] = await fastest(() => list(instance.unknowns.defaults));
  const [theirs, objective] = await fastest(await highsSolver(defined, optimum, HIGHS_SECONDS));
  if (objective === null) return note(`HiGHS had not solved ${subject} after ${HIGHS_SECONDS} s.`);
  const expected = optimum.objective as number;
  if (Math.abs(objective - expected) > HIGHS_TOLERANCE * Math.abs(expected))
    throw disagreement("HiGHS", objective, expected);
  return figure("highs", subject, ours, theirs);
}
