import { ExactFlow } from "./exact-flow.js";
import { type FlowNetwork, type Link, merged, SOURCE, TARGET, unmerged } from "./flow-network.js";

/**
 * Lets each unknown bring nothing, and drain all that it ever can straight into the target. What lies on the source's
 * side of a minimum cut even then is merged into the source: no reveal charges more for having it there.
 */
export function growSource(network: FlowNetwork): FlowNetwork {
  const drains = network.unknown
    .flatMap(({ tail, head, forward, backward }) => [drain(tail, forward), drain(head, backward)])
    .filter(({ tail }) => tail > TARGET);
  const side = flowToTarget(network, drains).widestSide(SOURCE);
  const representative = unmerged(network).map((vertex) => (side[vertex] ? SOURCE : vertex));
  return merged(network, representative);
}

/** Over the known links, and these further ones. */
export function flowToTarget({ vertexCount, known }: FlowNetwork, further: readonly Link[]): ExactFlow {
  return new ExactFlow(known.concat(further), new Uint8Array(vertexCount).fill(1, TARGET, TARGET + 1));
}

function drain(tail: number, forward: bigint): Link {
  return { tail, head: TARGET, forward, backward: 0n };
}
