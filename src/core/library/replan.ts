import { findPlanItems, replan } from "../analysis/plans.js";
import { badInput } from "../model/refusal.js";
import type { Scenario } from "../model/scenario.js";
import type { Solver } from "../solver.js";
import type { Presenter } from "./presenter.js";

export interface ReplanOptions {
  /** The keys of the edges that people are acting on. They need not be a solution any more. */
  readonly plan: readonly string[];
  /** Charged for each edge of the plan that a solution lacks; by default 0. The objective leaves it out. */
  readonly movePenalty?: number;
  /** The keys of edges that the solution must hold. */
  readonly pin?: readonly string[];
}

export function replanned(solver: Solver, presenter: Presenter, scenario: Scenario, options: ReplanOptions): object {
  const { problem, instance } = solver;
  const { plan, movePenalty = 0, pin = [] } = options;
  if (!problem.replanner) throw badInput("only a bipartite matching or an assignment can be replanned");
  if (typeof movePenalty !== "number") throw badInput("`movePenalty` is a number");
  const edgesOf = (keys: readonly string[], field: string): Int32Array => {
    if (!(Array.isArray(keys) && keys.every((key) => typeof key === "string"))) {
      throw badInput(`\`${field}\` is a list of edges' keys`);
    }
    return findPlanItems(problem.items(instance.data), [...new Set(keys)], field).items;
  };
  const solution = replan(solver, scenario, { plan: edgesOf(plan, "plan"), movePenalty, pin: edgesOf(pin, "pin") });
  return presenter.show(solution, "FULL", scenario);
}
