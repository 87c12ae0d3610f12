import { type LatLon, type Nearest, nearestTo } from "../maps/nearest.js";
import type { Problem, Size } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { withoutSurprises } from "../model/scenario.js";
import { Solver } from "../solver.js";
import { type Contingency, type ContingencyOptions, contingenciesOf } from "./contingencies.js";
import type { Contents } from "./download-file.js";
import { mapOf } from "./instance-map.js";
import { type Kernel, kernelOf } from "./kernel.js";
import { Presenter } from "./presenter.js";
import type { Solution } from "./problem-types.js";
import { readValues, type Values } from "./read-values.js";
import { describeUnknowns, type Unknown } from "./unknown.js";

/** A problem with its data and its unknowns. It never changes. */
export interface Instance<Solved = Solution> {
  readonly size: Size;
  unknowns(): Unknown[];
  /** What lies at a position. Null without longitudes and latitudes. */
  nearest(position: LatLon): Nearest | null;
  /** Does, once, all the work that the unknowns cannot affect. Refused for a problem that has no kernel. */
  reduce(options?: { seed?: number }): Kernel<Solved>;
  /** Solves the whole instance by the textbook method, which shares no logic with the kernel. */
  solve(values?: Values): Solved;
  /** The worst sets of keys that fail together, worst first. A kernel finds them far sooner. */
  contingencies(values?: Values, options?: ContingencyOptions): Contingency<Solved>[];
}

const CONTENTS = new WeakMap<object, Contents>();

export async function instanceOf<Solved>(contents: Contents): Promise<Instance<Solved>> {
  const { problem, data, unknowns } = contents;
  await problem.load?.();
  const whole = { data, unknowns };
  const map = mapOf(contents);
  const presenter = new Presenter(whole, "FULL", map, () => problem.inquiry?.inFull(whole));
  let solver: ReturnType<Problem["fullSolver"]> | undefined;
  const instance: Instance<Solved> = {
    size: problem.size(data),
    unknowns: () => describeUnknowns(unknowns),
    nearest: (position) => map && nearestTo(map.graph, map.lines(), { ...position }),
    reduce({ seed = 0 } = {}) {
      const { reduction } = problem;
      if ("notApplicable" in reduction) throw badInput(reduction.notApplicable);
      return kernelOf(contents, reduction, reduction.reduce(whole, seed >>> 0));
    },
    solve(given = {}) {
      const values = readValues(given, unknowns);
      solver ??= problem.fullSolver(whole);
      return presenter.present(problem.presentation, solver(values), values) as Solved;
    },
    contingencies(given = {}, options = {}) {
      const values = readValues(given, unknowns);
      const solvers = new Solver(problem, whole).varying(withoutSurprises(values));
      return contingenciesOf({ solvers, declared: unknowns, presenter }, values, options);
    },
  };
  CONTENTS.set(instance, contents);
  return instance;
}

/** The flat arrays behind an instance, for this package's own use: their form is no promise to users. */
export function contentsOf(instance: Instance<unknown>): Contents {
  const contents = CONTENTS.get(instance);
  if (!contents) throw badInput("an instance comes from `define` or `loadInstance`, and has to be awaited");
  return contents;
}
