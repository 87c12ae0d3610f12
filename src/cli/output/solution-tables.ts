import { writeFile } from "node:fs/promises";
import { csvTable, type OutputSheet, type TableCell, workbookFile } from "../../client/table-writer.js";
import type { EntryFields, Presentation } from "../../core/model/presentation.js";
import { badInput } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { OutputFlags } from "../flags/options.js";
import { fileFault } from "../flags/read-file.js";
import { aligned, print, warn } from "./print.js";
import { hasRoadNames, withRoadNames } from "./road-names.js";
import { cellText, type Shown } from "./solution-text.js";

/** A solution's tables: first its items, which are all that CSV holds, then its other lists and its numbers. */
export function solutionSheets(solution: Shown, { from, to }: OutputFlags, places?: readonly string[]): OutputSheet[] {
  if (solution.route) return solutionSheets(solution.route as Shown, {});
  const { __typename: type, status, objective } = solution;
  const presentation = PROBLEMS.find((problem) => problem.presentation.type === type)?.presentation as Presentation;
  if (presentation.questions) return [distanceSheet(solution, from ?? places, to ?? places)];
  const lists = Object.entries(presentation.lists);
  // A route lists its vertices before the edges that are its items.
  const main = lists.find(([name]) => name === "edges") ?? lists[0];
  const sheets = [main, ...lists.filter((list) => list !== main)].map(([name, { fields }]) =>
    listSheet(name, fields, (solution[name] ?? []) as unknown[]),
  );
  const measures = Object.keys(presentation.measures ?? {});
  const numbers = [status, objective, ...measures.map((name) => solution[name] as TableCell)];
  return [...sheets, { name: "solution", header: ["status", "objective", ...measures], rows: [numbers] }];
}

/** Writes what `--xlsx` and `--csv` ask for, and tells whether that took standard output. */
export async function writeSheets(sheets: () => readonly OutputSheet[], { csv, xlsx }: OutputFlags): Promise<boolean> {
  if (xlsx === undefined && !csv) return false;
  const tables = sheets();
  if (xlsx !== undefined) {
    const bytes = await (await workbookFile(tables)).arrayBuffer();
    await writeFile(xlsx, Buffer.from(bytes)).catch((error: unknown) => {
      throw fileFault(`cannot write ${xlsx}`, error);
    });
  }
  if (csv) await print(csvTable(tables[0]), "");
  return csv ?? false;
}

/** As `writeSheets`. A table without rows does not show why it has none, so standard error does. */
export async function writeSolution(solution: Shown, flags: OutputFlags, places?: readonly string[]): Promise<boolean> {
  const isPrinted = await writeSheets(() => solutionSheets(solution, flags, places), flags);
  const { status } = (solution.route ?? solution) as Shown;
  if (isPrinted && status !== "OPTIMAL") warn(`the solution is ${status}, so it has no items`);
  return isPrinted;
}

/** For people. */
export function sheetLines({ header, rows }: OutputSheet): string[] {
  return aligned([header, ...rows.map((row) => row.map(cellText))]);
}

function listSheet(name: string, fields: EntryFields | undefined, entries: readonly unknown[]): OutputSheet {
  if (fields) {
    const paths = pathsIn((hasRoadNames(entries) && withRoadNames(fields)) || fields);
    const cellAt = (entry: unknown, path: readonly string[]): TableCell =>
      path.reduce((held, field) => (held as Record<string, unknown> | null)?.[field], entry) as TableCell;
    const rows = entries.map((entry) => paths.map((path) => cellAt(entry, path)));
    return { name, header: paths.map((path) => path[path.length - 1]), rows };
  }
  if (!entries.some(Array.isArray)) return { name, header: ["key"], rows: entries.map((key) => [key as string]) };
  return {
    name,
    header: ["path", "key"],
    rows: (entries as string[][]).flatMap((keys, at) => keys.map((key) => [at + 1, key])),
  };
}

function pathsIn(fields: EntryFields): string[][] {
  return Object.entries(fields).flatMap(([name, held]) =>
    typeof held === "string" ? [[name]] : pathsIn(held).map((path) => [name, ...path]),
  );
}

/** A grid, as the command reads one too. A cell is empty where there is no route. */
function distanceSheet({ distances }: Shown, from?: readonly string[], to?: readonly string[]): OutputSheet {
  if (!distances || !from || !to) throw badInput("give --from and --to, which head the table's rows and columns");
  return {
    name: "distances",
    header: ["", ...to],
    rows: (distances as TableCell[][]).map((row, at) => [from[at], ...row]),
  };
}
