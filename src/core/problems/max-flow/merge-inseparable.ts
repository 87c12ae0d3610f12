import { type FlowNetwork, merged, SOURCE, unmerged } from "./flow-network.js";
import { flowToTarget } from "./grow-source.js";
import { TwoWayFlow } from "./two-way-flow.js";

/** How many vertices a search for a path into a cluster may meet. */
const REACH = 2000;
/** How many vertices around each member of a cluster are tried: strong ones need not be neighbours. */
const CANDIDATES = 400;

/**
 * Merges vertices that known links join, both ways, by more than the largest flow of any reveal: no minimum cut can
 * afford to part them. Exactly as much is not enough, for then that cut may be the only minimum.
 */
export function mergeInseparable(network: FlowNetwork): FlowNetwork {
  const largestFlow = flowToTarget(network, network.unknown).maximum(SOURCE);
  const seeds = strongVertices(network, largestFlow);
  const isFree = new Uint8Array(network.vertexCount);
  for (const vertex of seeds) isFree[vertex] = 1;
  const inCluster = new Uint8Array(network.vertexCount);
  const flows = new TwoWayFlow(network, inCluster);
  const meetings = new Int32Array(network.vertexCount);
  const isInseparable = (vertex: number): boolean =>
    // A vertex that failed may pass once a cluster has grown, so it is tried again, but ever more rarely.
    isPowerOfTwo(++meetings[vertex]) &&
    flows.outward.exceeds(vertex, largestFlow, REACH) &&
    flows.inward.exceeds(vertex, largestFlow, REACH);

  const representative = unmerged(network);
  for (const seed of seeds) {
    if (!isFree[seed]) continue;
    const cluster: number[] = [];
    const admit = (vertex: number): void => {
      cluster.push(vertex);
      representative[vertex] = seed;
      inCluster[vertex] = 1;
      isFree[vertex] = 0;
    };
    admit(seed);
    for (const member of cluster) {
      if (flows.isSpent) break;
      for (const vertex of flows.outward.nearest(member, CANDIDATES)) {
        if (isFree[vertex] && !flows.isSpent && isInseparable(vertex)) admit(vertex);
      }
    }
    for (const member of cluster) inCluster[member] = 0;
  }
  return merged(network, representative);
}

function isPowerOfTwo(count: number): boolean {
  return (count & (count - 1)) === 0;
}

/** Those whose known links let more than `limit` in and out, the strongest first. */
function strongVertices({ vertexCount, known }: FlowNetwork, limit: bigint): number[] {
  const leaving = new Array<bigint>(vertexCount).fill(0n);
  const entering = leaving.slice();
  for (const { tail, head, forward, backward } of known) {
    leaving[tail] += forward;
    entering[head] += forward;
    leaving[head] += backward;
    entering[tail] += backward;
  }
  return [...leaving.keys()]
    .filter((vertex) => leaving[vertex] > limit && entering[vertex] > limit)
    .sort((a, b) => Number(leaving[a] < leaving[b]) - Number(leaving[a] > leaving[b]));
}
