import type { PathKernel } from "../../algorithms/disjoint-paths/path-kernel.js";
import { halves, INNER_NODE, nodesOf } from "../../algorithms/disjoint-paths/path-network.js";
import { reducedNetwork } from "../../algorithms/disjoint-paths/reduced-network.js";
import type { EdgeInput, UnknownInput } from "../../model/input.js";
import type { ReducedInstance } from "../../model/problem.js";
import { kindOf, restated } from "../../model/unknowns.js";
import type { MatchingInstance } from "./matching-instance.js";
import { subdivide } from "./subdivide.js";

/**
 * The halves of the reduced network, where each inner node adds a pair, and an edge between each unknown's ports. A
 * missing port is a new vertex. Edges are named by position, so a shortcut may run beside an unknown edge.
 */
export function reducedMatching(kernel: PathKernel, instance: MatchingInstance): ReducedInstance {
  const { network, sourcePort, sinkPort, offset } = reducedNetwork(kernel, () => subdivide(instance));
  const { tail, head } = halves(network);
  const edges: EdgeInput[] = Array.from(tail, (left, edge) => ({ from: `${left + 1}`, to: `${head[edge] + 1}` }));
  let lastVertex = network.role.length;
  const vertexOf = (port: number): string => `${port < 0 ? ++lastVertex : port + 1}`;
  const unknowns = Array.from(sourcePort, (source, unknown): UnknownInput => {
    const [left, right] = [vertexOf(source), vertexOf(sinkPort[unknown])];
    const edge = `${edges.push({ from: left, to: right })}`;
    const kind = kindOf(instance.unknowns, unknown);
    const selector = kind === "EDGE" ? { edge } : kind === "LEFT" ? { left } : { right };
    return { ...restated(instance.unknowns, unknown), ...selector };
  });
  // No graph may be empty.
  const padding = edges.length === 0 ? edges.push({ from: "1", to: "1" }) : 0;
  return {
    problem: { bipartiteMatching: { graph: { edges } } },
    unknowns,
    offset: offset - nodesOf(network, INNER_NODE).length - padding,
  };
}
