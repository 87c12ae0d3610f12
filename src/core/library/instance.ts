import type { LatLon } from "../maps/globe.js";
import { namedRoad } from "../maps/named-road.js";
import type { Nearest } from "../maps/nearest.js";
import type { Edge } from "../model/presentation.js";
import type { Size } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { Solver } from "../solver.js";
import { type Contingency, type ContingencyOptions, contingenciesOf } from "./contingencies.js";
import type { Contents } from "./download-file.js";
import { mapOf } from "./instance-map.js";
import { type Kernel, kernelOf } from "./kernel.js";
import { Presenter } from "./presenter.js";
import type { Solution } from "./problem-types.js";
import { type SolveOptions, ValueReader, type Values } from "./read-values.js";
import { type ReplanOptions, replanned } from "./replan.js";
import { describeUnknowns, type Unknown } from "./unknown.js";

/** A problem with its data and its unknowns. It never changes. */
export interface Instance<Solved = Solution> {
  readonly size: Size;
  unknowns(): Unknown[];
  /** What lies at a position. Null without longitudes and latitudes. */
  nearest(position: LatLon): Nearest | null;
  /** The edges of a map that have this name, at their listed weights. */
  road(name: string): Edge[];
  /** Does, once, all the work that the unknowns cannot affect. Refused for a problem that has no kernel. */
  reduce(options?: { seed?: number }): Kernel<Solved>;
  /** Solves the whole instance by the textbook method, which shares no logic with the kernel. */
  solve(values?: Values, options?: SolveOptions): Solved;
  /** The worst sets of keys that fail together, worst first. A kernel finds them far sooner. */
  contingencies(values?: Values, options?: ContingencyOptions & SolveOptions): Contingency<Solved>[];
  /**
   * For a bipartite matching or an assignment. Of the solutions that hold every pin: the most pairs, then the best
   * weight after the penalties, and then the most edges of the plan.
   */
  replan(values: Values, options: ReplanOptions & SolveOptions): Solved;
}

const CONTENTS = new WeakMap<object, Contents>();

export async function instanceOf<Solved>(contents: Contents): Promise<Instance<Solved>> {
  const { problem, data, unknowns } = contents;
  await problem.load?.();
  const whole = { data, unknowns };
  const map = mapOf(contents);
  const solver = new Solver(problem, whole);
  const presenter = new Presenter(solver, map);
  let reader: ValueReader | undefined;
  const read: ValueReader["read"] = (given, options) => {
    reader ??= new ValueReader(unknowns, problem.items(data));
    return reader.read(given, options);
  };
  const instance: Instance<Solved> = {
    size: problem.size(data),
    unknowns: () => describeUnknowns(unknowns),
    nearest: (position) => map?.nearest(position) ?? null,
    road(name) {
      const { length, at } = namedRoad(problem.items(data), name);
      return Array.from({ length }, (_, index) => at(index));
    },
    reduce({ seed = 0 } = {}) {
      const { reduction } = problem;
      if ("notApplicable" in reduction) throw badInput(reduction.notApplicable);
      return kernelOf(contents, reduction, reduction.reduce(whole, seed >>> 0));
    },
    solve: (given = {}, options = {}) => presenter.list(read(given, options)) as Solved,
    contingencies: (given = {}, options = {}) => contingenciesOf(solver, presenter, read(given, options), options),
    replan: (given, options) => replanned(solver, presenter, read(given, { ...options }), { ...options }) as Solved,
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
