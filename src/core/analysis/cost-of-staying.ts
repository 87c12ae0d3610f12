import { LONG_ROUNDING, noiseAmong } from "../algorithms/sum.js";
import type { Values } from "../model/values.js";
import { addsUpWeights, excessOver } from "./compare-items.js";
import type { Solvers } from "./solvers.js";

export interface Switch {
  readonly earlier: unknown;
  /** The present values, with the objective and the listing of their optimum. */
  readonly values: Values;
  readonly objective: number;
  readonly listing: unknown;
}

/** How much worse than the optimum an earlier listing now is; null where it is no solution any more. */
export function costOfStaying(solvers: Solvers, { earlier, values, objective, listing }: Switch): number | null {
  const { problem, instance } = solvers;
  const reached = problem.appraise(instance, values, earlier, true);
  if (reached === null) return null;
  if (addsUpWeights(problem.traits(instance.data))) return excessOver(solvers, values, listing, earlier);
  // No solution beats the optimum, so the distance is the loss whichever way is better.
  const loss = Math.abs(reached - objective);
  if (loss <= noiseAmong([reached, objective], LONG_ROUNDING)) return 0;
  return reached === problem.appraise(instance, values, listing) ? 0 : loss;
}
