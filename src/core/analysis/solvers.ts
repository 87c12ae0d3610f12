import type { Optimum, Solution } from "../model/optimum.js";
import type { Instance, Problem } from "../model/problem.js";
import type { Values } from "../model/values.js";

/** An instance with its means of solving, on a kernel or in full. They take only values that keep the promises. */
export interface Solvers {
  readonly problem: Problem;
  readonly instance: Instance;
  solve(values: Values): Optimum;
  list(values: Values): Solution;
}
