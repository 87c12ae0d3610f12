import type { EdgeInput } from "../../model/input.js";
import { type Optimum, optimal } from "../../model/optimum.js";
import type { ReducedInstance, Size } from "../../model/problem.js";
import { listedWeight, restated, type Unknowns } from "../../model/unknowns.js";
import { LARGEST_WEIGHT, type Values } from "../../model/values.js";
import { SOURCE, TARGET } from "./flow-network.js";
import { MinimumCut } from "./minimum-cut.js";

/** A smaller network with the same maximum flow from vertex 0 to vertex 1. Its unknown links come first. */
export interface MaxFlowKernel {
  readonly vertexCount: number;
  readonly directed: boolean;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** For each unknown link, its unknown. The others have no effect. */
  readonly unknown: Int32Array;
  /** For each known link, its capacity from tail to head, and back. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
}

export function kernelSize({ vertexCount, directed, tail, forward, backward }: MaxFlowKernel): Size {
  const twoWay = directed ? forward.filter((capacity, link) => capacity > 0 && backward[link] > 0).length : 0;
  return { vertices: vertexCount, items: tail.length + twoWay };
}

export function kernelSolver(kernel: MaxFlowKernel): (values: Values) => Optimum {
  const { vertexCount, directed, tail, head, unknown, forward, backward } = kernel;
  const minimumCut = new MinimumCut(vertexCount, tail, head, SOURCE, TARGET);
  for (let link = 0; link < forward.length; link++) {
    minimumCut.setCapacity(unknown.length + link, forward[link], backward[link]);
  }
  return (values) => {
    for (let link = 0; link < unknown.length; link++) {
      const capacity = values[unknown[link]];
      minimumCut.setCapacity(link, capacity, directed ? 0 : capacity);
    }
    return optimal(minimumCut.solve());
  };
}

export function reducedFlow(kernel: MaxFlowKernel, unknowns: Unknowns): ReducedInstance {
  const { directed, tail, head, unknown, forward, backward } = kernel;
  const edges: EdgeInput[] = Array.from(unknown, (number, link) => ({
    from: keyOf(tail[link]),
    to: keyOf(head[link]),
    ...listedWeight(unknowns, number),
  }));
  const addEdges = (from: number, to: number, capacity: number): void => {
    // A sum of capacities may be larger than any one edge's is allowed to be.
    for (let left = capacity; left > 0; left -= LARGEST_WEIGHT) {
      edges.push({ from: keyOf(from), to: keyOf(to), weight: Math.min(left, LARGEST_WEIGHT) });
    }
  };
  for (let known = 0, link = unknown.length; link < tail.length; known++, link++) {
    // An undirected link's two capacities differ only where the way into the source or out of the target was dropped.
    addEdges(tail[link], head[link], directed ? forward[known] : Math.max(forward[known], backward[known]));
    if (directed) addEdges(head[link], tail[link], backward[known]);
  }
  const [source, target] = [keyOf(SOURCE), keyOf(TARGET)];
  if (edges.length === 0) edges.push({ from: source, to: target, weight: 0 });
  return {
    problem: { maxFlow: { graph: { edges }, directed, source, target } },
    unknowns: Array.from(unknown, (number, link) => ({ ...restated(unknowns, number), edge: keyOf(link) })),
    offset: 0,
  };
}

function keyOf(index: number): string {
  return String(index + 1);
}
