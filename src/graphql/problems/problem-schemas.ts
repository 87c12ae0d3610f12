import { assignmentSchema } from "./assignment.js";
import { bipartiteMatchingSchema } from "./bipartite-matching.js";
import { connectedVertexCoverSchema } from "./connected-vertex-cover.js";
import { linearProgramSchema } from "./linear-program.js";
import { matroidBasisSchema } from "./matroid-basis.js";
import { maxFlowSchema } from "./max-flow.js";
import { pairingSchema } from "./pairing.js";
import type { ProblemSchema } from "./problem-schema.js";
import { shortestPathSchema } from "./shortest-path.js";
import { spanningTreeSchema } from "./spanning-tree.js";
import { transportSchema } from "./transport.js";
import { vertexCutSchema } from "./vertex-cut.js";

export const PROBLEM_SCHEMAS: readonly ProblemSchema[] = [
  shortestPathSchema,
  spanningTreeSchema,
  matroidBasisSchema,
  bipartiteMatchingSchema,
  vertexCutSchema,
  maxFlowSchema,
  connectedVertexCoverSchema,
  linearProgramSchema,
  assignmentSchema,
  transportSchema,
  pairingSchema,
];
