import { indicesWhere } from "../indices-where.js";
import { advanceFreeSources } from "./advance-free-sources.js";
import { ArcList } from "./arc-list.js";
import { distances, INNER_NODE, type PathNetwork, successors, walkedBackwards } from "./path-network.js";
import { topDominators } from "./top-dominators.js";

/** A round takes near-linear time, but a ladder can lose as little as a rung in each. */
const MOST_ROUNDS = 16;

/** Shrinks a network without chance. No more free sources remain than sink ports, nor free sinks than source ports. */
export function applyCheapRules(network: PathNetwork): PathNetwork {
  return mergeDominated(fromBothEnds(prune(network), advanceFreeSources));
}

/** Takes a pruned network, and leaves one. */
export function mergeDominated(network: PathNetwork): PathNetwork {
  let current = network;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = current.role.length;
    current = fromBothEnds(current, mergeIntoDominators);
    if (current.role.length === before) break;
  }
  return current;
}

/** No path needs a loop, a second arc between two nodes, or a node that lies between no source and sink. */
export function prune(network: PathNetwork): PathNetwork {
  const [fromSources, toSinks] = [distances(network), distances(walkedBackwards(network))];
  const kept = indicesWhere(network.role.length, (node) => fromSources[node] >= 0 && toSinks[node] >= 0);
  const renumbered = new Int32Array(network.role.length).fill(-1);
  for (let node = 0; node < kept.length; node++) renumbered[kept[node]] = node;
  const { first, head } = successors(network);
  const lastTail = new Int32Array(kept.length).fill(-1);
  const arcs = new ArcList();
  for (let node = 0; node < kept.length; node++) {
    for (let arc = first[kept[node]]; arc < first[kept[node] + 1]; arc++) {
      const next = renumbered[head[arc]];
      if (next < 0 || next === node || lastTail[next] === node) continue;
      lastTail[next] = node;
      arcs.add(node, next);
    }
  }
  const [role, port] = [kept.map((node) => network.role[node]), kept.map((node) => network.port[node])];
  return { role, port, ...arcs.finish() };
}

function fromBothEnds(network: PathNetwork, rule: (network: PathNetwork) => PathNetwork): PathNetwork {
  return walkedBackwards(prune(rule(walkedBackwards(prune(rule(network))))));
}

/** Only the one path through a dominator can use the nodes that it dominates, so it may as well take their arcs. */
function mergeIntoDominators(network: PathNetwork): PathNetwork {
  const top = topDominators(network);
  const merged = (node: number): number => (network.role[node] === INNER_NODE ? top[node] : node);
  const arcs = new ArcList();
  for (let arc = 0; arc < network.tail.length; arc++) {
    const head = network.head[arc];
    if (merged(head) === head) arcs.add(merged(network.tail[arc]), head);
  }
  return { ...network, ...arcs.finish() };
}
