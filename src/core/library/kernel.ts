import type { UnknownInput } from "../model/input.js";
import type { Reduction, Size } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { isForeseen } from "../model/scenario.js";
import { Solver } from "../solver.js";
import { type Contingency, type ContingencyOptions, contingenciesOf } from "./contingencies.js";
import type { Contents } from "./download-file.js";
import { mapOf } from "./instance-map.js";
import { Presenter, presentOptimum } from "./presenter.js";
import type { Optimum, ProblemInput, Solution } from "./problem-types.js";
import { type SolveOptions, ValueReader, type Values } from "./read-values.js";
import { type ReplanOptions, replanned } from "./replan.js";
import { describeUnknowns, type Unknown } from "./unknown.js";

/** What is left of an instance once all that is certain has been reduced. */
export interface Kernel<Solved = Solution> {
  readonly size: Size;
  /** A proven bound on the chance that one answer is wrong: at most 1e-9, and 0 where no chance is used. */
  readonly errorBound: number;
  unknowns(): Unknown[];
  /** The optimum under these values, from the kernel alone. Surprises need the instance, and the first may take seconds. */
  solve(values?: Values, options?: SolveOptions): Optimum<Solved>;
  /** Likewise, with the solution's items as they were defined. A loaded kernel needs its instance for this. */
  lift(values?: Values, options?: SolveOptions): Solved;
  /** The worst sets of keys that fail together, worst first. It too needs the instance. */
  contingencies(values?: Values, options?: ContingencyOptions & SolveOptions): Contingency<Solved>[];
  /** As the instance's `replan`, which it needs. */
  replan(values: Values, options: ReplanOptions & SolveOptions): Solved;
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
  const solver = new Solver(problem, instance, kernel);
  const presenter = new Presenter(solver, mapOf(contents));
  const reader = new ValueReader(unknowns, data === null ? null : problem.items(data));

  function needInstance(method: string): void {
    if (data === null) throw badInput(`\`${method}\` needs the instance: load it, and pass it to \`loadKernel\``);
  }

  function lift(given: Values = {}, options: SolveOptions = {}): Solved {
    needInstance("lift");
    return presenter.list(reader.read(given, options)) as Solved;
  }

  function solve(given: Values = {}, options: SolveOptions = {}): Optimum<Solved> {
    if (problem.inquiry) return lift(given, options) as Optimum<Solved>;
    if (options.allowSurprises) needInstance("allowSurprises");
    const scenario = reader.borrow(given, options);
    if (data === null && !isForeseen(unknowns, scenario)) {
      throw badInput("a default breaks its promise, so this needs the instance: load it, and pass it to `loadKernel`");
    }
    return presentOptimum(problem.presentation, solver.solve(scenario)) as Optimum<Solved>;
  }

  function contingencies(given: Values = {}, options: ContingencyOptions & SolveOptions = {}): Contingency<Solved>[] {
    needInstance("contingencies");
    return contingenciesOf(solver, presenter, reader.read(given, options), options);
  }

  function replan(given: Values, options: ReplanOptions & SolveOptions): Solved {
    needInstance("replan");
    return replanned(solver, presenter, reader.read(given, { ...options }), { ...options }) as Solved;
  }

  function reduced(): ReducedInstance | null {
    needInstance("reduced");
    return reduction.export(kernel, instance) as ReducedInstance | null;
  }

  const [size, errorBound] = [reduction.size(kernel), reduction.errorBound(kernel)];
  return { size, errorBound, unknowns: () => describeUnknowns(unknowns), solve, lift, contingencies, replan, reduced };
}
