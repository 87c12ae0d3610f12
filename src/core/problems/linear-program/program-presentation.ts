import { keyAt } from "../../model/keys.js";
import type { NamedList, Presentation, SolutionOfType } from "../../model/presentation.js";
import type { LinearProgramData, LinearProgramListing } from "./program.js";

export interface LinearSolution extends SolutionOfType<"LinearSolution"> {
  /** All of them, zeros too. */
  variables: Variable[];
}

export interface Variable {
  key: string;
  value: number;
}

const variables: NamedList<LinearProgramData, LinearProgramListing, Variable> = {
  fields: { key: "text", value: "number" },
  of: ({ data, listing: { values } }) => ({
    length: values.length,
    at: (index) => ({ key: keyAt(data.variables, index), value: values[index] }),
  }),
};

export const programPresentation = {
  words: { title: "Linear program", objective: "Objective", item: "constraint", chosen: "Not zero" },
  input: { file: { type: "program", required: true } },
  quantities: { CONSTRAINT: "Right side", VARIABLE: "Cost" },
  type: "LinearSolution",
  lists: { variables },
  marks: (_, { values }) => ({
    detail: { name: "Value", kind: "VARIABLE", items: Int32Array.from(values.keys()), at: (index) => values[index] },
  }),
} satisfies Presentation<LinearProgramData, LinearProgramListing>;
