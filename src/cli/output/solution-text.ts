import type { Size } from "../../core/model/problem.js";
import { aligned, counted } from "./print.js";

/** A solution of any problem, with the API's field names. */
export interface Shown {
  readonly __typename: string;
  readonly status: string;
  readonly objective: number | null;
  readonly method: string;
  readonly [field: string]: unknown;
}

export const SHOWN_ENTRIES = 20;

export function headline({ status, objective }: Pick<Shown, "status" | "objective">): string {
  return objective === null ? status : `${status} ${rounded(objective)}`;
}

export function sizeText({ vertices, items }: Size): string {
  return vertices === null
    ? counted(items, "item")
    : `${vertices.toLocaleString("en")} vertices, ${counted(items, "edge")}`;
}

/** For people: long lists are cut, and say so. */
export function solutionLines(solution: Shown): string[] {
  const { __typename, status, objective, method, ...fields } = solution;
  const details =
    status === "OPTIMAL" ? Object.entries(fields).flatMap(([name, value]) => fieldLines(name, value)) : [];
  return [`${__typename}: ${headline({ status, objective })}`, ...details];
}

function fieldLines(name: string, value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [`${name}: ${value}`];
  if (!Array.isArray(value)) return solutionLines(value as Shown);
  const shown = value.slice(0, SHOWN_ENTRIES);
  const more = value.length > shown.length ? ["… (--json lists all)"] : [];
  if (shown.every((entry) => typeof entry === "string"))
    return [`${name}: ${[...shown, ...more].join(", ") || "none"}`];
  return [`${name}:`, ...[...aligned(rowsOf(shown)), ...more].map((line) => `  ${line}`)];
}

function rowsOf(entries: readonly object[]): string[][] {
  if (entries.every(Array.isArray)) return entries.map((row) => row.map(cellText));
  const records = entries.map(flattened);
  const columns = Object.keys(records[0]).filter((column) => records.some((record) => record[column] !== null));
  return [columns, ...records.map((record) => columns.map((column) => cellText(record[column])))];
}

function flattened(entry: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(entry).flatMap(([name, value]) =>
      value instanceof Object ? Object.entries(value) : [[name, value]],
    ),
  );
}

export function cellText(value: unknown): string {
  return typeof value === "number" ? rounded(value) : String(value ?? "-");
}

/** Without the noise of binary fractions. Whole numbers keep all their digits. */
function rounded(number: number): string {
  return String(Number.isInteger(number) ? number : Number(number.toPrecision(13)));
}
