import { worstFailures } from "../analysis/contingencies/contingency-search.js";
import { failureKeys, valuesWithout } from "../analysis/contingencies/failure-keys.js";
import type { Solvers } from "../analysis/solvers.js";
import { badInput } from "../model/refusal.js";
import type { Unknowns } from "../model/unknowns.js";
import type { Values as ValueArray } from "../model/values.js";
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

/** `declared` are the unknowns without any surprises, which `solvers` and `values` have after them. */
export function contingenciesOf<Solved>(
  { solvers, declared, presenter }: { solvers: Solvers; declared: Unknowns; presenter: Presenter },
  values: ValueArray,
  { size = 1, among, first = 20 }: ContingencyOptions,
): Contingency<Solved>[] {
  const { inquiry, presentation } = solvers.problem;
  if (inquiry) throw badInput("contingencies are ranked by one objective, and a route table has none");
  if (among != null && !(Array.isArray(among) && among.every((key) => typeof key === "string"))) {
    throw badInput("`among` is a list of keys");
  }
  const keys = failureKeys(declared, values, among);
  return worstFailures(solvers, { values, keys, size, first, mostSolves: Infinity }).map((set) => {
    const failed = set.keys.map((key) => keys[key]);
    let solution: Solved | undefined;
    return {
      keys: failed.map(({ key }) => key),
      get solution() {
        if (solution) return solution;
        const left = valuesWithout(values, failed);
        solution = presenter.present(presentation, solvers.list(left), left) as Solved;
        return solution;
      },
    };
  });
}
