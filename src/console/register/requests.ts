import { faultOf } from "../api/fault.js";
import type { PreviewInput, RegisterInput } from "../api/graphql.js";
import { FieldFault, numberIn } from "../parts/field-fault.js";
import type { Draft, Reading } from "./draft.js";
import { type Option, PROBLEM_FORMS } from "./problem-forms.js";

export function previewInputOf({ file, coordinates, problem, directed, columns, decimalMark }: Reading): PreviewInput {
  const { content = "GRAPH", weights = "NONE", direction } = PROBLEM_FORMS[problem];
  const chosen = Object.entries(columns).filter(([, column]) => column !== "" && content === "GRAPH");
  return {
    file: {
      upload: file,
      columns: chosen.length > 0 ? Object.fromEntries(chosen) : null,
      decimalComma: decimalMark === "" ? null : decimalMark === ",",
    },
    coordinates: coordinates && { upload: coordinates },
    content,
    weights,
    direction: direction ?? (directed ? "DIRECTED" : "UNDIRECTED"),
  };
}

/** Throws a `FieldFault` for what cannot even be sent. */
export function registerInputOf(reading: Reading, draft: Draft, itemCount: number): RegisterInput {
  const { field, options, content } = PROBLEM_FORMS[reading.problem];
  const { file, coordinates } = previewInputOf(reading);
  const data = content
    ? content === "MATRIX"
      ? { matroid: { matrix: { file } } }
      : { file }
    : { graph: { file, coordinates } };
  const isTable = options.includes("places") && draft.source.trim() === "" && draft.target.trim() === "";
  const places = draft.places.split(",").filter((place) => place.trim() !== "");
  const settings: Record<Option, () => object> = {
    directed: () => ({ directed: reading.directed }),
    ends: () => (isTable ? {} : { source: required(draft, "source"), target: required(draft, "target") }),
    places: () => (isTable && places.length > 0 ? { places: places.map((place) => place.trim()) } : {}),
    goal: () => ({ goal: draft.maximize ? "MAXIMIZE" : "MINIMIZE" }),
    maxSize: () => ({ maxSize: numberIn(required(draft, "maxSize"), "maxSize") }),
    weights: () => ({ elements: elementsOf(draft.weights, itemCount) }),
  };
  const problem = { [field]: Object.assign(data, ...options.map((option) => settings[option]())) };
  return {
    key: required(draft, "key"),
    problem: problem as RegisterInput["problem"],
    unknowns: draft.unknowns.map(({ kind, key, min, max, canBeUnavailable }, _, all) => ({
      [kind.toLowerCase()]: key,
      // Two sides of a matching, or a constraint and a variable, may share a key.
      key: all.some((other) => other.key === key && other.kind !== kind) ? `${kind.toLowerCase()} ${key}` : key,
      min: numberIn(min, "unknowns"),
      max: numberIn(max, "unknowns"),
      canBeUnavailable,
    })),
    unknownsFile: draft.unknownsFile && { upload: draft.unknownsFile },
  };
}

function required(draft: Draft, field: "key" | "source" | "target" | "maxSize"): string {
  if (draft[field].trim() === "") throw new FieldFault(field, "This is needed.");
  return draft[field].trim();
}

function elementsOf(text: string, count: number): { key: string; weight: number | null }[] {
  const weights = text.split(/[\s;]+/).filter((weight) => weight !== "");
  if (weights.length > 0 && weights.length !== count) {
    throw new FieldFault("weights", `There are ${weights.length} weights for ${count} columns.`);
  }
  return Array.from({ length: count }, (_, at) => ({
    key: String(at + 1),
    weight: numberIn(weights[at] ?? "1", "weights"),
  }));
}

/** The field that a refusal belongs to: a message starts with the place at fault. "form" stands for none. */
export function placeFault(error: Error, { file, coordinates }: Reading, draft: Draft): FieldFault {
  if (error instanceof FieldFault) return error;
  const { message, code, key } = faultOf(error);
  const files = Object.entries({ unknownsFile: draft.unknownsFile, coordinates, file });
  const setting = /^(?:the )?`?(source|target|place|maxSize)/.exec(message)?.[1].replace("place", "places");
  const isUnknown = /^unknowns?\b/.test(message) || draft.unknowns.some((unknown) => unknown.key === key);
  const field =
    files.find(([, sent]) => sent && message.startsWith(sent.name))?.[0] ??
    (code === "ALREADY_EXISTS" || message.startsWith("the instance's key") ? "key" : undefined) ??
    setting ??
    (isUnknown ? "unknowns" : "form");
  return new FieldFault(field, message);
}
