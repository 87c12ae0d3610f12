import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { Instance } from "../../model/problem.js";
import type { Unknowns } from "../../model/unknowns.js";
import { NetworkSearch } from "./network-search.js";
import { reduceToCore } from "./reducing/reduce-to-core.js";
import { type Journey, RouteBounds } from "./reducing/route-bounds.js";
import { type SplitArcs, splitArcs } from "./reducing/split-arcs.js";
import { type Network, NetworkBuilder, positionsIn, subnetwork } from "./route-network.js";
import { placeTolls, tollsAt } from "./tolls.js";
import { type Trails, TrailsBuilder } from "./trails.js";

export interface ShortestPathData {
  readonly graph: WeightedGraph;
  readonly source: number;
  readonly target: number;
}

/** Its source is vertex 0, and vertices follow by their distance from it at the unknowns' defaults. */
export interface RouteKernel extends Journey, SplitArcs {
  /** For each arc, a lower bound on a way to the target that starts with it. A vertex's arcs rise by it. */
  readonly leastVia: Float64Array;
  /** No reveal's shortest route is longer. */
  readonly longest: number;
  readonly trails: Trails;
  /** The source as registered. */
  readonly start: number;
}

/** At most 2k + 2 vertices for k unknowns, with the same distance from source to target under every reveal. */
export function buildRouteKernel(instance: Instance<ShortestPathData>, effort?: number): RouteKernel {
  const { data, unknowns } = instance;
  const trails = new TrailsBuilder(data.graph.vertices.count);
  const { network, arrival } = placeTolls(instance, trails);
  const whole = {
    network,
    source: data.source,
    target: data.source === data.target ? data.source : arrival[data.target],
  };
  const corridor = dropHopelessArcs(whole, unknowns);
  const core = contractBetweenTolls(corridor, unknowns, trails, effort);
  const kernel = sortArcsByPromise(dropHopelessArcs(core, unknowns), unknowns);
  const arcs = splitArcs(kernel.network, usualLeaving(kernel, unknowns));
  return { ...kernel, ...arcs, trails: trails.finish([kernel.network.trail]), start: data.source };
}

/** An arc that the bounds reject is on no reveal's shortest route, and neither is a vertex that this cuts off. */
function dropHopelessArcs(journey: Journey, unknowns: Unknowns): Journey {
  const { source, target } = journey;
  const vertexCount = journey.network.unknownAt.length;
  const bounds = new RouteBounds(journey, unknowns);
  const network = subnetwork(
    journey.network,
    indicesWhere(vertexCount, () => true),
    bounds,
  );
  const { settled, distance } = new NetworkSearch(network).run(source, usualTolls(network, unknowns));
  const order = distance[target] < Infinity ? settled : Int32Array.of(source, target);
  return { network: subnetwork(network, order), source: 0, target: positionsIn(order, vertexCount)[target] };
}

/** A shortcut is left out only if the bounds reject it or another way is as short in every reveal. */
function contractBetweenTolls(journey: Journey, unknowns: Unknowns, trails: TrailsBuilder, effort?: number): Journey {
  const { source, target } = journey;
  const focus = new RouteBounds(journey, unknowns);
  const task = { network: journey.network, unknowns, trails, ends: [source, target], focus, effort };
  const { network, position } = reduceToCore(task);
  return { network, source: position[source], target: position[target] };
}

/** Lets a scan stop at the first arc that cannot beat the best route known. */
function sortArcsByPromise(journey: Journey, unknowns: Unknowns): Journey & Pick<RouteKernel, "leastVia" | "longest"> {
  const { lowToTarget, longest } = new RouteBounds(journey, unknowns);
  const leastViaArcs = ({ weight, head }: Network): Float64Array =>
    weight.map((own, arc) => own + lowToTarget[head[arc]]);
  const { unknownAt, first, head, weight, trail } = journey.network;
  const leastVia = leastViaArcs(journey.network);
  const builder = new NetworkBuilder();
  for (let tail = 0; tail < unknownAt.length; tail++) {
    const arcs = Array.from({ length: first[tail + 1] - first[tail] }, (_, i) => first[tail] + i);
    const hopeful = arcs.filter((arc) => leastVia[arc] < Infinity).sort((a, b) => leastVia[a] - leastVia[b]);
    for (const arc of hopeful) builder.add(tail, head[arc], weight[arc], trail[arc]);
  }
  const network = builder.finish(unknownAt);
  return { ...journey, network, leastVia: leastViaArcs(network), longest };
}

/** How far from the source each vertex is left, at the usual tolls. */
function usualLeaving({ network, source }: Journey, unknowns: Unknowns): Float64Array {
  const tolls = usualTolls(network, unknowns);
  return new NetworkSearch(network).run(source, tolls).distance.map((distance, vertex) => distance + tolls[vertex]);
}

function usualTolls(network: Network, { defaults, min }: Unknowns): Float64Array {
  const usual = defaults.map((weight, unknown) => (Number.isNaN(weight) ? min[unknown] : weight));
  return tollsAt(network, usual);
}
