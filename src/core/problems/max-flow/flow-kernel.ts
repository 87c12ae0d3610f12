import type { EdgeInput } from "../../model/input.js";
import { type Optimum, optimal } from "../../model/optimum.js";
import type { ReducedInstance, Size } from "../../model/problem.js";
import { listedWeight, restated, type Unknowns } from "../../model/unknowns.js";
import { LARGEST_WEIGHT, type Values } from "../../model/values.js";
import { type FlowParts, tableSolver } from "./cut-tables.js";
import { SOURCE, TARGET } from "./flow-network.js";
import { type KernelNetwork, NetworkFlow } from "./kernel-network.js";

/** A smaller network with the same maximum flow. */
export interface MaxFlowKernel extends KernelNetwork {
  /** The same network as it is solved: the flow is the sum of its parts'. Release 0.1.0 stored none. */
  readonly parts?: FlowParts;
}

export function kernelSize({ vertexCount, directed, tail, forward, backward }: MaxFlowKernel): Size {
  const twoWay = directed ? forward.filter((capacity, link) => capacity > 0 && backward[link] > 0).length : 0;
  return { vertices: vertexCount, items: tail.length + twoWay };
}

export function kernelSolver(kernel: MaxFlowKernel): (values: Values) => Optimum {
  const { tables, rest } = kernel.parts ?? { tables: [], rest: kernel };
  const network = new NetworkFlow(rest);
  const solvers = tables.map(tableSolver);
  return (values) => {
    let flow = rest.tail.length > 0 ? network.solve(values) : 0;
    for (const solve of solvers) flow += solve(values);
    return optimal(flow);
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
