import { indicesWhere } from "../../../algorithms/indices-where.js";
import { NetworkSearch } from "../network-search.js";
import { type Network, NetworkBuilder, positionsIn, subnetwork } from "../route-network.js";
import { EMPTY_TRAIL, type TrailsBuilder } from "../trails.js";
import { type ContractionTask, contract } from "./contract.js";

/** A clique with more arcs than this is built only if it is smaller than the network that it replaces. */
const LARGEST_CLIQUE = 2 ** 22;

export interface Core {
  readonly network: Network;
  /** For each vertex of the task's network, its number in the core, or -1. */
  readonly position: Int32Array;
}

/** A network on the tolls, the ends and a few hubs, with the same distances between the ends under every reveal. */
export function reduceToCore(task: ContractionTask): Core {
  const { unknownAt } = task.network;
  const { out, core, isKept, isSmall } = contract(task);
  const rest = subnetwork(out.toNetwork(unknownAt), core);
  const kept = indicesWhere(core.length, (vertex) => isKept[core[vertex]] === 1);
  if (isSmall || kept.length ** 2 > Math.max(LARGEST_CLIQUE, rest.head.length)) {
    return { network: rest, position: positionsIn(core, unknownAt.length) };
  }
  const keptVertices = kept.map((vertex) => core[vertex]);
  return { network: clique(rest, kept, task.trails), position: positionsIn(keptVertices, unknownAt.length) };
}

/**
 * The paper's kernel, for graphs that resist contraction: an arc for the shortest way from each kept vertex to each
 * other that passes no third. Every route between kept vertices falls into such pieces.
 */
function clique(network: Network, kept: Int32Array, trails: TrailsBuilder): Network {
  const search = new NetworkSearch(network);
  const barriers = new Float64Array(network.unknownAt.length);
  for (const vertex of kept) barriers[vertex] = Infinity;
  const builder = new NetworkBuilder();
  kept.forEach((source, tail) => {
    const { distance } = search.run(source, barriers);
    const trailTo = treeTrails(network, search, source, trails);
    kept.forEach((target, head) => {
      if (head !== tail && distance[target] < Infinity) builder.add(tail, head, distance[target], trailTo(target));
    });
  });
  return builder.finish(kept.map((vertex) => network.unknownAt[vertex]));
}

/** The trails along a search's tree, made on demand and sharing their beginnings. */
function treeTrails(
  network: Network,
  { parent, arcInto }: NetworkSearch,
  source: number,
  trails: TrailsBuilder,
): (target: number) => number {
  const known = new Map([[source, EMPTY_TRAIL]]);
  return (target) => {
    const branch: number[] = [];
    let fork = target;
    for (; !known.has(fork); fork = parent[fork]) branch.push(fork);
    let trail = known.get(fork) as number;
    for (const vertex of branch.reverse()) {
      trail = trails.join(trail, network.trail[arcInto[vertex]]);
      known.set(vertex, trail);
    }
    return trail;
  };
}
