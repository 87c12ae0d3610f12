import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type ColumnsInput,
  FILE_FORMATS,
  type FileFormat,
  PROFILES,
  type Profile,
  type ValueInput,
  type WordWeightInput,
} from "../../core/model/input.js";

/** The flags that several commands share. This file loads nothing else, so that `--help` is quick. */

export interface FileFlags {
  readonly decimalComma?: boolean;
  readonly decimalPoint?: boolean;
  readonly strict?: boolean;
}

export interface ProblemFlags extends FileFlags {
  readonly problem: string;
  readonly format?: FileFormat;
  readonly columns?: ColumnsInput;
  readonly profile?: Profile;
  readonly weights?: WordWeightInput[];
  readonly sheet?: string;
  readonly header?: boolean;
  readonly unitWeights?: boolean;
  readonly unknowns?: string;
  readonly unknownsColumns?: ColumnsInput;
}

export interface ValueFlags extends FileFlags {
  readonly values?: string;
  readonly valuesColumns?: ColumnsInput;
  readonly set?: ValueInput[];
  /** Each key is a road's name or a position. */
  readonly road?: ValueInput[];
  readonly skipCertain?: boolean;
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly geojson?: boolean;
  readonly csv?: boolean;
  readonly xlsx?: string;
  readonly from?: string[];
  readonly to?: string[];
}

export interface ServerFlags {
  readonly url: string;
  readonly token?: string;
}

export interface WriteFlags {
  readonly note?: string;
  readonly idempotencyKey?: string;
}

export interface RevisionFlags {
  readonly groups?: string;
  readonly wait: boolean;
}

export interface RevealFlags extends ValueFlags, ServerFlags, WriteFlags, OutputFlags {
  readonly useDefaults?: boolean;
  readonly adopt?: boolean;
  readonly allowSurprises?: boolean;
  readonly observedAt?: string;
  readonly expectedVersion?: number;
  readonly expectedRevision?: number;
}

export function addReadingOptions(command: Command): void {
  command
    .optionsGroup("Reading files:")
    .option("--format <format>", "that of the problem's file, if its content misleads", oneOf(FILE_FORMATS))
    .option("--columns <choices>", "its columns, such as from=a,to=b,weight=minutes", columnChoices)
    .option("--sheet <name>", "its sheet, if it is a workbook; for any file, FILE#SHEET does the same")
    .option("--header", "its first row names the columns")
    .option("--no-header", "its first row is data")
    .option("--unit-weights", "each of its edges weighs 1")
    .option("--weights <words>", "what words in its weight column stand for, such as yes=2,maybe=1", wordWeights)
    .option(
      "--profile <profile>",
      "who travels an OpenStreetMap file: car (the default), bicycle or foot",
      oneOf(PROFILES),
    )
    .option("--unknowns-columns <choices>", "the columns of --unknowns", columnChoices);
  addDecimalOptions(command);
}

export function addDecimalOptions(command: Command): void {
  command
    .optionsGroup("Reading files:")
    .addOption(new Option("--decimal-comma", "1,234 is a little over one").conflicts("decimalPoint"))
    .option("--decimal-point", "1,234 is over a thousand")
    .option("--strict", "refuse whatever would draw a warning");
}

export function addValueOptions(command: Command): void {
  command
    .optionsGroup("Values:")
    .option(
      "--set <key=value>",
      "a number, a factor such as x1.5, a speed such as 15km/h, available, unavailable or pending; may be repeated",
      addValue,
    )
    .option("--road <road=value>", "likewise for a map's road, by its name or at geo:LAT,LON", addValue)
    .option("--values <file>", "a table of values, such as key,value")
    .option("--values-columns <choices>", "its columns, such as weight=minutes", columnChoices)
    .option("--skip-certain", "pass over its rows for items that are not unknowns");
  addSolutionOptions(command);
}

export const GEOJSON_OPTION = new Option("--geojson", "print the solution as GeoJSON, for a map").conflicts([
  "json",
  "xlsx",
  "sensitivity",
  "readings",
]);

