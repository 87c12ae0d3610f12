import { problemNamed } from "../../core/problems/problems.js";
import { builder } from "../builder.js";
import type { ProblemSchema } from "./problem-schema.js";
import { PROBLEM_SCHEMAS } from "./problem-schemas.js";

export const ProblemType = builder.enumType("Problem", {
  description: "What is solved. More may be added.",
  values: Object.fromEntries(
    PROBLEM_SCHEMAS.map((schema) => [enumValueOf(schema.solutions[0].problem.name), { description: schema.summary }]),
  ),
});

export const ProblemInput = builder.inputRef<Record<string, object | null | undefined>>("ProblemInput").implement({
  description: "The problem to solve, with its data.",
  isOneOf: true,
  fields: (t) =>
    Object.fromEntries(
      PROBLEM_SCHEMAS.map((schema) => [
        fieldOf(schema),
        t.field({ type: schema.input, required: false, description: schema.summary }),
      ]),
    ),
});

export function enumValueOf(problemName: string): string {
  return problemNamed(problemName).field.replace(/[A-Z]/g, "_$&").toUpperCase();
}

function fieldOf({ solutions }: ProblemSchema): string {
  return solutions[0].problem.field;
}
