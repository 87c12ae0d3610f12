import type { Goal, ProblemInput, UnknownInput } from "./input.js";
import type { ChosenItems, ItemTable } from "./items.js";
import type { Optimum, Solution, Solved } from "./optimum.js";
import type { Presentation } from "./presentation.js";
import type { Place } from "./refusal.js";
import type { Scenario } from "./scenario.js";
import type { Sources } from "./sources.js";
import type { Instance } from "./unknowns.js";
import type { Values } from "./values.js";

/**
 * All that the rest of Foresolve knows of a problem.
 *
 * - `Input` is what a user registers, and `Data` the same in flat arrays.
 * - `Kernel` is what is left of it once all that is certain has been reduced.
 * - `Listing` is a solution's items, by their numbers in `Data`.
 *
 * The last three are plain data that `pack` can write. `Data` and `Listing` are stored for ever, so a field of
 * theirs never changes its meaning. Solvers are only given values that keep the unknowns' promises, and never
 * write to what they are given: other threads read it too.
 */
export interface Problem<Input = unknown, Data = unknown, Kernel = unknown, Listing = unknown> {
  /** Names it in the log, such as "shortest-path". */
  readonly name: string;
  /** Its field of `ProblemInput`, such as "shortestPath". */
  readonly field: string;
  readonly presentation: Presentation<Data, Listing>;
  /** Where two problems share a field, whether this input is for this one. */
  accepts?(input: Input): boolean;
  /** Reads and checks the input. */
  define(input: Input, sources: Sources): Promise<Definition<Data>>;
  items(data: Data): ItemTable[];
  size(data: Data): Size;
  traits(data: Data): Traits;
  readonly reduction: Reduction<Data, Kernel, Listing> | NoKernel;
  /** To be awaited once before `fullSolver`, by a problem whose solver has to be loaded. */
  load?(): Promise<void>;
  /** The textbook method on the whole instance. It shares no logic with the reduction, and so can check it. */
  fullSolver(instance: Instance<Data>): (values: Values) => Solution<Listing>;
  /**
   * The objective that the listed items reach under these values; null where they are no feasible solution. Amounts
   * that a solver rounded may pass a limit by the promised 1e-9, but `strictly` only by their last digits.
   */
  appraise(instance: Instance<Data>, values: Values, listing: Listing, strictly?: boolean): number | null;
  /** The items that make up a solution, for telling two solutions apart. */
  chosen(listing: Listing): ChosenItems;
  /**
   * The listing that some items make, for `appraise`; null where they make none. Where they are the chosen items of an
   * `earlier` listing, in another revision's numbers, they keep its amounts.
   */
  listingOf?(data: Data, items: Int32Array, earlier?: Listing): Listing | null;
  /** Where a failure may also help, the only ones that can hurt, if that is known. It shortens a search for the worst. */
  readonly hurtBy?: "chosen" | "nothing";
  /** The value at which an unknown starts or ceases to count, where the problem's traits do not tell how to find it. */
  breakEven?(
    instance: Instance<Data>,
    values: Values,
    unknown: number,
    list: (values: Values) => Solution<Listing>,
  ): number | null;
  /**
   * For a problem whose plans can be kept to. Of the solutions that hold every pin, it gives one with the most pairs,
   * then the best weight after the penalties, and then the most edges of the plan. Its objective leaves the penalties
   * out. Making one takes a full solve, and each call much less. It rests on no promise.
   */
  replanner?(instance: Instance<Data>): (values: Values, replanning: Replanning) => Solution<Listing>;
  /** For a solution too large to list, which is read a piece at a time instead. */
  readonly inquiry?: Inquiry<Data, Kernel>;
}

export type { ChosenItems, Instance };

export interface Replanning {
  /** Edges, which need be neither available nor a solution. */
  readonly plan: Int32Array;
  /** Charged for each edge of the plan that a solution lacks. One below 0 is refused. */
  readonly movePenalty: number;
  /** Edges. Where they cannot all hold, one of them is refused by its key. */
  readonly pin: Int32Array;
}

export interface Definition<Data> {
  readonly data: Data;
  /** Where the input lists a weighted item, for a refusal to point at. */
  placeOf?(item: number): Place;
}

export interface Size {
  readonly vertices: number | null;
  readonly items: number;
}

