import { adjacency } from "../../algorithms/graph/adjacency.js";
import { grown } from "../../algorithms/grown.js";

/**
 * A directed graph whose arcs are all certain. What is unknown sits in its toll vertices: to pass one costs an
 * unknown's value. The arcs out of `v` are `first[v]` up to `first[v + 1]`.
 */
export interface Network {
  /** The unknown that each vertex charges, or -1 where it is no toll. */
  readonly unknownAt: Int32Array;
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array;
  readonly trail: Int32Array;
}

export class NetworkBuilder {
  #count = 0;
  #tail: Int32Array;
  #head: Int32Array;
  #weight: Float64Array;
  #trail: Int32Array;

  constructor(expectedArcs = 64) {
    this.#tail = new Int32Array(expectedArcs);
    this.#head = new Int32Array(expectedArcs);
    this.#weight = new Float64Array(expectedArcs);
    this.#trail = new Int32Array(expectedArcs);
  }

  add(tail: number, head: number, weight: number, trail: number): void {
    const arc = this.#count++;
    if (arc === this.#tail.length) {
      this.#tail = grown(this.#tail, arc + 1);
      this.#head = grown(this.#head, arc + 1);
      this.#weight = grown(this.#weight, arc + 1);
      this.#trail = grown(this.#trail, arc + 1);
    }
    this.#tail[arc] = tail;
    this.#head[arc] = head;
    this.#weight[arc] = weight;
    this.#trail[arc] = trail;
  }

  /** Each vertex's arcs stay in the order in which they were added. */
  finish(unknownAt: Int32Array): Network {
    const { first, head, edge } = adjacency(unknownAt.length, this.#tail.subarray(0, this.#count), this.#head);
    const weight = new Float64Array(this.#count);
    const trail = new Int32Array(this.#count);
    for (let arc = 0; arc < this.#count; arc++) {
      weight[arc] = this.#weight[edge[arc]];
      trail[arc] = this.#trail[edge[arc]];
    }
    return { unknownAt, first, head, weight, trail };
  }
}

export function reversed({ unknownAt, first, head, weight, trail }: Network): Network {
  const builder = new NetworkBuilder(head.length);
  for (let tail = 0; tail < unknownAt.length; tail++) {
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) builder.add(head[arc], tail, weight[arc], trail[arc]);
  }
  return builder.finish(unknownAt);
}

/** Says whether an arc, or a shortcut, is worth having. */
export interface ArcFilter {
  admits(tail: number, head: number, weight: number): boolean;
}

/** The part of a network on the given vertices, which are numbered by their positions in the list. */
export function subnetwork(network: Network, vertices: Int32Array, filter?: ArcFilter): Network {
  const { unknownAt, first, head, weight, trail } = network;
  const position = positionsIn(vertices, unknownAt.length);
  const builder = new NetworkBuilder();
  for (let at = 0; at < vertices.length; at++) {
    const tail = vertices[at];
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      if (position[head[arc]] < 0 || (filter && !filter.admits(tail, head[arc], weight[arc]))) continue;
      builder.add(at, position[head[arc]], weight[arc], trail[arc]);
    }
  }
  return builder.finish(vertices.map((vertex) => unknownAt[vertex]));
}

/** For each of `vertexCount` vertices, where it stands in the list, or -1. */
export function positionsIn(vertices: Int32Array, vertexCount: number): Int32Array {
  const position = new Int32Array(vertexCount).fill(-1);
  for (let at = 0; at < vertices.length; at++) position[vertices[at]] = at;
  return position;
}
