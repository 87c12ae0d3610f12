import type { UnknownInput } from "../model/input.js";
import type { Reduction, Size } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { withoutSurprises } from "../model/scenario.js";
import { Solver } from "../solver.js";
import { type Contingency, type ContingencyOptions, contingenciesOf } from "./contingencies.js";
import type { Contents } from "./download-file.js";
import { mapOf } from "./instance-map.js";
import { Presenter, presentOptimum } from "./presenter.js";
import type { Optimum, ProblemInput, Solution } from "./problem-types.js";
import { readValues, type Values } from "./read-values.js";
import { describeUnknowns, type Unknown } from "./unknown.js";

/** What is left of an instance once all that is certain has been reduced. */
export interface Kernel<Solved = Solution> {
  readonly size: Size;
  /** A proven bound on the chance that one answer is wrong: at most 1e-9, and 0 where no chance is used. */
  readonly errorBound: number;
  unknowns(): Unknown[];
  /** The optimum under these values, from the kernel alone. */
  solve(values?: Values): Optimum<Solved>;
  /** Likewise, with the solution's items as they were defined. A loaded kernel needs its instance for this. */
  lift(values?: Values): Solved;
  /** The worst sets of keys that fail together, worst first. It too needs the instance. */
  contingencies(values?: Values, options?: ContingencyOptions): Contingency<Solved>[];
  /** The kernel for another solver; null where it has no such form. It too needs the instance. */
  reduced(): ReducedInstance | null;
}

/** Under any values, its optimum plus `offset` is the original's. Unknowns that it leaves out have no effect. */
export interface ReducedInstance {
  readonly problem: ProblemInput;
  readonly unknowns: readonly UnknownInput[];
  readonly offset: number;
}

/** `data` is null where the instance is not at hand. */
export function kernelOf<Solved>(contents: Contents, reduction: Reduction, kernel: unknown): Kernel<Solved> {
  const { problem, data, unknowns } = contents;
  const instance = { data, unknowns };
  const presenter = new Presenter(instance, "KERNEL", mapOf(contents), () =>
    problem.inquiry?.onKernel(kernel, instance),
  );
  let solver: ReturnType<Reduction["solver"]> | undefined;
  let lifter: ReturnType<Reduction["lifter"]> | undefined;

  function needInstance(method: string): void {
    if (data === null) throw badInput(`\`${method}\` needs the instance: load it, and pass it to \`loadKernel\``);
  }

  function lift(given: Values = {}): Solved {
    needInstance("lift");
    const values = readValues(given, unknowns);
    lifter ??= reduction.lifter(kernel, instance);
    return presenter.present(problem.presentation, lifter(values), values) as Solved;
  }

  function solve(given: Values = {}): Optimum<Solved> {
    if (problem.inquiry) return lift(given) as Optimum<Solved>;
    solver ??= reduction.solver(kernel);
    return presentOptimum(problem.presentation, solver(readValues(given, unknowns)), "KERNEL") as Optimum<Solved>;
  }

  function contingencies(given: Values = {}, options: ContingencyOptions = {}): Contingency<Solved>[] {
    needInstance("contingencies");
    const values = readValues(given, unknowns);
    const solvers = new Solver(problem, instance, kernel).varying(withoutSurprises(values));
    return contingenciesOf({ solvers, declared: unknowns, presenter }, values, options);
  }

  function reduced(): ReducedInstance | null {
    needInstance("reduced");
    return reduction.export(kernel, instance) as ReducedInstance | null;
  }

  const [size, errorBound] = [reduction.size(kernel), reduction.errorBound(kernel)];
  return { size, errorBound, unknowns: () => describeUnknowns(unknowns), solve, lift, contingencies, reduced };
}
