import { fieldsOfType, type InputField, type InputFields } from "../../core/model/input-fields.js";
import type { Presentation } from "../../core/model/presentation.js";
import type { PreviewInput, ProblemName } from "../api/graphql.js";
import { PROBLEMS_BY_NAME, problemWords } from "../model/wording.js";

export type ColumnRole = "from" | "to" | "weight" | "capacity" | "key";

/** What the form asks for a problem, and how its file is read. */
export interface ProblemForm extends Required<Pick<PreviewInput, "content" | "weights">> {
  /** Absent where the user chooses it. */
  readonly direction?: PreviewInput["direction"];
  readonly roles: readonly ColumnRole[];
  readonly takesCoordinates: boolean;
  readonly field: string;
  readonly input: InputFields;
  readonly quantities: Presentation["quantities"];
  /** The single vertices that it asks for, which may be clicked in the picture. */
  readonly ends: readonly (readonly [name: string, field: InputField & { readonly type: "vertex" }])[];
}

export const PROBLEM_CHOICES = Object.keys(PROBLEMS_BY_NAME).map(
  (name) => [name, problemWords(name as ProblemName).title] as const,
);

const FORMS = new Map<ProblemName, ProblemForm>();

/** The same object each time, so that it can be a dependency of a hook. */
export function formOf(name: ProblemName): ProblemForm {
  const form = FORMS.get(name) ?? describeForm(name);
  FORMS.set(name, form);
  return form;
}

function describeForm(name: ProblemName): ProblemForm {
  const { field, presentation } = PROBLEMS_BY_NAME[name];
  const { input, quantities } = presentation;
  const graph = fieldsOfType(input, "graph").at(0)?.[1];
  const roles: (ColumnRole | false | undefined)[] = [
    "from",
    "to",
    graph?.weights !== "none" && "weight",
    graph?.capacities && "capacity",
    "key",
  ];
  return {
    roles: graph ? roles.filter((role) => !!role) : [],
    takesCoordinates: !!graph && graph.direction !== "bipartite",
    field,
    input,
    quantities,
    ends: fieldsOfType(input, "vertex"),
    content: graph ? "GRAPH" : hasField(input, "matroid") ? "MATRIX" : "LINEAR_PROGRAM",
    weights: upperCase(graph?.weights ?? "none"),
    direction: graph?.direction && upperCase(graph.direction),
  };
}

export function hasField(input: InputFields, type: InputField["type"]): boolean {
  return fieldsOfType(input, type).length > 0;
}

function upperCase<Word extends string>(word: Word): Uppercase<Word> {
  return word.toUpperCase() as Uppercase<Word>;
}
