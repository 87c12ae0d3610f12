import type { Answer } from "../../app/instantiations/answer.js";
import {
  type LinearProgramData,
  type LinearProgramListing,
  linearProgram,
} from "../../core/problems/linear-program/linear-program.js";
import { programPresentation, type Variable } from "../../core/problems/linear-program/program-presentation.js";
import { builder } from "../builder.js";
import { FileInput } from "../instances/file-input.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const LinearProgramInput = builder.inputType("LinearProgramInput", {
  description:
    "A linear program. A constraint's right-hand side and presence may be unknown, and so may a variable's cost. It has no kernel.",
  fields: (t) => ({
    file: t.field({ type: FileInput, required: true, description: "In MPS or LP format, with no integer variables." }),
  }),
});

const VariableType = builder.objectRef<Variable>("Variable").implement({
  description: "A variable at the optimum.",
  fields: (t) => ({
    key: t.exposeID("key", { description: "Its name." }),
    value: t.exposeFloat("value", { description: "Its value." }),
  }),
});

const LinearSolutionType = builder
  .objectRef<Answer<LinearProgramData, LinearProgramListing>>("LinearSolution")
  .implement({
    description: "An optimum of a linear program.",
    interfaces: [SolutionType],
    fields: (t) => ({
      variables: t.field({
        type: [VariableType],
        nullable: true,
        description: "Every one, even at 0, in the file's order.",
        args: sliceArgs(t.arg),
        resolve: pageOf(programPresentation.lists.variables),
      }),
    }),
  });

export const linearProgramSchema: ProblemSchema = {
  summary: "A linear program, from an MPS or LP file.",
  input: LinearProgramInput,
  solutions: [{ problem: linearProgram, type: LinearSolutionType }],
};
