import type { PathKernel } from "../../algorithms/disjoint-paths/path-kernel.js";
import { nodesOf, SINK_NODE, SOURCE_NODE } from "../../algorithms/disjoint-paths/path-network.js";
import { reducedNetwork } from "../../algorithms/disjoint-paths/reduced-network.js";
import type { EdgeInput, UnknownInput } from "../../model/input.js";
import type { ReducedInstance } from "../../model/problem.js";
import { restated } from "../../model/unknowns.js";
import type { CutInstance } from "./cut-instance.js";
import { splitVertices } from "./split-vertices.js";

const [START, END] = ["s", "t"];

/**
 * The reduced network, always directed, between a new source and target. Each unknown is a new vertex on the way from
 * its source port to its sink port, and the source or the target stands in for a port that is missing.
 */
export function reducedCut(kernel: PathKernel | null, instance: CutInstance): ReducedInstance {
  if (!kernel) return cutInstance([{ from: START, to: END }], [], 0);
  const { network, sourcePort, sinkPort, offset } = reducedNetwork(kernel, () => splitVertices(instance));
  const name = (node: number): string => `${node + 1}`;
  const edges: EdgeInput[] = [
    ...Array.from(nodesOf(network, SOURCE_NODE), (node) => ({ from: START, to: name(node) })),
    ...Array.from(network.tail, (node, arc) => ({ from: name(node), to: name(network.head[arc]) })),
    ...Array.from(nodesOf(network, SINK_NODE), (node) => ({ from: name(node), to: END })),
  ];
  const unknowns = Array.from(sourcePort, (source, unknown): UnknownInput => {
    const [vertex, sink] = [name(network.role.length + unknown), sinkPort[unknown]];
    edges.push(
      { from: source < 0 ? START : name(source), to: vertex },
      { from: vertex, to: sink < 0 ? END : name(sink) },
    );
    return { ...restated(instance.unknowns, unknown), vertex };
  });
  // The ends must be vertices of the graph, even if nothing lies between them.
  return cutInstance(edges.length > 0 ? edges : [{ from: END, to: START }], unknowns, offset);
}

function cutInstance(edges: readonly EdgeInput[], unknowns: readonly UnknownInput[], offset: number): ReducedInstance {
  return { problem: { vertexCut: { graph: { edges }, directed: true, source: START, target: END } }, unknowns, offset };
}
