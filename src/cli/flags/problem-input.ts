import type { FileInput, ProblemInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { ProblemFlags } from "./options.js";
import { readFile } from "./read-file.js";

type Flag = keyof ProblemFlags;

interface Field {
  /** Any one of these gives the field. */
  readonly givenBy: readonly Flag[];
  readonly extras?: readonly Flag[];
  read(flags: ProblemFlags): unknown;
}

/** How flags give each field of the API's problem inputs. Which fields a problem has is for that problem to say. */
const FIELDS: Readonly<Record<string, Field>> = {
  graph: { givenBy: ["graph", "sameAs"], extras: ["coordinates"], read: graphOf },
  source: { givenBy: ["source"], read: ({ source }) => source },
  target: { givenBy: ["target"], read: ({ target }) => target },
  places: { givenBy: ["places"], read: ({ places }) => places },
  directed: { givenBy: ["directed", "undirected"], read: ({ undirected }) => !undirected },
  goal: { givenBy: ["goal"], read: ({ goal }) => goal },
  maxSize: { givenBy: ["maxSize"], read: ({ maxSize }) => maxSize },
  file: { givenBy: ["program"], read: (flags) => mainFile(flags.program as string, flags) },
  matroid: { givenBy: ["matrix", "transversal", "quotas"], extras: ["prime"], read: matroidOf },
  elements: {
    givenBy: ["elements"],
    read: async (flags) => (await matroidTables()).readElementsTable(await readFile(flags.elements as string, flags)),
  },
};

export async function problemInput(flags: ProblemFlags): Promise<ProblemInput> {
  const problem = PROBLEMS.find(({ field }) => kebab(field) === flags.problem);
  if (!problem) {
    const names = new Set(PROBLEMS.map(({ field }) => kebab(field)));
    throw badInput(`there is no problem ${quote(flags.problem)}: choose from ${[...names].join(", ")}`);
  }
  const isGiven = (flag: Flag): boolean => flags[flag] !== undefined;
  const fields = Object.entries(FIELDS).filter(([name, { givenBy, extras = [] }]) => {
    const need = problem.presentation.input[name];
    const given = givenBy.filter(isGiven);
    const [stray] = need ? [] : [...given, ...extras.filter(isGiven)];
    if (stray) throw badInput(`${flags.problem} takes no ${spelled([stray])}`);
    if (given.length > 1) throw badInput(`give ${spelled(given)}, but only one of them`);
    if (need === "required" && given.length === 0) {
      throw badInput(`${flags.problem} needs ${spelled(givenBy.filter((flag) => flag !== "sameAs"))}`);
    }
    return given.length > 0;
  });
  const input: Record<string, unknown> = {};
  for (const [name, field] of fields) input[name] = await field.read(flags);
  return { [problem.field]: input };
}

/** Each problem with the flags that it takes. */
export function problemsHelp(): string {
  const lines = PROBLEMS.map(({ field, presentation }) => {
    const flags = Object.entries(presentation.input).map(([name, need]) => {
      const choice = FIELDS[name].givenBy
        .filter((flag) => flag !== "sameAs")
        .map((flag) => `--${kebab(flag)}`)
        .join("|");
      return need === "required" ? choice : `[${choice}]`;
    });
    return `  ${kebab(field).padEnd(24)}${flags.join(" ")}`;
  });
  return `\nProblems:\n${[...new Set(lines)].join("\n")}`;
}

async function graphOf(flags: ProblemFlags): Promise<object> {
  const { graph, sameAs, coordinates } = flags;
  return {
    ...(graph === undefined ? { sameAs } : { file: await mainFile(graph, flags) }),
    ...(coordinates !== undefined && { coordinates: await readFile(coordinates, flags) }),
  };
}

async function matroidOf(flags: ProblemFlags): Promise<object> {
  const { matrix, prime, transversal, quotas } = flags;
  if (matrix !== undefined) return { matrix: { file: await mainFile(matrix, flags), prime } };
  if (prime !== undefined) throw badInput("--prime goes only with --matrix");
  if (transversal !== undefined) return { transversal: { file: await mainFile(transversal, flags) } };
  return { quotas: await (await matroidTables()).readQuotasTable(await readFile(quotas as string, flags)) };
}

/** Loaded late, as this file also serves `--help`. */
function matroidTables(): Promise<typeof import("../../formats/matroid-tables.js")> {
  return import("../../formats/matroid-tables.js");
}

function mainFile(path: string, flags: ProblemFlags): Promise<FileInput> {
  return readFile(path, flags, flags);
}

function spelled(flags: readonly Flag[]): string {
  return flags.map((flag) => `--${kebab(flag)}`).join(" or ");
}

function kebab(name: string): string {
  return name.replace(/[A-Z]/g, "-$&").toLowerCase();
}
