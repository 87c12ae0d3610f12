import type { Solvers } from "./analysis/solvers.js";
import type { Optimum, Solution, Solved } from "./model/optimum.js";
import {
  type Answerer,
  type Instance,
  type Problem,
  type Reduction,
  reductionOf,
  type SurpriseSolver,
} from "./model/problem.js";
import { denseValues, isForeseen, loosen, type Scenario, type Surprise, widen } from "./model/scenario.js";
import type { Values } from "./model/values.js";

export type { Solved };

/** What solves one widened instance in full, each part made when it is first wanted. */
interface FullSolvers {
  readonly instance: Instance;
  /** Null for the instance as it was declared. */
  readonly surprises: readonly Surprise[] | null;
  list?: (values: Values) => Solution;
  answerer?: Answerer<unknown, unknown>;
}

/**
 * Picks the way for each scenario: the kernel where there is one and it foresaw the scenario, else the problem's
 * way for surprises, and else the whole instance. The instance's data may be null as long as only foreseen optima are
 * asked for. It keeps its scratch space, and `problem.load` must have been awaited before anything is solved in full.
 */
export class Solver {
  readonly problem: Problem;
  readonly instance: Instance;
  /** Null where there is none to use. */
  readonly kernel: unknown;
  readonly #declared: FullSolvers;
  #lastWidened?: FullSolvers;
  #solveKernel?: (values: Values) => Optimum;
  #liftKernel?: (values: Values) => Solution;
  #kernelAnswerer?: Answerer<unknown, unknown>;
  #surpriseSolver?: SurpriseSolver | null;
  readonly #index: () => unknown;

  /** `index` gives what `buildIndex` does, or null while that is not at hand. By default it is built at first need. */
  constructor(problem: Problem, instance: Instance, kernel: unknown = null, index?: () => unknown) {
    let built: unknown;
    this.#index = index ?? (() => (built ??= this.buildIndex()));
    this.problem = problem;
    this.instance = instance;
    this.kernel = kernel;
    this.#declared = { instance, surprises: null };
  }

  solve(scenario: Scenario): Solved {
    if (this.#isCovered(scenario)) return { optimum: this.#onKernel(scenario.values), method: "KERNEL" };
    const fast = this.#surprises;
    const solved = fast?.solve ? fast.solve(scenario) : fast?.list(scenario);
    return { optimum: (solved ?? this.listInFull(scenario)).optimum, method: solved?.method ?? "FULL" };
  }

  list(scenario: Scenario): Solution & Solved {
    if (!this.#isCovered(scenario)) {
      return this.#surprises?.list(scenario) ?? { ...this.listInFull(scenario), method: "FULL" };
    }
    this.#liftKernel ??= this.#reduction.lifter(this.kernel, this.instance);
    const { optimum, listing } = this.#liftKernel(scenario.values);
    return { optimum, listing, method: "KERNEL" };
  }

  listInFull(scenario: Scenario): Solution {
    const full = this.#fullSolversFor(scenario);
    full.list ??= this.problem.fullSolver(full.instance);
    return full.list(denseValues(scenario));
  }

  /** Puts a question to the problem's `inquiry`. */
  answer(scenario: Scenario, question: unknown): unknown {
    if (!this.#isCovered(scenario)) {
      return this.#surprises?.answer?.(scenario, question) ?? this.answerInFull(scenario, question);
    }
    this.#kernelAnswerer ??= this.#inquiry.onKernel(this.kernel, this.instance);
    return this.#kernelAnswerer.answer(scenario.values, question);
  }

  answerInFull(scenario: Scenario, question: unknown): unknown {
    const full = this.#fullSolversFor(scenario);
    full.answerer ??= this.#inquiry.inFull(full.instance);
    return full.answerer.answer(denseValues(scenario), question);
  }

  /** The objective that the listed items reach; null where they are no feasible solution. */
  appraise(scenario: Scenario, listing: unknown): number | null {
    return this.problem.appraise(this.#fullSolversFor(scenario).instance, denseValues(scenario), listing);
  }

  /** For analyses, which vary a scenario's values and leave its surprises as they are. They take its `denseValues`. */
  varying(scenario: Scenario): Solvers {
    const { surprises } = scenario;
    const { count } = this.instance.unknowns;
    const scenarioOf = (dense: Values): Scenario => ({
      values: surprises.length > 0 ? dense.subarray(0, count) : dense,
      surprises,
    });
    return {
      problem: this.problem,
      instance: widen(this.problem, this.instance, scenario),
      solve: (values) => this.solve(scenarioOf(values)).optimum,
      list: (values) => {
        const { optimum, listing } = this.list(scenarioOf(values));
        return { optimum, listing };
      },
    };
  }

  /** What surprises are solved with, as plain data that threads can share. Null where they need none. */
  buildIndex(): unknown {
    return this.#reduction.surprises?.index?.(this.kernel, this.instance) ?? null;
  }

  get #surprises(): SurpriseSolver | null {
    if (this.kernel === null) return null;
    this.#surpriseSolver ??= this.#reduction.surprises?.solver(this.kernel, this.instance, this.#index);
    return this.#surpriseSolver ?? null;
  }

  get #reduction(): Reduction {
    return reductionOf(this.problem) as Reduction;
  }

  get #inquiry(): NonNullable<Problem["inquiry"]> {
    if (!this.problem.inquiry) throw new Error(`The problem "${this.problem.name}" takes no questions`);
    return this.problem.inquiry;
  }

  #isCovered(scenario: Scenario): boolean {
    return this.kernel !== null && isForeseen(this.instance.unknowns, scenario);
  }

  #onKernel(values: Values): Optimum {
    this.#solveKernel ??= this.#reduction.solver(this.kernel);
    return this.#solveKernel(values);
  }

  /** An instantiation's surprises last, so the solvers for the last ones are kept. */
  #fullSolversFor(scenario: Scenario): FullSolvers {
    if (isForeseen(this.instance.unknowns, scenario)) return this.#declared;
    const { surprises } = scenario;
    if (this.#lastWidened?.surprises && sameItems(this.#lastWidened.surprises, surprises)) return this.#lastWidened;
    const { data, unknowns } = widen(this.problem, this.instance, scenario);
    this.#lastWidened = { instance: { data, unknowns: loosen(unknowns, this.problem.items(data)) }, surprises };
    return this.#lastWidened;
  }
}

function sameItems(some: readonly Surprise[], others: readonly Surprise[]): boolean {
  if (some.length !== others.length) return false;
  return some.every(({ kind, item }, at) => kind === others[at].kind && item === others[at].item);
}
