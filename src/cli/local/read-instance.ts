import { type Instance, instanceOf } from "../../core/library/instance.js";
import { defineInstance } from "../../core/model/declaring/define-instance.js";
import { problemFor } from "../../core/problems/problems.js";
import { fileSources } from "../../formats/file-sources.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import { readUnknowns } from "../../formats/unknowns-table.js";
import type { ProblemFlags } from "../flags/options.js";
import { problemInput } from "../flags/problem-input.js";
import { unknownsFile } from "../flags/read-file.js";
import { withProgress } from "../output/progress.js";
import type { Shown } from "../output/solution-text.js";

export function readInstance(flags: ProblemFlags, report: ReadingReport): Promise<Instance<Shown>> {
  return withProgress("Reading", async (tell) => {
    const input = await problemInput(flags, report);
    const problem = problemFor(input);
    const file = await unknownsFile(flags);
    report.onProgress = tell;
    const instance = await defineInstance(
      problem,
      input[problem.field],
      file ? (tables) => readUnknowns(file, tables, undefined, report) : [],
      fileSources(undefined, report),
    );
    return instanceOf<Shown>({ problem, ...instance, geometry: report.geometry });
  });
}
