import type { Size } from "../../model/problem.js";
import type { Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { GraphInstance } from "./route.js";
import { type Network, NetworkBuilder } from "./route-network.js";
import { EMPTY_TRAIL, type TrailsBuilder } from "./trails.js";

export interface TollNetwork {
  readonly network: Network;
  /** Routes from a registered vertex start at its own number, and routes to it end at this one. */
  readonly arrival: Int32Array;
}

/**
 * Puts a toll in the middle of each unknown edge, drops loops, and splits each zone into a vertex that routes only
 * leave and one that they only reach. Between two different ends, every reveal's distance stays as it was.
 */
export function placeTolls({ data: { graph }, unknowns }: GraphInstance, trails: TrailsBuilder): TollNetwork {
  const { tail, head, weight, zone, directed } = graph;
  const firstToll = graph.vertices.count;
  let vertexCount = firstToll + unknowns.count;
  const arrival = new Int32Array(firstToll).map((_, vertex) => (zone?.[vertex] ? vertexCount++ : vertex));
  const unknownAt = new Int32Array(vertexCount).fill(-1);
  const tollOf = new Int32Array(tail.length).fill(-1);
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    unknownAt[firstToll + unknown] = unknown;
    tollOf[unknowns.item[unknown]] = firstToll + unknown;
  }
  const builder = new NetworkBuilder((tail.length + unknowns.count) * (directed ? 1 : 2));
  const addOneWay = (edge: number, from: number, to: number): void => {
    const toll = tollOf[edge];
    if (toll < 0) {
      builder.add(from, arrival[to], weight[edge], trails.step(edge, to));
    } else {
      builder.add(from, toll, 0, EMPTY_TRAIL);
      builder.add(toll, arrival[to], 0, trails.step(edge, to));
    }
  };
  for (let edge = 0; edge < tail.length; edge++) {
    if (tail[edge] === head[edge]) continue;
    addOneWay(edge, tail[edge], head[edge]);
    if (!directed) addOneWay(edge, head[edge], tail[edge]);
  }
  return { network: builder.finish(unknownAt), arrival };
}

/** What it costs to pass each vertex. */
export function tollsAt(
  { unknownAt }: Pick<Network, "unknownAt">,
  values: Values,
  tolls: Float64Array = new Float64Array(unknownAt.length),
): Float64Array {
  for (let vertex = 0; vertex < unknownAt.length; vertex++) {
    if (unknownAt[vertex] >= 0) tolls[vertex] = values[unknownAt[vertex]];
  }
  return tolls;
}

/** The worst that each unknown can turn out: its `max` is no comfort where it can be unavailable. */
export function highValues({ max, canBeUnavailable }: Unknowns): Values {
  return max.map((most, unknown) => (canBeUnavailable[unknown] ? UNAVAILABLE : most));
}

/** A toll counts as a vertex, and as the unknown item that it stands for. */
export function networkSize({ unknownAt, head }: Network): Size {
  const tollCount = unknownAt.reduce((count, unknown) => count + Number(unknown >= 0), 0);
  return { vertices: unknownAt.length, items: head.length + tollCount };
}
