import type { WeightedGraph } from "../../algorithms/graph/graph.js";

export interface MaxFlowData {
  /** An edge's weight is its capacity. */
  readonly graph: WeightedGraph;
  readonly source: number;
  readonly target: number;
}

export interface MaxFlowListing {
  /** The edges that carry flow. */
  readonly edges: Int32Array;
  /** For each of them; negative where an undirected edge carries it from its head to its tail. */
  readonly amounts: Float64Array;
  /** The edges with capacity across a minimum cut. */
  readonly cut: Int32Array;
}

/** False for a loop, and for an edge at a zone other than the source and the target. */
export function canCarry({ graph, source, target }: MaxFlowData, edge: number): boolean {
  const tail = graph.tail[edge];
  const head = graph.head[edge];
  if (tail === head || !graph.zone) return tail !== head;
  const isTailOpen = !graph.zone[tail] || tail === source || tail === target;
  return isTailOpen && (!graph.zone[head] || head === source || head === target);
}
