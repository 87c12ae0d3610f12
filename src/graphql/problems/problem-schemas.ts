import { bipartiteMatchingSchema } from "./bipartite-matching.js";
import { matroidBasisSchema } from "./matroid-basis.js";
import { maxFlowSchema } from "./max-flow.js";
import type { ProblemSchema } from "./problem-schema.js";
import { shortestPathSchema } from "./shortest-path.js";
import { spanningTreeSchema } from "./spanning-tree.js";
import { vertexCutSchema } from "./vertex-cut.js";

export const PROBLEM_SCHEMAS: readonly ProblemSchema[] = [
  shortestPathSchema,
  spanningTreeSchema,
  matroidBasisSchema,
  bipartiteMatchingSchema,
  vertexCutSchema,
  maxFlowSchema,
];
