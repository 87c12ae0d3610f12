import { AlternatingSearch } from "./alternating-search.js";
import { ArcList } from "./arc-list.js";
import {
  FREE,
  INNER_NODE,
  idleMatching,
  nodesOf,
  type PathNetwork,
  portsOf,
  SINK_NODE,
  SOURCE_NODE,
} from "./path-network.js";

/**
 * Moves the free sources up to a minimum cut between them and the sinks. They can feed all of its nodes at once, and
 * a path that passes anything before it must pass one of those too, so it may as well start there. What lay before
 * the cut then leads nowhere. The cut has at most a node for each sink port, since no free sink is reached.
 */
export function advanceFreeSources(network: PathNetwork): PathNetwork {
  const inCut = cutNearestSinks(network);
  const [role, port] = [Array.from(network.role), Array.from(network.port)];
  const arcs = new ArcList();
  for (let arc = 0; arc < network.tail.length; arc++) {
    if (!inCut[network.head[arc]]) arcs.add(network.tail[arc], network.head[arc]);
  }
  for (let node = 0; node < inCut.length; node++) {
    if (!inCut[node]) continue;
    if (role[node] === INNER_NODE) role[node] = SOURCE_NODE;
    else {
      arcs.add(role.push(SOURCE_NODE) - 1, node);
      port.push(FREE);
    }
  }
  return { role: Int32Array.from(role), port: Int32Array.from(port), ...arcs.finish() };
}

/** Marks the cut's inner nodes and sinks: those where the searches back from the sinks that stay unfed come to a halt. */
function cutNearestSinks(network: PathNetwork): Uint8Array {
  const { left, right } = idleMatching(network);
  const search = new AlternatingSearch(right, left);
  const reached = search.barred;
  for (const source of portsOf(network, SOURCE_NODE)) reached[source] = 1;
  for (const sink of nodesOf(network, SINK_NODE)) search.match(sink);
  return Uint8Array.from(network.role, (role, node) => {
    const feeder = right.partner[node];
    return feeder >= 0 && !reached[feeder] && (role === SINK_NODE || reached[node]) ? 1 : 0;
  });
}
