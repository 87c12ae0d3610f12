import { type Adjacency, adjacency } from "../graph/adjacency.js";
import { indicesWhere } from "../indices-where.js";
import { ArcList, type Arcs } from "./arc-list.js";
import { type Bipartite, PartnerArrays } from "./matching.js";

export const SOURCE_NODE = 1;
export const INNER_NODE = 0;
export const SINK_NODE = -1;
/** The `port` of an inner node, and of a source or sink that is always open. */
export const FREE = -1;

/**
 * A directed graph in which to count the most paths from open sources to open sinks that share no node. No arc enters
 * a source or leaves a sink, and no path joins a free source to a free sink. Every reduction keeps that count for
 * every set of open ports.
 */
export interface PathNetwork extends Arcs {
  readonly role: Int32Array;
  /** For a source or sink that is open only while an unknown is gone, that unknown. */
  readonly port: Int32Array;
}

/** The same paths, walked backwards: a rule about sources becomes one about sinks. */
export function walkedBackwards({ role, port, tail, head }: PathNetwork): PathNetwork {
  return { role: role.map((each) => -each), port, tail: head, head: tail };
}

export function successors({ role, tail, head }: PathNetwork): Adjacency {
  return adjacency(role.length, tail, head);
}

export function nodesOf({ role }: PathNetwork, wanted: number): Int32Array {
  return indicesWhere(role.length, (node) => role[node] === wanted);
}

export function portsOf(network: PathNetwork, role: number): Int32Array {
  return nodesOf(network, role).filter((node) => network.port[node] !== FREE);
}

export function freeOf(network: PathNetwork, role: number): Int32Array {
  return nodesOf(network, role).filter((node) => network.port[node] === FREE);
}

/** The fewest arcs from any of `starts` to each node; -1 where there is no path. */
export function distances(network: PathNetwork, starts = nodesOf(network, SOURCE_NODE)): Int32Array {
  const { first, head } = successors(network);
  const distance = new Int32Array(network.role.length).fill(-1);
  const queue = new Int32Array(network.role.length);
  queue.set(starts);
  for (const start of starts) distance[start] = 0;
  for (let at = 0, queued = starts.length; at < queued; at++) {
    const node = queue[at];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (distance[head[arc]] >= 0) continue;
      distance[head[arc]] = distance[node] + 1;
      queue[queued++] = head[arc];
    }
  }
  return distance;
}

/** Each node is left as a left vertex and entered as a right one. An edge joins the halves of an inner node. */
export function halves(network: PathNetwork): Bipartite {
  const edges = new ArcList();
  for (const node of nodesOf(network, INNER_NODE)) edges.add(node, node);
  for (let arc = 0; arc < network.tail.length; arc++) edges.add(network.tail[arc], network.head[arc]);
  return { leftCount: network.role.length, rightCount: network.role.length, ...edges.finish() };
}

/** The matching of `halves` in which no node is in use: each augmenting path adds one path to the network. */
export function idleMatching(network: PathNetwork): PartnerArrays {
  const matching = new PartnerArrays(halves(network));
  nodesOf(network, INNER_NODE).forEach((node, edge) => {
    matching.left.partner[node] = matching.right.partner[node] = node;
    matching.left.edge[node] = matching.right.edge[node] = edge;
  });
  return matching;
}
