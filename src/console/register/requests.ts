import { fieldsOfType, type InputField } from "../../core/model/input-fields.js";
import { faultOf } from "../api/fault.js";
import type { PreviewInput, RegisterInput } from "../api/graphql.js";
import { FieldFault, numberIn } from "../parts/field-fault.js";
import { type Draft, type FileChoices, hasNoEnds, textOf } from "./draft.js";
import { formOf, hasField } from "./problem-form.js";

export function previewInputOf({
  file,
  coordinates,
  problem,
  directed,
  columns,
  decimalMark,
}: FileChoices): PreviewInput {
  const { content, weights, direction } = formOf(problem);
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
export function registerInputOf(reading: FileChoices, draft: Draft, itemCount: number): RegisterInput {
  const form = formOf(reading.problem);
  const { file, coordinates } = previewInputOf(reading);
  const takesList = hasField(form.input, "vertices") && hasNoEnds(draft, form);

  function inputOf(name: string, field: InputField): unknown {
    const text = textOf(draft, name, field);
    switch (field.type) {
      case "graph":
        return { file, coordinates };
      case "matroid":
        return { matrix: { file } };
      case "program":
        return file;
      case "directed":
        return reading.directed;
      case "goal":
        return draft.maximize ? "MAXIMIZE" : "MINIMIZE";
      case "vertex":
        return takesList ? undefined : required(text, name);
      case "vertices":
        return takesList ? keysIn(text) : undefined;
      case "count":
        return numberIn(field.required ? required(text, name) : text, name) ?? undefined;
      case "elements":
        return elementsOf(text, name, itemCount);
      case "table":
        return draft.tables[name] ? { upload: draft.tables[name] } : undefined;
      case "rows":
        return undefined;
    }
  }

  const values = Object.entries(form.input).map(([name, field]) => [name, inputOf(name, field)]);
  const problem = { [form.field]: Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
  return {
    key: required(draft.key, "key"),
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

function required(text: string, field: string): string {
  if (text.trim() === "") throw new FieldFault(field, "This is needed.");
  return text.trim();
}

function keysIn(text: string): string[] | undefined {
  const keys = text.split(",").flatMap((key) => key.trim() || []);
  return keys.length > 0 ? keys : undefined;
}

function elementsOf(text: string, field: string, count: number): { key: string; weight: number | null }[] {
  const weights = text.split(/[\s;]+/).filter((weight) => weight !== "");
  if (weights.length > 0 && weights.length !== count) {
    throw new FieldFault(field, `There are ${weights.length} weights for ${count} columns.`);
  }
  return Array.from({ length: count }, (_, at) => ({
    key: String(at + 1),
    weight: numberIn(weights[at] ?? "1", field),
  }));
}

/** The field that a refusal belongs to: a message starts with the place at fault. "form" stands for none. */
export function placeFault(error: Error, { file, coordinates, problem }: FileChoices, draft: Draft): FieldFault {
  if (error instanceof FieldFault) return error;
  const { message, code, key } = faultOf(error);
  const { input } = formOf(problem);
  const sideTables = Object.fromEntries(fieldsOfType(input, "table").map(([name]) => [name, draft.tables[name]]));
  const files = Object.entries({ unknownsFile: draft.unknownsFile, ...sideTables, coordinates, file });
  // A message about one entry of a list names it in the singular.
  const subject = /^(?:the )?`?(\w+)/.exec(message)?.[1];
  const setting = [subject, `${subject}s`].find((name = "") => Object.hasOwn(input, name) && "label" in input[name]);
  const isUnknown = /^unknowns?\b/.test(message) || draft.unknowns.some((unknown) => unknown.key === key);
  const field =
    files.find(([, sent]) => sent && message.startsWith(sent.name))?.[0] ??
    (code === "ALREADY_EXISTS" || message.startsWith("the instance's key") ? "key" : undefined) ??
    setting ??
    (isUnknown ? "unknowns" : "form");
  return new FieldFault(field, message);
}
