import { findVertex } from "../../algorithms/graph/find-vertex.js";
import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import { edgeTable } from "../../model/items.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { badInput, quote } from "../../model/refusal.js";
import { warmStart } from "../../model/warm-start.js";
import { appraiseFlow } from "./appraise-flow.js";
import type { MaxFlowData, MaxFlowListing } from "./flow-data.js";
import { flowFromBase } from "./flow-from-base.js";
import { kernelSize, kernelSolver, type MaxFlowKernel, reducedFlow } from "./flow-kernel.js";
import { type Flow, flowPresentation } from "./flow-presentation.js";
import { fullFlowSolver } from "./full-flow-solver.js";
import { reduceFlow } from "./reduce-flow.js";
import { refuseUnbounded } from "./refuse-unbounded.js";

export type { MaxFlowData, MaxFlowKernel, MaxFlowListing };

export interface MaxFlowInput {
  readonly graph: GraphInput;
  readonly directed?: boolean | null;
  readonly source: string;
  readonly target: string;
}

/** The largest flow from a source to a target, where some capacities are unknown. */
export const maxFlow: Problem<MaxFlowInput, MaxFlowData, MaxFlowKernel, MaxFlowListing> &
  Typed<{ maxFlow: MaxFlowInput }, Flow> = {
  name: "max-flow",
  field: "maxFlow",
  presentation: flowPresentation,

  async define(input, sources) {
    const direction = (input.directed ?? true) ? "directed" : "undirected";
    const reading = await sources.graph(input.graph, { weights: "capacity", direction });
    const { graph, placeOf } = reading;
    const source = findVertex(graph, input.source, "source");
    const target = findVertex(graph, input.target, "target");
    if (source === target) {
      throw badInput(`source and target are both ${quote(input.source)}: a flow runs between two vertices`, {
        key: input.source,
      });
    }
    if (reading.hasUnlimited) refuseUnbounded(reading, source, target);
    return { data: { graph: graph as WeightedGraph, source, target }, placeOf };
  },

  items: ({ graph }) => [edgeTable(graph, { min: 0, maxIsListed: true })],
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  traits: () => ({ goal: "MAXIMIZE", favourable: "high", objective: "flow" }),

  reduction: {
    version: 2,
    oldestVersion: 1,
    reduce: reduceFlow,
    size: kernelSize,
    errorBound: () => 0,
    solver: kernelSolver,
    // The kernel keeps cuts, and says nothing of how a flow crosses what it merged.
    lifter: (_, instance) => fullFlowSolver(instance),
    export: (kernel, { unknowns }) => reducedFlow(kernel, unknowns),
    surprises: { solver: (_, instance) => warmStart(flowFromBase(instance)) },
  },

  fullSolver: fullFlowSolver,
  appraise: appraiseFlow,
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
  listingOf: (_, edges, earlier) => (earlier ? { ...earlier, edges } : null),
};
