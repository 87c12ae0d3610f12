import { existsSync } from "node:fs";
import { readFile as readBytes } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import type { FileInput } from "../../core/model/input.js";
import { badInput } from "../../core/model/refusal.js";
import type { FileFlags, ProblemFlags, ValueFlags } from "./options.js";

/** The flags that give a problem's own file, and those that say how to read it. */
export const MAIN_FILE_FLAGS = ["graph", "program", "matrix", "transversal"];
export const MAIN_FILE_OPTIONS = ["format", "columns", "sheet", "header", "unitWeights", "weights", "profile"] as const;

/** `book.xlsx#Roads` is a workbook's sheet, unless a file has that whole name. */
export async function readFile(
  given: string,
  { decimalComma, decimalPoint }: FileFlags,
  options: Pick<FileInput, (typeof MAIN_FILE_OPTIONS)[number]> = {},
): Promise<FileInput> {
  if (given === "-" && process.stdin.readableEnded) throw badInput("only one file can come from standard input");
  const [, path = given, sheet] = (!existsSync(given) && /^(.+?)#([^/]+)$/.exec(given)) || [];
  if (sheet !== undefined && options.sheet != null) throw badInput(`give --sheet or ${given}, but not both`);
  const bytes = await (path === "-" ? buffer(process.stdin) : readBytes(path)).catch((error: unknown) => {
    throw fileFault(`cannot read ${given}`, error);
  });
  return {
    name: nameOf(given),
    bytes,
    ...Object.fromEntries(MAIN_FILE_OPTIONS.map((option) => [option, options[option]])),
    ...(sheet !== undefined && { sheet }),
    decimalComma: decimalPoint ? false : decimalComma,
  };
}

export async function unknownsFile(flags: ProblemFlags): Promise<FileInput | undefined> {
  if (flags.unknowns !== undefined) return readFile(flags.unknowns, flags, { columns: flags.unknownsColumns });
  if (flags.unknownsColumns) throw badInput("--unknowns-columns goes only with --unknowns");
  return undefined;
}

export async function valuesFile(flags: ValueFlags): Promise<FileInput | undefined> {
  if (flags.values !== undefined) return readFile(flags.values, flags, { columns: flags.valuesColumns });
  if (flags.valuesColumns || flags.skipCertain)
    throw badInput("--values-columns and --skip-certain go only with --values");
  return undefined;
}

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : basename(path);
}

export function fileFault(context: string, error: unknown): Error {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return badInput(`${context}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}
