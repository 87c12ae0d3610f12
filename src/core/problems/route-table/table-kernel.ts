import { buildHierarchy, type Hierarchy } from "../../algorithms/hierarchy/hierarchy.js";
import type { Instance } from "../../model/problem.js";
import { type ContractionTask, contract } from "../shortest-path/reducing/contract.js";
import { reduceToCore } from "../shortest-path/reducing/reduce-to-core.js";
import { type Network, positionsIn, reversed, subnetwork } from "../shortest-path/route-network.js";
import { placeTolls } from "../shortest-path/tolls.js";
import { type Trails, TrailsBuilder } from "../shortest-path/trails.js";
import { eliminate, type Links } from "./elimination-order.js";
import type { RouteTableData } from "./table-question.js";

export type TableKernel = CoreKernel | { readonly hierarchy: Hierarchy };

/**
 * A core that holds every toll and place. Where any vertex may be an end, the contracted vertices follow it as a
 * hierarchy: their arcs lead only to lower numbers, and some shortest route climbs, crosses the core and descends.
 */
export interface CoreKernel {
  readonly coreSize: number;
  readonly forward: Network;
  /** The arcs into each vertex. */
  readonly backward: Network;
  /** Null where the core is too dense for them. */
  readonly links: Links | null;
  /** Where routes from and to each place start and end; without places, likewise for each registered vertex. */
  readonly departure: Int32Array;
  readonly arrival: Int32Array;
  readonly trails: Trails;
}

interface Layout extends Pick<CoreKernel, "coreSize" | "forward" | "backward" | "links"> {
  /** The kernel's number for a vertex of the task's network. */
  numberOf(vertex: number): number;
}

/** Between any vertices it is a customisable hierarchy, unless the graph has no small separators. */
export function buildTableKernel(instance: Instance<RouteTableData>): TableKernel {
  const hierarchy = instance.data.places ? null : buildHierarchy(instance.data.graph);
  return hierarchy ? { hierarchy } : buildCoreKernel(instance);
}

/** No end is known in advance, so no arc can be ruled out by bounds: contraction does all the work. */
export function buildCoreKernel(instance: Instance<RouteTableData>, effort?: number): CoreKernel {
  const { graph, places } = instance.data;
  const trails = new TrailsBuilder(graph.vertices.count);
  const { network, arrival } = placeTolls(instance, trails);
  const starts = places ?? arrival.map((_, vertex) => vertex);
  const finishes = starts.map((vertex) => arrival[vertex]);
  const task = { network, unknowns: instance.unknowns, trails, effort };
  const { numberOf, ...layout } = places
    ? coreAlone({ ...task, ends: [...starts, ...finishes] })
    : coreOverHierarchy({ ...task, ends: [] });
  return {
    ...layout,
    departure: starts.map(numberOf),
    arrival: finishes.map(numberOf),
    trails: trails.finish([layout.forward.trail, layout.backward.trail]),
  };
}

function coreAlone(task: ContractionTask): Layout {
  const { network, position } = reduceToCore(task);
  const { order, links } = orderCore(network);
  const forward = subnetwork(network, order);
  const rank = positionsIn(order, order.length);
  const numberOf = (vertex: number): number => rank[position[vertex]];
  return { coreSize: order.length, forward, backward: reversed(forward), links, numberOf };
}

function coreOverHierarchy(task: ContractionTask): Layout {
  const { unknownAt } = task.network;
  const { out, into, core, removed } = contract(task);
  const upward = out.toNetwork(unknownAt);
  const { order, links } = orderCore(subnetwork(upward, core));
  const vertices = new Int32Array(unknownAt.length);
  vertices.set(order.map((at) => core[at]));
  vertices.set(removed.toReversed(), core.length);
  const position = positionsIn(vertices, vertices.length);
  const forward = subnetwork(upward, vertices);
  const backward = { ...subnetwork(into.toNetwork(unknownAt), vertices), unknownAt: forward.unknownAt };
  return { coreSize: core.length, forward, backward, links, numberOf: (vertex) => position[vertex] };
}

function orderCore(core: Network): { order: Int32Array; links: Links | null } {
  return eliminate(core) ?? { order: core.unknownAt.map((_, vertex) => vertex), links: null };
}
