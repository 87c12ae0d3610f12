import type { GraphNeeds } from "./sources.js";

/**
 * One field of a problem's input. Its `type` tells the command which flags give it, the console which control asks
 * for it, and the library what to accept.
 */
export type InputField = { readonly required?: true } & (
  | GraphField
  /** Whether edges run one way only. */
  | { readonly type: "directed" }
  | { readonly type: "goal" }
  /** A vertex's key. The problem's data holds its number under the same name, and a picture labels it with `pin`. */
  | ({ readonly type: "vertex"; readonly pin: string } & Prompt)
  /** Likewise for several. They are an alternative to the problem's single vertices. */
  | ({ readonly type: "vertices" } & Prompt)
  /** A whole number. A form starts at `initial`. */
  | ({ readonly type: "count"; readonly initial: number } & Prompt)
  /** A list that only programs give. People give the same as a table. */
  | { readonly type: "rows"; readonly row: Readonly<Record<string, RowField>> }
  /** A side file. The field `suppliesFile` has the flag `--supplies`. */
  | ({ readonly type: "table" } & Prompt)
  | { readonly type: "matroid" | "elements" | "program" }
);

export type InputFields = Readonly<Record<string, InputField>>;

/** Without a `direction`, the problem's "directed" field decides. */
export interface GraphField extends Pick<GraphNeeds, "weights" | "capacities">, Partial<Pick<GraphNeeds, "direction">> {
  readonly type: "graph";
}

/** How people are asked for a field. */
export interface Prompt {
  /** Beside a form's control, such as "Source". */
  readonly label: string;
  /** After a flag, such as "the vertex where it starts". Problems that share a field's name share its help. */
  readonly help: string;
  /** Below a form's control. */
  readonly hint?: string;
}

export interface RowField {
  readonly type: "key" | "number";
  readonly required?: true;
}

export const SOURCE_FIELD = {
  type: "vertex",
  label: "Source",
  pin: "From",
  help: "the vertex where a route, cut or flow starts",
} as const satisfies InputField;

export const TARGET_FIELD = {
  type: "vertex",
  label: "Target",
  pin: "To",
  help: "the vertex where it ends",
} as const satisfies InputField;

/** The fields of one type, with their names, in the problem's order. */
export function fieldsOfType<Type extends InputField["type"]>(
  fields: InputFields,
  type: Type,
): [name: string, field: InputField & { readonly type: Type }][] {
  return Object.entries(fields).filter(
    (entry): entry is [string, InputField & { type: Type }] => entry[1].type === type,
  );
}
