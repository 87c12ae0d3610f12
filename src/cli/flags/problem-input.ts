import { type Command, Option } from "commander";
import type { ProblemInput } from "../../core/model/input.js";
import type { Problem } from "../../core/model/problem.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import { type FieldFlags, flagsOf, type GivenFlags, kebab, SERVER_ONLY } from "./field-flags.js";
import { addReadingOptions, type ProblemFlags } from "./options.js";
import { MAIN_FILE_FLAGS, MAIN_FILE_OPTIONS } from "./read-file.js";

interface FlaggedField extends FieldFlags {
  readonly name: string;
  readonly required: boolean;
}

/** Adds the flags of every problem, each once. */
export function addProblemOptions(command: Command, isNeeded = true): void {
  command
    .optionsGroup("Problem:")
    .addOption(new Option("--problem <name>", "one of those below").makeOptionMandatory(isNeeded));
  for (const option of everyOption().filter(worksAnywhere)) command.addOption(option);
  command.option("--unknowns <file>", "a table of unknowns, such as edge,min,max");
  addReadingOptions(command);
}

export async function problemInput(problemFlags: ProblemFlags, report?: ReadingReport): Promise<ProblemInput> {
  const flags = problemFlags as GivenFlags;
  const problem = PROBLEMS.find(({ field }) => kebab(field) === flags.problem);
  if (!problem) {
    const names = new Set(PROBLEMS.map(({ field }) => kebab(field)));
    throw badInput(`there is no problem ${quote(flags.problem)}: choose from ${[...names].join(", ")}`);
  }
  const isGiven = (option: Option): boolean => flags[option.attributeName()] !== undefined;
  const fields = fieldsOf(problem);
  const own = new Set(fields.flatMap(optionsOf).map(({ long }) => long));
  const stray = everyOption().find((option) => isGiven(option) && !own.has(option.long));
  if (stray) throw badInput(`${flags.problem} takes no ${stray.long}`);
  for (const { choices, required } of fields) {
    const given = choices.filter(isGiven);
    if (given.length > 1) throw badInput(`give ${spelled(given, " or ")}, but only one of them`);
    if (required && given.length === 0) {
      throw badInput(`${flags.problem} needs ${spelled(choices.filter(worksAnywhere), " or ")}`);
    }
  }
  const idle = MAIN_FILE_OPTIONS.find((option) => flags[option] !== undefined);
  if (idle && !MAIN_FILE_FLAGS.some((flag) => flags[flag] !== undefined)) {
    const given = flags.sameAs === undefined ? "none is given" : "--same-as takes a graph as it was read";
    throw badInput(`--${kebab(idle)} is for the file of a graph, a matrix or a program, and ${given}`);
  }
  const input: Record<string, unknown> = {};
  for (const { name, choices, read } of fields) if (choices.some(isGiven)) input[name] = await read(flags, report);
  return { [problem.field]: input };
}

/** A revision may keep its problem, and then takes none of a problem's flags but those that another file has `taken`. */
export async function problemInputIfGiven(
  flags: ProblemFlags,
  report: ReadingReport,
  taken: readonly string[],
): Promise<ProblemInput | undefined> {
  if (flags.problem !== undefined) return problemInput(flags, report);
  const names = [...everyOption().map((option) => option.attributeName()), ...MAIN_FILE_OPTIONS];
  const stray = names.find((name) => (flags as GivenFlags)[name] !== undefined && !taken.includes(name));
  if (stray) throw badInput(`--${kebab(stray)} goes with --problem, which restates the whole problem as for register`);
  return undefined;
}

/** Each problem with the flags that it takes. */
export function problemsHelp(): string {
  const lines = PROBLEMS.map((problem) => {
    const flags = fieldsOf(problem).map(({ choices, required }) => {
      const choice = spelled(choices.filter(worksAnywhere), "|");
      return required ? choice : `[${choice}]`;
    });
    return `  ${kebab(problem.field).padEnd(24)}${flags.join(" ")}`;
  });
  return `\nProblems:\n${[...new Set(lines)].join("\n")}`;
}

function fieldsOf({ presentation }: Problem): FlaggedField[] {
  return Object.entries(presentation.input).flatMap(([name, field]) => {
    const flags = flagsOf(name, field);
    return flags ? [{ ...flags, name, required: field.required ?? false }] : [];
  });
}

function optionsOf({ choices, extras = [] }: FieldFlags): Option[] {
  return [...choices, ...extras];
}

function everyOption(): Option[] {
  const options = PROBLEMS.flatMap(fieldsOf).flatMap(optionsOf);
  return options.filter((option, at) => options.findIndex(({ long }) => long === option.long) === at);
}

function worksAnywhere(option: Option): boolean {
  return !Object.values(SERVER_ONLY).includes(option);
}

function spelled(options: readonly Option[], joint: string): string {
  return options.map(({ long }) => long).join(joint);
}
