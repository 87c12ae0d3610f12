import { fieldsOfType, type InputField } from "../../core/model/input-fields.js";
import { shownKind } from "../../core/model/items.js";
import { faultOf } from "../api/fault.js";
import type { PreviewInput, RegisterInput } from "../api/graphql.js";
import { FieldFault, numberIn } from "../parts/field-fault.js";
import { type FileChoices, hasNoEnds, type InstanceDraft, NO_HEADER, ROW_NUMBERS, textOf } from "./draft.js";
import { formOf, hasField } from "./problem-form.js";

/** Only what the form shows for this problem is sent, so no refusal can be about a hidden field. */
export function previewInputOf(reading: FileChoices): PreviewInput {
  const { file, coordinates, problem, directed, header, columns, decimalMark, sheet, profile } = reading;
  const { content, weights, direction, roles, takesCoordinates } = formOf(problem);
  const chosen = roles
    .filter((role) => columns[role] !== "")
    .map((role) => [role, columns[role] === ROW_NUMBERS ? "" : columns[role]]);
  const isWeighed = roles.includes("weight");
  return {
    file: {
      upload: file,
      columns: chosen.length > 0 ? Object.fromEntries(chosen) : null,
      decimalComma: decimalMark === "" ? null : decimalMark === ",",
      header: header?.line === NO_HEADER ? false : header?.isFirst || null,
      sheet: sheet || null,
      profile: profile === "CAR" ? null : profile,
      unitWeights: (isWeighed && reading.unitWeights) || null,
      weights: isWeighed && reading.words !== "" ? wordWeightsIn(reading.words) : null,
    },
    coordinates: takesCoordinates && coordinates ? { upload: coordinates } : null,
    content,
    weights,
    mayBeDirected: direction === undefined,
    capacities: roles.includes("capacity"),
    direction: direction ?? (directed ? "DIRECTED" : "UNDIRECTED"),
  };
}

function wordWeightsIn(text: string): { word: string; weight: number }[] {
  return text.split(/[,;]/).map((entry) => {
    const [, word, weight] = /^\s*(.+?)[\s=:]+(\S+)\s*$/.exec(entry) ?? [];
    if (!word) throw new FieldFault("words", `"${entry.trim()}" is not a word and its weight, such as "yes 2"`);
    return { word, weight: numberIn(weight, "words") as number };
  });
}

/** Throws a `FieldFault` for what cannot even be sent. */
export function problemInputOf(
  reading: FileChoices,
  draft: InstanceDraft,
  itemCount: number,
): RegisterInput["problem"] {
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
  return problem as RegisterInput["problem"];
}

export function registerInputOf(reading: FileChoices, draft: InstanceDraft, itemCount: number): RegisterInput {
  return {
    problem: problemInputOf(reading, draft, itemCount),
    key: required(draft.key, "key"),
    unknowns: draft.unknowns.map(({ kind, key, min, max, canBeUnavailable }, _, all) => ({
      [shownKind(kind).toLowerCase()]: key,
      ...(kind === "CAPACITY" && { of: "CAPACITY" }),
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

/** No key holds a line break, while any may hold a comma. */
function keysIn(text: string): string[] | undefined {
  const keys = text.split("\n").flatMap((key) => key.trim() || []);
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

/** The shown field that a refusal belongs to, or else `usual`. A message starts with the place at fault. */
export function placeFault(
  error: Error,
  { file, coordinates, problem }: FileChoices,
  draft: InstanceDraft,
  usual: string,
): FieldFault {
  if (error instanceof FieldFault) return error;
  const { message, code, key } = faultOf(error);
  const form = formOf(problem);
  const { input } = form;
  const isShown = (name = ""): boolean =>
    Object.hasOwn(input, name) && "label" in input[name] && (input[name].type !== "vertices" || hasNoEnds(draft, form));
  const sideTables = Object.fromEntries(fieldsOfType(input, "table").map(([name]) => [name, draft.tables[name]]));
  const files = Object.entries({
    unknownsFile: draft.unknownsFile,
    ...sideTables,
    coordinates: form.takesCoordinates ? coordinates : null,
    file,
  });
  // A message about one entry of a list names it in the singular.
  const subject = /^(?:the )?`?(\w+)/.exec(message)?.[1];
  const setting = [subject, `${subject}s`].find(isShown);
  const isUnknown = /^unknowns?\b/.test(message) || draft.unknowns.some((unknown) => unknown.key === key);
  const field =
    files.find(([, sent]) => sent && message.startsWith(sent.name))?.[0] ??
    (usual === "file" ? usual : undefined) ??
    (code === "ALREADY_EXISTS" || message.startsWith("the instance's key") ? "key" : undefined) ??
    setting ??
    (isUnknown && (draft.unknowns.length > 0 || draft.unknownsFile) ? "unknowns" : usual);
  return new FieldFault(field, message);
}