export function addSolutionOptions(command: Command): void {
  command
    .optionsGroup("Output:")
    .addOption(new Option("--csv", "print the solution's items as CSV").conflicts(["json", "geojson"]))
    .option("--xlsx <file>", "write the whole solution as a workbook")
    .option("--from <keys...>", "the rows of a route table; by default its places")
    .option("--to <keys...>", "its columns; one of each gives the route too");
}

export function addServerOptions(command: Command): void {
  command
    .optionsGroup("Server:")
    .addOption(new Option("--url <url>", "where it is").env("FORESOLVE_URL").default("http://127.0.0.1:4000"))
    .addOption(new Option("--token <token>", "an access token, if it asks for one").env("FORESOLVE_TOKEN"));
}

export function addWriteOptions(command: Command): void {
  addServerOptions(command);
  command
    .option("--note <text>", "why, for the log")
    .option("--idempotency-key <key>", "makes it safe to run the same command again");
}

export function wholeNumber(text: string): number {
  if (/^\d{1,10}$/.test(text) && Number(text) < 2 ** 31) return Number(text);
  throw new InvalidArgumentError("It must be a whole number below 2^31.");
}

/** A date alone is the start of that day in UTC, the zone in which the log's times are printed. */
export function instant(text: string): string {
  const [, day, time = "T00:00:00Z"] =
    /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?$/.exec(text) ?? [];
  if (day) return day + time;
  throw new InvalidArgumentError("Write a day in UTC, such as 2030-01-31, or a time, such as 2030-01-31T08:00:00Z.");
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    const choice = text.toUpperCase().replaceAll("-", "_");
    if (choices.includes(choice)) return choice;
    throw new InvalidArgumentError(`It must be one of ${choices.join(", ").toLowerCase().replaceAll("_", "-")}.`);
  };
}

function columnChoices(text: string, earlier: ColumnsInput = {}): ColumnsInput {
  const choices = text
    .split(/,\s*(?=\w+=)/)
    .map((choice) => /^(key|from|to|weight|capacity)=(.*)$/.exec(choice)?.slice(1));
  if (choices.every((choice) => choice !== undefined)) return { ...earlier, ...Object.fromEntries(choices) };
  throw new InvalidArgumentError(
    "Each choice is key=, from=, to=, weight= or capacity=, and a column's name or position.",
  );
}

function wordWeights(text: string, earlier: WordWeightInput[] = []): WordWeightInput[] {
  const given = text.split(",").map((choice) => {
    const [, word, number = ""] = /^(.+)=([^=]*)$/.exec(choice.trim()) ?? [];
    if (isDecimal(number.trim())) return { word: word.trim(), weight: Number(number) };
    throw new InvalidArgumentError("Write each as a word and its weight, such as yes=2,maybe=0.5.");
  });
  return [...earlier, ...given];
}

export function decimal(text: string): number {
  if (isDecimal(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 2.5.");
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
}

const WORDS = new Map<string, Omit<ValueInput, "key">>([
  ["available", { available: true }],
  ["unavailable", { available: false }],
  ["pending", { pending: true }],
]);

/** A key may hold an equals sign, and a value never does. */
function addValue(text: string, earlier: ValueInput[] = []): ValueInput[] {
  const [, key, word = ""] = /^(.+)=([^=]*)$/.exec(text) ?? [];
  const factor = word.startsWith("x") && isDecimal(word.slice(1)) ? { factor: Number(word.slice(1)) } : undefined;
  const kmh = word.replace(/ ?km\/h$/i, "");
  const speed = isDecimal(kmh) ? { speedKmh: Number(kmh) } : undefined;
  const value = isDecimal(word) ? { value: Number(word) } : (factor ?? speed ?? WORDS.get(word));
  if (value) return [...earlier, { key, ...value }];
  throw new InvalidArgumentError("Write KEY=9.5, KEY=x1.5, KEY=15km/h, KEY=available, KEY=unavailable or KEY=pending.");
}
