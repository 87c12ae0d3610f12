/** `foresolve/core`. All that is exported here is promised for ever. */

export type { Contingency, ContingencyOptions } from "./library/contingencies.js";
export { define } from "./library/define.js";
export type { Instance } from "./library/instance.js";
export type { Kernel, ReducedInstance } from "./library/kernel.js";
export { loadInstance, loadKernel } from "./library/load.js";
export type { Optimum, ProblemInput, Solution } from "./library/problem-types.js";
export type { SolveOptions, Values } from "./library/read-values.js";
export type { ReplanOptions } from "./library/replan.js";
export type { Unknown } from "./library/unknown.js";
export type { Nearest } from "./maps/nearest.js";
export type { GeojsonCollection, GeojsonFeature } from "./maps/solution-geojson.js";
export type { GroupInput, UnknownInput, ValueInput } from "./model/input.js";
export type { Edge } from "./model/presentation.js";
export { Refusal } from "./model/refusal.js";
export type { Assignment } from "./problems/assignment/assignment-presentation.js";
export type { Matching } from "./problems/bipartite-matching/matching-presentation.js";
export type { VertexCover } from "./problems/connected-vertex-cover/cover-presentation.js";
export type { LinearSolution } from "./problems/linear-program/program-presentation.js";
export type { Basis } from "./problems/matroid-basis/basis-presentation.js";
export type { Flow } from "./problems/max-flow/flow-presentation.js";
export type { Pairing } from "./problems/pairing/pairing-presentation.js";
export type { RouteTable } from "./problems/route-table/table-presentation.js";
export type { Route } from "./problems/shortest-path/route-presentation.js";
export type { SpanningForest } from "./problems/spanning-tree/forest-presentation.js";
export type { Transport } from "./problems/transport/transport-presentation.js";
export type { VertexCut } from "./problems/vertex-cut/cut-presentation.js";
