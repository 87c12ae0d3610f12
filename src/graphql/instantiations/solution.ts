import { problemNamed } from "../../core/problems/problems.js";
import { builder } from "../builder.js";
import { PROBLEM_SCHEMAS } from "../problems/problem-schemas.js";
import { SolutionType } from "../refs.js";

export const SolutionStatusType = builder.enumType("SolutionStatus", {
  description: "Whether there is an optimum.",
  values: {
    OPTIMAL: { description: "There is one, right to a relative 1e-9." },
    INFEASIBLE: { description: "Nothing is a solution." },
    UNBOUNDED: { description: "The objective has no limit." },
  },
});

export const MethodType = builder.enumType("Method", {
  description: "How a solution was found. All ways are exact.",
  values: {
    KERNEL: { description: "On the kernel." },
    HIERARCHY: { description: "On an index of the whole instance, as the kernel did not cover a surprise." },
    FULL: { description: "On the whole instance, as no kernel was in use or covered a surprise." },
  },
});

const TYPE_NAMES = new Map(
  PROBLEM_SCHEMAS.flatMap(({ solutions }) => solutions.map(({ problem, type }) => [problem.name, type.name] as const)),
);

SolutionType.implement({
  description: "An optimum. Where several tie, any may be listed. Without one, lists are empty and counts are 0.",
  resolveType: ({ problem }) => TYPE_NAMES.get(problem),
  fields: (t) => ({
    status: t.field({
      type: SolutionStatusType,
      description: "Whether there is an optimum.",
      resolve: ({ optimum }) => optimum.status,
    }),
    objective: t.float({
      nullable: true,
      description: "The optimum's value; null where there is none, and for a table of routes.",
      resolve: ({ optimum }) => optimum.objective,
    }),
    measures: t.field({
      type: "JSON",
      description:
        'Its type\'s numbers beside the objective, such as `{ "components": 2 }`, for a client that serves any problem.',
      resolve: ({ problem, optimum }) => {
        const { measures = {} } = problemNamed(problem).presentation;
        return Object.fromEntries(Object.entries(measures).map(([name, { of }]) => [name, optimum[of] ?? 0]));
      },
    }),
    method: t.expose("method", { type: MethodType, description: "How it was found." }),
  }),
});
