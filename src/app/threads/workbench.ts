import { LRUCache } from "lru-cache";
import type { Optimum, Solution } from "../../core/model/optimum.js";
import { unpack } from "../../core/model/pack.js";
import { type Answerer, type Instance, type Problem, type Reduction, reductionOf } from "../../core/model/problem.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import type { Values } from "../../core/model/values.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Blob } from "../../store/blobs.js";

/** An instance as a thread is handed it, in shared memory. A task is given only the parts that it needs. */
export interface Materials {
  readonly problem: string;
  readonly unknowns: Blob;
  readonly data: Blob | null;
  readonly kernel: Blob | null;
}

/** Few, since each keeps its materials alive after the server's cache has let them go. */
const workbenches = new LRUCache<string, Workbench>({ max: 4 });

export function workbenchFor(materials: Materials): Workbench {
  const key = [materials.problem, materials.unknowns.sha256, materials.data?.sha256, materials.kernel?.sha256].join();
  const workbench = workbenches.get(key) ?? new Workbench(materials);
  workbenches.set(key, workbench);
  return workbench;
}

/** One instance's solvers in one thread, each made when it is first wanted and kept with its scratch space. */
export class Workbench {
  readonly problem: Problem;
  readonly unknowns: Unknowns;
  readonly instance: Instance;
  readonly kernel: unknown;
  #solver?: (values: Values) => Optimum;
  #lifter?: (values: Values) => Solution;
  #fullSolver?: (values: Values) => Solution;
  #answerer?: Answerer<unknown, unknown>;

  constructor({ problem, unknowns, data, kernel }: Materials) {
    this.problem = problemNamed(problem);
    this.unknowns = unpack(unknowns.content);
    this.instance = { data: data && unpack(data.content), unknowns: this.unknowns };
    this.kernel = kernel && unpack(kernel.content);
  }

  get reduction(): Reduction {
    const reduction = reductionOf(this.problem);
    if (!reduction) throw new Error(`The problem "${this.problem.name}" has no reduction`);
    return reduction;
  }

  /** Awaited before anything is solved in full. */
  async ready(): Promise<this> {
    await this.problem.load?.();
    return this;
  }

  /** On the kernel where there is one, as are `list` and `answer`. */
  solve(values: Values): Optimum {
    if (!this.kernel) return this.listInFull(values).optimum;
    this.#solver ??= this.reduction.solver(this.kernel);
    return this.#solver(values);
  }

  list(values: Values): Solution {
    if (!this.kernel) return this.listInFull(values);
    this.#lifter ??= this.reduction.lifter(this.kernel, this.instance);
    return this.#lifter(values);
  }

  listInFull(values: Values): Solution {
    this.#fullSolver ??= this.problem.fullSolver(this.instance);
    return this.#fullSolver(values);
  }

  answer(values: Values, question: unknown): unknown {
    const { inquiry } = this.problem;
    if (!inquiry) throw new Error(`The problem "${this.problem.name}" takes no questions`);
    this.#answerer ??= this.kernel ? inquiry.onKernel(this.kernel, this.instance) : inquiry.inFull(this.instance);
    return this.#answerer.answer(values, question);
  }
}
