import { worstFailures } from "../analysis/contingencies/contingency-search.js";
import { failureKeys, valuesWithout } from "../analysis/contingencies/failure-keys.js";
import { badInput } from "../model/refusal.js";
import { denseValues, type Scenario } from "../model/scenario.js";
import type { Solver } from "../solver.js";
import type { Presenter } from "./presenter.js";
import type { Solution } from "./problem-types.js";

export interface ContingencyOptions {
  /** How many keys fail together, from 1 to 3; by default 1. */
  readonly size?: number;
  /** Unknowns and groups; by default every unknown that is available and can fail. */
  readonly among?: readonly string[];
  /** How many sets to give; by default 20. */
  readonly first?: number;
}

export interface Contingency<Solved = Solution> {
  readonly keys: string[];
  /** Its items are listed when it is first read. */
  readonly solution: Solved;
}

export function contingenciesOf<Solved>(
  solver: Solver,
  presenter: Presenter,
  scenario: Scenario,
  { size = 1, among, first = 20 }: ContingencyOptions,
): Contingency<Solved>[] {
  const declared = solver.instance.unknowns;
  if (solver.problem.inquiry) throw badInput("contingencies are ranked by one objective, and a route table has none");
  if (among != null && !(Array.isArray(among) && among.every((key) => typeof key === "string"))) {
    throw badInput("`among` is a list of keys");
  }
  const [solvers, values] = [solver.varying(scenario), denseValues(scenario)];
  const keys = failureKeys(declared, values, among);
  return worstFailures(solvers, { values, keys, size, first, mostSolves: Infinity }).map((set) => {
    const failed = set.keys.map((key) => keys[key]);
    let solution: Solved | undefined;
    return {
      keys: failed.map(({ key }) => key),
      get solution() {
        if (solution) return solution;
        const left = valuesWithout(values, failed).subarray(0, declared.count);
        solution = presenter.list({ values: left, surprises: scenario.surprises }) as Solved;
        return solution;
      },
    };
  });
}
