import { keyAt } from "../../model/keys.js";
import type { NamedList, Presentation, SolutionOfType } from "../../model/presentation.js";
import type { LinearProgramData, LinearProgramListing } from "./linear-program.js";

export interface LinearSolution extends SolutionOfType<"LinearSolution"> {
  /** All of them, zeros too. */
  variables: Variable[];
}

export interface Variable {
  key: string;
  value: number;
}

const variables: NamedList<LinearProgramData, LinearProgramListing, Variable> = {
  fields: "key value",
  of: ({ data, listing: { values } }) => ({
    length: values.length,
    at: (index) => ({ key: keyAt(data.variables, index), value: values[index] }),
  }),
};

export const programPresentation = {
  input: { file: "required" },
  type: "LinearSolution",
  lists: { variables },
} satisfies Presentation<LinearProgramData, LinearProgramListing>;
