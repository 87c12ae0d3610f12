import * as z from "zod/mini";
import type { InputField, InputFields, RowField } from "../model/input-fields.js";
import { SHOWN_KINDS } from "../model/items.js";
import type { Problem } from "../model/problem.js";
import { badInput } from "../model/refusal.js";

/**
 * What the API's schema sees to on a server: untyped callers pass such things as a number for a key, which would
 * otherwise be misread. Only types are checked here, since the core has better words for a bad value.
 */

type Schema = z.ZodMiniType;
type Path = readonly PropertyKey[];

const key = z.string();
const number = z.custom((value) => typeof value === "number" && !Number.isNaN(value), "a number");
const boolean = z.boolean();

function record(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  return z.object({ ...required, ...mapValues(optional, z.nullish) });
}

const graph = record({}, { edges: z.array(record({ from: key, to: key }, { key, weight: number, capacity: number })) });

const matroid = record(
  {},
  {
    matrix: record({}, { rows: z.array(z.array(z.unknown())), prime: number }),
    transversal: graph,
    quotas: z.array(record({ elements: z.array(key), max: number })),
    oracle: z.custom((value) => typeof value === "function", "a function"),
  },
);

const selectors = Object.fromEntries(SHOWN_KINDS.map((kind) => [kind.toLowerCase(), key]));
const promises = { min: number, max: number, canBeUnavailable: boolean };
const UNKNOWNS = z.array(
  record({}, { key, from: key, to: key, ...selectors, of: z.enum(["WEIGHT", "CAPACITY"]), ...promises }),
);
const numbers = { value: number, factor: number, speedKmh: number };
const VALUES = z.array(
  record({ key }, { kind: z.enum(SHOWN_KINDS), ...numbers, available: boolean, pending: boolean }),
);
const members = { unknowns: z.array(key), edges: z.array(key), edgesAt: z.array(key), ways: z.array(key), road: key };
const GROUPS = z.array(
  record({ key }, { ...members, minFactor: number, maxFactor: number, canBeUnavailable: boolean }),
);

const FIELDS: Readonly<Record<Exclude<InputField["type"], "rows"> | RowField["type"], Schema>> = {
  key,
  number,
  graph,
  matroid,
  directed: boolean,
  goal: z.enum(["MINIMIZE", "MAXIMIZE"]),
  vertex: key,
  vertices: z.array(key),
  count: number,
  elements: z.array(record({ key }, { weight: number })),
  table: z.unknown(),
  program: z.unknown(),
};

export function checkDefinition({ field, presentation }: Problem, input: unknown, unknowns: unknown): void {
  const known = Object.keys(presentation.input);
  if (typeOf(input) === "an object") {
    const given = input as Readonly<Record<string, unknown>>;
    const stray = Object.keys(given).find((name) => !known.includes(name));
    if (stray) throw badInput(`${field} has no field \`${stray}\`: it takes ${known.join(", ")}`);
    const missing = known.find((name) => presentation.input[name].required && given[name] == null);
    if (missing) throw badInput(`${field} needs \`${missing}\``);
  }
  check(schemaOf(presentation.input), input, ["problem", field]);
  check(UNKNOWNS, unknowns, ["unknowns"]);
}

export function checkGroups(groups: unknown): void {
  check(GROUPS, groups, ["groups"]);
}

export function checkValueList(values: unknown): void {
  check(VALUES, values, ["values"]);
}

function schemaOf(fields: InputFields | Readonly<Record<string, RowField>>): Schema {
  return z.object(
    mapValues<InputField | RowField>(fields, (field) => {
      const schema = field.type === "rows" ? z.array(schemaOf(field.row)) : FIELDS[field.type];
      return field.required ? schema : z.nullish(schema);
    }),
  );
}

function check(schema: Schema, input: unknown, root: Path): void {
  const [issue] = z.safeParse(schema, input, { reportInput: true }).error?.issues ?? [];
  if (!issue) return;
  const path = [...root, ...issue.path];
  const name = path.at(-1);
  if (issue.code === "invalid_value") {
    throw badInput(`\`${String(name)}\` is either ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}`);
  }
  if (issue.input == null && typeof name === "string") {
    throw badInput(`${z.core.toDotPath(path.slice(0, -1))} has no \`${name}\``);
  }
  const wanted = issue.code === "invalid_type" ? withArticle(issue.expected) : issue.message;
  throw badInput(`${z.core.toDotPath(path)} must be ${wanted}, not ${typeOf(issue.input)}`);
}

export function typeOf(value: unknown): string {
  if (value == null || Number.isNaN(value)) return String(value);
  return withArticle(Array.isArray(value) ? "array" : typeof value);
}

function withArticle(type: string): string {
  return { array: "a list", object: "an object" }[type] ?? `a ${type}`;
}

function mapValues<Value>(
  values: Readonly<Record<string, Value>>,
  schemaFor: (value: Value) => Schema,
): Record<string, Schema> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, schemaFor(value)]));
}
