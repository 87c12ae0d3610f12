import { breakEven } from "../../core/analysis/break-even.js";
import type { Solvers } from "../../core/analysis/solvers.js";
import { Variations } from "../../core/analysis/variations.js";
import { otherVersion, readDownload } from "../../core/library/download-file.js";
import type { Solution } from "../../core/model/optimum.js";
import { type Answerer, readsVersion, reductionOf } from "../../core/model/problem.js";
import type { Values } from "../../core/model/values.js";
import { openInstance } from "../model/contents.js";

export interface Trial extends Solution {
  /** The kernel's solve alone, without listing its items. */
  readonly milliseconds: number;
}

let solvers: Solvers;
let table: Answerer<unknown, unknown> | undefined;

const TASKS = {
  open(files: { instance: Uint8Array; kernel: Uint8Array }): void {
    const { problem, instance } = openInstance(files.instance);
    const { kernel, reductionVersion } = readDownload(files.kernel, "kernel");
    const reduction = reductionOf(problem);
    if (!reduction || !readsVersion(reduction, reductionVersion))
      throw otherVersion("kernel", "is newer than this page, which needs reloading");
    solvers = { problem, instance, solve: reduction.solver(kernel), list: reduction.lifter(kernel, instance) };
    table = problem.inquiry?.onKernel(kernel, instance);
  },

  solve({ values, ends }: { values: Values; ends: { from: number; to: number } | null }): Trial {
    const start = performance.now();
    const route = ends && (table?.answer(values, { kind: "route", ...ends }) as Solution | undefined);
    const optimum = route?.optimum ?? solvers.solve(values);
    const milliseconds = performance.now() - start;
    return { optimum, listing: (route ?? solvers.list(values)).listing, milliseconds };
  },

  breakEvens({ values, unknowns }: { values: Values; unknowns: readonly number[] }): Map<number, number | null> {
    const variations = new Variations(solvers, { values, optimum: solvers.solve(values) }, unknowns);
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
