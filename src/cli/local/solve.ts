import type { RouteTable, ValueInput } from "../../core/index.js";
import { contentsOf, type Instance } from "../../core/library/instance.js";
import { badInput } from "../../core/model/refusal.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import { readValues } from "../../formats/values-table.js";
import type { OutputFlags, ProblemFlags, ValueFlags } from "../flags/options.js";
import { valuesFile } from "../flags/read-file.js";
import { roadValues } from "../flags/road-values.js";
import { asksForTable, noRouteTable, routeEnds } from "../flags/table-flags.js";
import { withFileNotes } from "../output/file-notes.js";
import { geojsonText, oneRouteNeeded } from "../output/geojson-text.js";
import { print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { writeSolution } from "../output/solution-tables.js";
import { type Shown, solutionLines } from "../output/solution-text.js";
import { readInstance } from "./read-instance.js";

/** For one set of values the full solve is the quicker way, so the kernel is built only on request. */
export async function solve(
  flags: ProblemFlags & ValueFlags & OutputFlags & { kernel?: boolean; places?: string[] },
): Promise<void> {
  if (flags.unknowns === undefined && (flags.set || flags.values !== undefined))
    throw badInput("only an unknown takes a value: list them with --unknowns, for which the table of values will do");
  const solution = await withFileNotes(flags, async (report) => {
    const instance = await readInstance(flags, report);
    const values = [
      ...(flags.set ?? []),
      ...(await roadValues(flags.road, instance)),
      ...(await tableValues(instance, flags, report)),
    ];
    if (flags.strict) report.refuseWarnings();
    const kernel = flags.kernel && (await withProgress("Reducing", () => instance.reduce()));
    // A road need not be declared, as nothing is recorded.
    const options = { allowSurprises: flags.road !== undefined };
    return withProgress("Solving", () =>
      withAnswers(kernel ? kernel.lift(values, options) : instance.solve(values, options), flags),
    );
  });
  if (await writeSolution(solution, flags, flags.places)) return;
  if (flags.geojson) return print(geojsonText(solution));
  await print(flags.json ? JSON.stringify(solution) : solutionLines(solution).join("\n"));
}

async function tableValues(instance: Instance<Shown>, flags: ValueFlags, report: ReadingReport): Promise<ValueInput[]> {
  const file = await valuesFile(flags);
  if (!file) return [];
  const { problem, data, unknowns, geometry } = contentsOf(instance);
  return readValues(
    file,
    { unknowns, tables: problem.items(data), segments: geometry?.segments, skipCertain: flags.skipCertain ?? false },
    undefined,
    report,
  );
}

function withAnswers(solution: Shown, flags: OutputFlags): Shown {
  const { distances, route, ...rest } = solution as Shown & Partial<Pick<RouteTable, "distances" | "route">>;
  const { from, to } = flags;
  if (!distances && asksForTable(flags)) throw noRouteTable();
  if (!distances) return solution;
  const ends = routeEnds(flags);
  if (flags.geojson && !ends) throw oneRouteNeeded();
  return { ...rest, distances: distances({ from, to }), ...(ends && { route: route?.(ends) }) };
}
