import { breakEven } from "../../core/analysis/break-even.js";
import { Variations } from "../../core/analysis/variations.js";
import { otherVersion, readDownload } from "../../core/library/download-file.js";
import type { Solution } from "../../core/model/optimum.js";
import { readsVersion, reductionOf } from "../../core/model/problem.js";
import { isForeseen, type Scenario } from "../../core/model/scenario.js";
import { Solver } from "../../core/solver.js";
import { openInstance } from "../model/contents.js";

export interface Trial extends Solution {
  readonly method: string;
  /** On a kernel, the solve alone, without listing its items. */
  readonly milliseconds: number;
}

let solver: Solver;

const isOnKernel = (scenario: Scenario): boolean =>
  solver.kernel !== null && isForeseen(solver.instance.unknowns, scenario);

const TASKS = {
  open(files: { instance: Uint8Array; kernel: Uint8Array | null }): void {
    const { problem, instance } = openInstance(files.instance);
    const read = files.kernel && readDownload(files.kernel, "kernel");
    const reduction = reductionOf(problem);
    if (read && !(reduction && readsVersion(reduction, read.reductionVersion)))
      throw otherVersion("kernel", "is newer than this page, which needs reloading");
    // An index for surprises takes seconds to build, and the few that are tried by hand are solved sooner in full.
    solver = new Solver(problem, instance, read?.kernel ?? null, () => null);
  },

  solve({ scenario, ends }: { scenario: Scenario; ends: { from: number; to: number } | null }): Trial {
    const start = performance.now();
    const isQuick = isOnKernel(scenario);
    if (ends) {
      const { optimum, listing } = solver.answer(scenario, { kind: "route", ...ends }) as Solution;
      return { optimum, listing, method: isQuick ? "KERNEL" : "", milliseconds: performance.now() - start };
    }
    const solved = isQuick ? solver.solve(scenario) : solver.list(scenario);
    const milliseconds = performance.now() - start;
    const { listing } = "listing" in solved ? (solved as Solution) : solver.list(scenario);
    return { optimum: solved.optimum, method: solved.method, listing, milliseconds };
  },

  /** None where each would take several solves of the whole instance. */
  breakEvens({ scenario, unknowns }: { scenario: Scenario; unknowns: readonly number[] }): Map<number, number | null> {
    if (!isOnKernel(scenario) || solver.problem.inquiry) return new Map();
    const baseline = { values: scenario.values, optimum: solver.solve(scenario).optimum };
    const variations = new Variations(solver.varying(scenario), baseline, unknowns);
    return new Map(unknowns.map((unknown) => [unknown, breakEven(variations, unknown)]));
  },
};

export type Tasks = typeof TASKS;

self.onmessage = ({
  data: { task, input },
  ports: [port],
}: MessageEvent<{ task: keyof Tasks; input: never }>): void => {
  try {
    port.postMessage({ output: TASKS[task](input) });
  } catch (error) {
    port.postMessage({ fault: (error as Error).message });
  }
};
