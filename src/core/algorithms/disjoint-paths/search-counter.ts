import { UNAVAILABLE, type Values } from "../../model/values.js";
import { AlternatingSearch } from "./alternating-search.js";
import {
  distances,
  freeOf,
  idleMatching,
  type PathNetwork,
  portsOf,
  SINK_NODE,
  SOURCE_NODE,
  walkedBackwards,
} from "./path-network.js";

/**
 * Counts disjoint paths by one search from each open port. Ports open one at a time, so that each new path must end
 * at the newest: source ports first, while the sink ports are still shut. Were all open from the start, a source port
 * could take the sink port that a free source needs, and no search would start from that free source.
 */
export function searchCounter(network: PathNetwork): (values: Values) => number {
  const { port } = network;
  const { left, right, state } = idleMatching(network);
  const idle = state.slice();
  const [forward, backward] = [new AlternatingSearch(left, right), new AlternatingSearch(right, left)];
  const [sourcePorts, sinkPorts] = [portsOf(network, SOURCE_NODE), portsOf(network, SINK_NODE)];
  const toFreeSinks = distances(walkedBackwards(network), freeOf(network, SINK_NODE));
  const reachesNoFreeSink = Uint8Array.from(toFreeSinks, (distance) => (distance < 0 ? 1 : 0));
  return (values) => {
    state.set(idle);
    forward.barred.set(reachesNoFreeSink);
    backward.barred.fill(0);
    let paths = 0;
    for (let i = 0; i < sourcePorts.length; i++) {
      const source = sourcePorts[i];
      if (values[port[source]] !== UNAVAILABLE) backward.barred[source] = 1;
      else if (forward.match(source)) paths++;
    }
    for (let i = 0; i < sinkPorts.length; i++) {
      if (values[port[sinkPorts[i]]] === UNAVAILABLE && backward.match(sinkPorts[i])) paths++;
    }
    return paths;
  };
}
