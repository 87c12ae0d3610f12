import { type FlowNetwork, markEnds, merged, SOURCE, TARGET, unmerged } from "./flow-network.js";
import { TwoWayFlow } from "./two-way-flow.js";

/** How many vertices of highest degree are centres too, besides the ends. */
const HUBS = 4;

/**
 * Merges into a centre what lies on its side of the widest minimum cuts both to and from all the other ends.
 * Uncrossing a cut with one of these two moves it out of there, costs nothing and changes no end's side.
 */
export function mergeSurroundings(network: FlowNetwork): FlowNetwork {
  const withHubs = mergeAround(network, hubsOf(network));
  const isEnd = markEnds(withHubs);
  const ends = unmerged(withHubs).filter((vertex) => isEnd[vertex]);
  return mergeAround(withHubs, ends);
}

/** What a centre has taken counts as an end from then on, so that no later uncrossing splits it. */
function mergeAround(network: FlowNetwork, centres: Int32Array): FlowNetwork {
  const isEnd = markEnds(network);
  const flows = new TwoWayFlow(network, isEnd);
  const representative = unmerged(network);
  for (const centre of centres) {
    if (flows.isSpent) break;
    if (representative[centre] !== centre) continue;
    isEnd[centre] = 0;
    // The source is always on the side that a cut leaves and the target on the other, so one cut serves each.
    const outward = centre === TARGET ? null : flows.outward.widestSide(centre);
    const inward = centre === SOURCE ? null : flows.inward.widestSide(centre);
    for (let vertex = 0; vertex < network.vertexCount; vertex++) {
      if (outward?.[vertex] === 0 || inward?.[vertex] === 0) continue;
      representative[vertex] = centre;
      isEnd[vertex] = 1;
    }
  }
  return merged(network, representative);
}

function hubsOf(network: FlowNetwork): Int32Array {
  const degree = new Int32Array(network.vertexCount);
  for (const { tail, head } of network.known) {
    degree[tail]++;
    degree[head]++;
  }
  return unmerged(network)
    .sort((a, b) => degree[b] - degree[a] || a - b)
    .subarray(0, HUBS);
}
