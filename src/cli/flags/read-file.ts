import { readFile as readBytes } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import type { FileInput } from "../../core/model/input.js";
import { badInput } from "../../core/model/refusal.js";
import type { FileFlags, ProblemFlags, ValueFlags } from "./options.js";

export async function readFile(
  path: string,
  { decimalComma, decimalPoint }: FileFlags,
  { format, columns, profile, weights }: Pick<FileInput, "format" | "profile" | "columns" | "weights"> = {},
): Promise<FileInput> {
  if (path === "-" && process.stdin.readableEnded) throw badInput("only one file can come from standard input");
  const bytes = await (path === "-" ? buffer(process.stdin) : readBytes(path)).catch((error: unknown) => {
    throw fileFault(`cannot read ${path}`, error);
  });
  return {
    name: nameOf(path),
    bytes,
    format,
    columns,
    profile,
    weights,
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
