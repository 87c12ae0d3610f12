import type { ProblemInput } from "../model/input.js";
import type { Problem } from "../model/problem.js";
import { badInput } from "../model/refusal.js";
import { assignment } from "./assignment/assignment.js";
import { bipartiteMatching } from "./bipartite-matching/bipartite-matching.js";
import { connectedVertexCover } from "./connected-vertex-cover/connected-vertex-cover.js";
import { linearProgram } from "./linear-program/linear-program.js";
import { matroidBasis } from "./matroid-basis/matroid-basis.js";
import { maxFlow } from "./max-flow/max-flow.js";
import { pairing } from "./pairing/pairing.js";
import { routeTable } from "./route-table/route-table.js";
import { obeyingTurns } from "./shortest-path/obeying-turns.js";
import { shortestPath } from "./shortest-path/shortest-path.js";
import { spanningTree } from "./spanning-tree/spanning-tree.js";
import { transport } from "./transport/transport.js";
import { vertexCut } from "./vertex-cut/vertex-cut.js";

const LISTED = [
  obeyingTurns(shortestPath),
  obeyingTurns(routeTable),
  spanningTree,
  matroidBasis,
  bipartiteMatching,
  vertexCut,
  maxFlow,
  connectedVertexCover,
  linearProgram,
  assignment,
  transport,
  pairing,
] as const;

export const PROBLEMS: readonly Problem[] = LISTED;

/** Each kind of input, with the type of its solutions. */
export type ProblemTypes = NonNullable<(typeof LISTED)[number]["types"]>;

export function problemNamed(name: string): Problem {
  const problem = PROBLEMS.find((candidate) => candidate.name === name);
  if (!problem) throw new Error(`This release does not know the problem "${name}"`);
  return problem;
}

export function problemFor(input: ProblemInput): Problem {
  const [field, ...others] = Object.keys(input).filter((name) => input[name] != null);
  const problem = PROBLEMS.find(
    (candidate) => candidate.field === field && (candidate.accepts?.(input[field]) ?? true),
  );
  if (problem && others.length === 0) return problem;
  const fields = new Set(PROBLEMS.map((candidate) => candidate.field));
  throw badInput(`a problem is exactly one of ${[...fields].join(", ")}`);
}