/** What lets best cases, recommendations and the like be written once for all problems. */
export interface Traits {
  readonly goal: Goal;
  /**
   * Which end of the range of an edge's or an element's weight is the better one. Being available always is, and so is
   * more of any other quantity. Null where none of that need hold.
   */
  readonly favourable: "low" | "high" | null;
  /**
   * How the objective comes about: as the weight of a "path" or of a "basis" (a forest is one), as a "flow" that
   * capacities limit, as a "count" of items, or in some "other" way. With "none" there is no single objective.
   */
  readonly objective: "path" | "basis" | "flow" | "count" | "other" | "none";
}

export interface Reduction<Data = unknown, Kernel = unknown, Listing = unknown> {
  /** Raised whenever `Kernel` changes its form or meaning, so that stored kernels are built again. */
  readonly version: number;
  /** Where kernels of earlier versions can still be used, the first of those. */
  readonly oldestVersion?: number;
  /** The same instance and 32-bit seed always give the same kernel. */
  reduce(instance: Instance<Data>, seed: number): Kernel;
  size(kernel: Kernel): Size;
  /** A proven bound on the chance that one answer is wrong: at most 1e-9, and 0 where no chance is used. */
  errorBound(kernel: Kernel): number;
  /**
   * Why solving on this kernel would take longer than solving in full, in plain words; null where it would not. Sizes
   * alone decide it, never a clock, so that replicas agree. A kernel without this is always used.
   */
  slowerThanFull?(kernel: Kernel, instance: Instance<Data>): string | null;
  /** Each call touches the kernel and the values only, and reuses the solver's scratch space. */
  solver(kernel: Kernel): (values: Values) => Optimum;
  /** Lists an optimum's items as registered. Its objective is added up from them, so it checks the solver's. */
  lifter(kernel: Kernel, instance: Instance<Data>): (values: Values) => Solution<Listing>;
  /** The kernel as the paper has it; null where it has no such form. */
  export(kernel: Kernel, instance: Instance<Data>): ReducedInstance | null;
  /** Without this, a scenario that the kernel did not foresee is solved by `fullSolver`. */
  readonly surprises?: SurpriseWay<Data, Kernel, Listing>;
}

/** A faster way than the textbook's for surprises and broken promises. It is as exact. */
export interface SurpriseWay<Data = unknown, Kernel = unknown, Listing = unknown, Index = unknown> {
  /** Plain data that is worth building only once there are surprises, and so is no part of the kernel. */
  index?(kernel: Kernel, instance: Instance<Data>): Index;
  /** `index` may take as long as a kernel's build, or give null while that runs elsewhere. Call it only at need. */
  solver(kernel: Kernel, instance: Instance<Data>, index: () => Index | null): SurpriseSolver<Listing>;
}

/** Each gives null where solving in full is the better way. No result depends on what was solved before. */
export interface SurpriseSolver<Listing = unknown> {
  list(scenario: Scenario): (Solution<Listing> & Solved) | null;
  /** Where the optimum alone is found sooner. */
  solve?(scenario: Scenario): Solved | null;
  /** For a problem with an `inquiry`. */
  answer?(scenario: Scenario, question: unknown): unknown;
}

export interface NoKernel {
  /** Why the problem is always solved in full, in plain words. */
  readonly notApplicable: string;
}

/** Under every reveal, this instance's optimum plus `offset` is the original's. */
export interface ReducedInstance {
  readonly problem: ProblemInput;
  readonly unknowns: readonly UnknownInput[];
  readonly offset: number;
}

/** Questions and answers are plain data. Both ways give equally good answers, and may remember earlier work. */
export interface Inquiry<Data = unknown, Kernel = unknown, Question = unknown, Answer = unknown> {
  onKernel(kernel: Kernel, instance: Instance<Data>): Answerer<Question, Answer>;
  inFull(instance: Instance<Data>): Answerer<Question, Answer>;
  /** Puts the same questions both ways, and says where the answers differ; null where they agree. */
  crossCheck(
    data: Data,
    values: Values,
    onKernel: Answerer<Question, Answer>,
    inFull: Answerer<Question, Answer>,
  ): string | null;
}

export interface Answerer<Question, Answer> {
  answer(values: Values, question: Question): Answer;
}

export function reductionOf<Data, Kernel, Listing>(problem: {
  readonly reduction: Reduction<Data, Kernel, Listing> | NoKernel;
}): Reduction<Data, Kernel, Listing> | null {
  return "notApplicable" in problem.reduction ? null : problem.reduction;
}

/** Whether a kernel that was stored under this version can be used. */
export function readsVersion({ version, oldestVersion = version }: Reduction, stored: number | null): boolean {
  return stored !== null && oldestVersion <= stored && stored <= version;
}
