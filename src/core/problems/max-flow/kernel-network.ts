import { UnionFind } from "../../algorithms/graph/union-find.js";
import type { Values } from "../../model/values.js";
import { SOURCE, TARGET } from "./flow-network.js";
import { MinimumCut } from "./minimum-cut.js";

/** A network from vertex 0 to vertex 1, as plain data. Its unknown links come first. */
export interface KernelNetwork {
  readonly vertexCount: number;
  readonly directed: boolean;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** For each unknown link, its unknown. The others have no effect. */
  readonly unknown: Int32Array;
  /** For each known link, its capacity from tail to head, and back. */
  readonly forward: Float64Array;
  readonly backward: Float64Array;
}

/** The maximum flow of one network under any values. */
export class NetworkFlow {
  readonly cut: MinimumCut;
  readonly #network: KernelNetwork;

  constructor(network: KernelNetwork) {
    const { vertexCount, tail, head, unknown, forward, backward } = network;
    this.#network = network;
    this.cut = new MinimumCut(vertexCount, tail, head, SOURCE, TARGET);
    for (let link = 0; link < forward.length; link++) {
      this.cut.setCapacity(unknown.length + link, forward[link], backward[link]);
    }
  }

  solve(values: Values): number {
    const { unknown, directed } = this.#network;
    for (let link = 0; link < unknown.length; link++) {
      const capacity = values[unknown[link]];
      this.cut.setCapacity(link, capacity, directed ? 0 : capacity);
    }
    return this.cut.solve();
  }
}

/** The links of each part that meets the others only at the source and the target. Parts share no flow. */
export function independentParts({ vertexCount, tail, head }: KernelNetwork): number[][] {
  const joined = new UnionFind(vertexCount);
  for (let link = 0; link < tail.length; link++) {
    if (tail[link] > TARGET && head[link] > TARGET) joined.union(tail[link], head[link]);
  }
  const parts = Array.from({ length: vertexCount }, (): number[] => []);
  for (let link = 0; link < tail.length; link++) parts[joined.find(Math.max(tail[link], head[link]))].push(link);
  return parts.filter((links) => links.length > 0);
}

/** The network of these links alone, which ascend. */
export function networkOfLinks(network: KernelNetwork, links: readonly number[]): KernelNetwork {
  const { directed, tail, head, unknown, forward, backward } = network;
  const vertices = Int32Array.from(
    new Set([SOURCE, TARGET, ...links.flatMap((link) => [tail[link], head[link]])]),
  ).sort();
  const numbers = new Map(Array.from(vertices, (vertex, number) => [vertex, number]));
  const known = links.filter((link) => link >= unknown.length).map((link) => link - unknown.length);
  return {
    vertexCount: vertices.length,
    directed,
    tail: Int32Array.from(links, (link) => numbers.get(tail[link]) as number),
    head: Int32Array.from(links, (link) => numbers.get(head[link]) as number),
    unknown: Int32Array.from(links.slice(0, links.length - known.length), (link) => unknown[link]),
    forward: Float64Array.from(known, (link) => forward[link]),
    backward: Float64Array.from(known, (link) => backward[link]),
  };
}
