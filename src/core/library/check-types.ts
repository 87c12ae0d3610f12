import { badInput } from "../model/refusal.js";

/** What the API's schema sees to on a server. A field's name has one type wherever it stands. */
const TYPES = new Map(
  Object.entries({
    "a string": "key from to edge vertex left right element constraint variable source target",
    "a number": "weight min max value prime maxSize",
    "a boolean": "directed canBeUnavailable available pending",
    "a list": "edges elements quotas rows places unknowns values",
    "an object": "problem graph matroid matrix transversal",
    "a function": "oracle",
  }).flatMap(([type, fields]) => fields.split(" ").map((field) => [field, type])),
);

const GOALS: readonly unknown[] = ["MINIMIZE", "MAXIMIZE"];
const DEEPEST = 8;

/** Refuses what untyped callers pass by mistake, such as a number for a key, which would otherwise be misread. */
export function checkTypes(input: unknown, path: readonly (string | number)[] = []): void {
  if (typeof input !== "object" || input === null || ArrayBuffer.isView(input) || path.length > DEEPEST) return;
  if (Array.isArray(input)) {
    for (let index = 0; index < input.length; index++) checkEntry(input[index], [...path, index]);
    return;
  }
  for (const [field, value] of Object.entries(input)) {
    if (value == null) continue;
    const wanted = TYPES.get(field);
    if (wanted && typeOf(value) !== wanted) throw wrongType([...path, field], wanted, value);
    if (field === "goal" && !GOALS.includes(value)) throw badInput('`goal` is either "MINIMIZE" or "MAXIMIZE"');
    if (typeof value === "object") checkTypes(value, [...path, field]);
  }
}

/** The fields without which an entry of each list means nothing. */
const NEEDED: Readonly<Record<string, readonly string[]>> = {
  edges: ["from", "to"],
  elements: ["key"],
  quotas: ["elements", "max"],
  unknowns: [],
  values: ["key"],
};

function checkEntry(entry: unknown, path: readonly (string | number)[]): void {
  const list = String(path.at(-2));
  const holdsKeys = list === "places" || (list === "elements" && path.includes("quotas"));
  const wanted = holdsKeys ? "a string" : list === "rows" ? "a list" : NEEDED[list] && "an object";
  if (wanted && typeOf(entry) !== wanted) throw wrongType(path, wanted, entry);
  if (wanted !== "an object") return;
  const missing = NEEDED[list].find((field) => (entry as Record<string, unknown>)[field] == null);
  if (missing) throw badInput(`${labelOf(path)} has no \`${missing}\``);
  checkTypes(entry, path);
}

export function typeOf(value: unknown): string {
  if (value == null || Number.isNaN(value)) return String(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function wrongType(path: readonly (string | number)[], wanted: string, value: unknown): Error {
  return badInput(`${labelOf(path)} must be ${wanted}, not ${typeOf(value)}`);
}

function labelOf(path: readonly (string | number)[]): string {
  return path.map((step, depth) => (typeof step === "number" ? `[${step}]` : depth ? `.${step}` : step)).join("");
}
