import { Option } from "commander";
import type { FileInput } from "../../core/model/input.js";
import type { InputField } from "../../core/model/input-fields.js";
import { badInput } from "../../core/model/refusal.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import { oneOf, type ProblemFlags, wholeNumber } from "./options.js";
import { readFile } from "./read-file.js";

/** The problem's own flags, by their names in camel case, beside those that every problem has. */
export type GivenFlags = ProblemFlags & Readonly<Record<string, unknown>>;

/** How the command gives one field of a problem's input. */
export interface FieldFlags {
  /** Exactly one of these gives the field. */
  readonly choices: readonly Option[];
  /** Each of these only goes with one of those. */
  readonly extras?: readonly Option[];
  /** A table that the command itself reads is reported to `report`. */
  read(flags: GivenFlags, report?: ReadingReport): unknown;
}

/** The flags that only a server can act on. */
export const SERVER_ONLY = {
  sameAs: new Option("--same-as <key>", "instead of --graph, use that of this instance"),
  coordinates: new Option("--coordinates <file>", "a table of id,x,y, for maps"),
};

/** Null for a field that has no flag. */
export function flagsOf(name: string, field: InputField): FieldFlags | null {
  const flag = `--${kebab(name)}`;
  switch (field.type) {
    case "graph": {
      const file = new Option("--graph <file>", "the edges, in any supported format; - reads standard input");
      return { choices: [file, SERVER_ONLY.sameAs], extras: [SERVER_ONLY.coordinates], read: graphOf };
    }
    case "directed": {
      const directed = new Option("--directed", "edges run one way only").conflicts("undirected");
      return {
        choices: [directed, new Option("--undirected", "edges run both ways")],
        read: ({ undirected }) => !undirected,
      };
    }
    case "goal":
      return single(new Option(`${flag} <goal>`, "minimize (the default) or maximize").argParser(oneOf(GOALS)));
    case "vertex":
      return single(new Option(`${flag} <key>`, field.help));
    case "vertices":
      return single(new Option(`${flag} <keys...>`, field.help));
    case "count":
      return single(new Option(`${flag} <count>`, field.help).argParser(wholeNumber));
    case "table":
      return single(new Option(`${flag.replace(/-file$/, "")} <file>`, field.help), (path, flags) =>
        readFile(path, flags),
      );
    case "program":
      return single(new Option("--program <file>", "a linear program, as MPS or LP"), mainFile);
    case "elements":
      return single(new Option("--elements <file>", "a matroid's elements: a table of element,weight"), elementsOf);
    case "matroid":
      return MATROID;
    case "rows":
      return null;
  }
}

export function kebab(name: string): string {
  return name.replace(/[A-Z]/g, "-$&").toLowerCase();
}

const GOALS = ["MINIMIZE", "MAXIMIZE"];

const MATROID: FieldFlags = {
  choices: [
    new Option("--matrix <file>", "a matroid as Matrix Market, with a column for each element"),
    new Option("--transversal <file>", "a matroid as edges from slots to elements"),
    new Option("--quotas <file>", "a matroid as a table of group,element,max"),
  ],
  extras: [new Option("--prime <prime>", "work modulo this prime, and not over the rationals").argParser(wholeNumber)],
  async read(flags, report) {
    const { matrix, prime, transversal, quotas } = flags;
    if (typeof matrix === "string") return { matrix: { file: await mainFile(matrix, flags), prime } };
    if (prime !== undefined) throw badInput("--prime goes only with --matrix");
    if (typeof transversal === "string") return { transversal: { file: await mainFile(transversal, flags) } };
    return { quotas: await (await matroidTables()).readQuotasTable(await readFile(quotas as string, flags), report) };
  },
};

/** A field that one flag gives: as it stands, or by the file that it names. */
function single(
  option: Option,
  open?: (path: string, flags: ProblemFlags, report?: ReadingReport) => unknown,
): FieldFlags {
  const name = option.attributeName();
  return {
    choices: [option],
    read: (flags, report) => (open ? open(flags[name] as string, flags, report) : flags[name]),
  };
}

async function graphOf(flags: GivenFlags): Promise<object> {
  const { graph, sameAs, coordinates } = flags;
  return {
    ...(typeof graph === "string" ? { file: await mainFile(graph, flags) } : { sameAs }),
    ...(typeof coordinates === "string" && { coordinates: await readFile(coordinates, flags) }),
  };
}

async function elementsOf(path: string, flags: ProblemFlags, report?: ReadingReport): Promise<unknown> {
  return (await matroidTables()).readElementsTable(await readFile(path, flags), report);
}

/** Loaded late, as this file also serves `--help`. */
function matroidTables(): Promise<typeof import("../../formats/matroid-tables.js")> {
  return import("../../formats/matroid-tables.js");
}

function mainFile(path: string, flags: ProblemFlags): Promise<FileInput> {
  return readFile(path, flags, flags);
}
