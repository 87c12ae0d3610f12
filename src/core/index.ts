/** `foresolve/core`. All that is exported here is promised for ever. */

export type { Matching } from "./bipartite-matching/matching-presentation.js";
export type { VertexCover } from "./connected-vertex-cover/cover-presentation.js";
export type { UnknownInput, ValueInput } from "./input.js";
export { define } from "./library/define.js";
export type { Instance } from "./library/instance.js";
export type { Kernel, ReducedInstance } from "./library/kernel.js";
export { loadInstance, loadKernel } from "./library/load.js";
export type { Optimum, ProblemInput, Solution } from "./library/problem-types.js";
export type { Values } from "./library/read-values.js";
export type { Unknown } from "./library/unknown.js";
export type { LinearSolution } from "./linear-program/program-presentation.js";
export type { Basis } from "./matroid-basis/basis-presentation.js";
export type { Flow } from "./max-flow/flow-presentation.js";
export type { Edge } from "./presentation.js";
export { Refusal } from "./refusal.js";
export type { RouteTable } from "./route-table/table-presentation.js";
export type { Route } from "./shortest-path/route-presentation.js";
export type { SpanningForest } from "./spanning-tree/forest-presentation.js";
export type { VertexCut } from "./vertex-cut/cut-presentation.js";
