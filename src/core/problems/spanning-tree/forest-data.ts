import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import type { GroundSet } from "../../algorithms/greedy/ground-set.js";
import type { Goal, GraphInput } from "../../model/input.js";
import type { Instance } from "../../model/problem.js";

export interface SpanningTreeInput {
  readonly graph: GraphInput;
  readonly goal?: Goal | null;
}

export interface SpanningTreeData {
  readonly graph: WeightedGraph;
  readonly goal: Goal;
}

export interface SpanningTreeListing {
  /** In ascending order. */
  readonly edges: Int32Array;
}

export function edgesAsGroundSet({ data, unknowns }: Instance<SpanningTreeData>): GroundSet {
  return { kind: "EDGE", weight: data.graph.weight, goal: data.goal, unknowns };
}
