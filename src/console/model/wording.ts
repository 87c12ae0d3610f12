import type { ItemKind } from "../../core/model/items.js";
import type { Words } from "../../core/model/presentation.js";
import type { Problem } from "../../core/model/problem.js";
import { PROBLEMS } from "../../core/problems/problems.js";
import type { ProblemName } from "../api/graphql.js";

/** By the API's names. Problems that share a field of the input share their words and their form too. */
export const PROBLEMS_BY_NAME = Object.fromEntries(
  PROBLEMS.map((problem) => [problem.field.replace(/[A-Z]/g, "_$&").toUpperCase(), problem]),
) as Readonly<Record<ProblemName, Problem>>;

export function problemWords(name: ProblemName): Words {
  return PROBLEMS_BY_NAME[name].presentation.words;
}

export const KIND_WORDS: Record<ItemKind, { readonly plural: string; readonly one: string }> = {
  EDGE: { plural: "Edges", one: "Edge" },
  VERTEX: { plural: "Vertices", one: "Vertex" },
  LEFT: { plural: "Left side", one: "Vertex" },
  RIGHT: { plural: "Right side", one: "Vertex" },
  ELEMENT: { plural: "Elements", one: "Element" },
  CONSTRAINT: { plural: "Constraints", one: "Constraint" },
  VARIABLE: { plural: "Variables", one: "Variable" },
  CAPACITY: { plural: "Capacities", one: "Edge" },
};

/** After "Solved". */
export const METHOD_WORDS: Readonly<Record<string, string | undefined>> = {
  KERNEL: "on the kernel",
  HIERARCHY: "on the hierarchy",
  FULL: "in full",
};

/** A measure's turn for the worse, and for the better. */
export const SHIFT_WORDS: Readonly<Record<string, readonly [string, string] | undefined>> = {
  components: ["more components", "fewer components"],
  rank: ["a lower rank", "a higher rank"],
  pairs: ["fewer pairs", "more pairs"],
  served: ["less served", "more served"],
};
