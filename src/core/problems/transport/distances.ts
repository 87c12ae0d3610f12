import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { MinHeap } from "../../algorithms/graph/min-heap.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { Unknowns } from "../../model/unknowns.js";
import { mostServed, type ShippingNetwork } from "./shipping-network.js";

/** So many distances are always worth keeping, and more only if the network has more arcs. */
const FEW_DISTANCES = 1000;
/** The most arcs that all searches together may scan. */
const MOST_STEPS = 5e8;

/** A network on only the supplies, the demands and the ends of unknown edges, in which the first lanes are distances. */
export interface Distances {
  readonly network: ShippingNetwork;
  /** For each of its vertices but the root, that of the whole network. */
  readonly vertex: Int32Array;
  /** For each of its arcs, that of the whole network, or -1 for a distance. */
  readonly origin: Int32Array;
}

/**
 * Where no certain edge can be filled, goods take cheapest paths: from a supply or an unknown edge, to a demand or an
 * unknown edge. Null where one can, or where there are too many such paths to be worth it.
 */
export function distancesOf(whole: ShippingNetwork, unknowns: Unknowns): Distances | null {
  const { root, firstSupply, tail, head, capacity, open } = whole;
  const largest = capacity.slice();
  open.capacityUnknown.forEach((unknown, at) => {
    if (unknown >= 0) largest[open.arc[at]] = Math.max(-unknowns.min[unknown], unknowns.max[unknown]);
  });
  const [most, certain] = [mostServed(whole, largest), certainLanes(whole)];
  if (certain.some((lane) => capacity[lane] < most)) return null;

  const kept = [
    ...open.arc.filter((arc) => arc < firstSupply),
    ...indicesWhere(tail.length, (arc) => arc >= firstSupply),
  ];
  const [starts, ends] = [head, tail].map((end) =>
    [...new Set(kept.map((arc) => end[arc]))].filter((each) => each !== root),
  );
  if (starts.length * ends.length > Math.max(FEW_DISTANCES, certain.length)) return null;
  if (starts.length * certain.length > MOST_STEPS) return null;
  const paths = new CheapestPaths(whole);
  const arcs = starts.flatMap((from) => {
    const distance = paths.from(from);
    const reached = ends.filter((to) => to !== from && distance[to] < Infinity);
    return reached.map((to) => ({ from, to, cost: distance[to], origin: -1 }));
  });
  const count = arcs.length;
  for (const arc of kept) arcs.push({ from: tail[arc], to: head[arc], cost: whole.cost[arc], origin: arc });

  const vertex = Int32Array.from(new Set([...starts, ...ends])).sort();
  const number = new Map([...vertex, root].map((each, at) => [each, at]));
  const position = new Map(kept.map((arc, at) => [arc, count + at]));
  const origin = Int32Array.from(arcs, (arc) => arc.origin);
  const network = {
    root: vertex.length,
    firstSupply: arcs.length - (tail.length - firstSupply),
    firstDemand: arcs.length - (tail.length - whole.firstDemand),
    tail: Int32Array.from(arcs, ({ from }) => number.get(from) as number),
    head: Int32Array.from(arcs, ({ to }) => number.get(to) as number),
    cost: Float64Array.from(arcs, ({ cost }) => cost),
    capacity: Float64Array.from(origin, (arc) => (arc < 0 ? Infinity : capacity[arc])),
    item: origin.map((arc) => (arc < 0 ? 0 : whole.item[arc])),
    open: { ...open, arc: open.arc.map((arc) => position.get(arc) as number) },
  };
  return { network, vertex, origin };
}

/** Turns a flow on the distances into one on the whole network. It remembers the paths that it has needed. */
export function flowSpreader(
  { network, vertex, origin }: Distances,
  whole: ShippingNetwork,
): (flow: Float64Array) => Float64Array {
  const paths = new CheapestPaths(whole);
  const lanesOf = new Map<number, number[]>();
  return (flow) => {
    const spread = new Float64Array(whole.tail.length);
    let searched = -1;
    for (const arc of indicesWhere(origin.length, (each) => flow[each] > 0)) {
      if (origin[arc] < 0 && !lanesOf.has(arc)) {
        if (searched !== network.tail[arc]) paths.from(vertex[network.tail[arc]]);
        searched = network.tail[arc];
        lanesOf.set(arc, paths.lanesTo(vertex[network.head[arc]]));
      }
      for (const lane of lanesOf.get(arc) ?? [origin[arc]]) spread[lane] += flow[arc];
    }
    return spread;
  };
}

function certainLanes({ firstSupply, capacity, open }: ShippingNetwork): Int32Array {
  const isOpen = new Set(open.arc);
  return indicesWhere(firstSupply, (lane) => capacity[lane] > 0 && !isOpen.has(lane));
}

/** Dijkstra's search along the certain lanes. */
class CheapestPaths {
  readonly #whole: ShippingNetwork;
  readonly #arcs: Adjacency;
  readonly #distance: Float64Array;
  readonly #via: Int32Array;
  readonly #heap = new MinHeap();

  constructor(whole: ShippingNetwork) {
    const lanes = certainLanes(whole);
    const arcs = adjacency(
      whole.root,
      lanes.map((lane) => whole.tail[lane]),
      lanes.map((lane) => whole.head[lane]),
    );
    this.#whole = whole;
    this.#arcs = { ...arcs, edge: arcs.edge.map((at) => lanes[at]) };
    this.#distance = new Float64Array(whole.root);
    this.#via = new Int32Array(whole.root);
  }

  /** Each vertex's distance, until the next call. */
  from(start: number): Float64Array {
    const { first, head, edge } = this.#arcs;
    const { cost } = this.#whole;
    const [distance, via, heap] = [this.#distance.fill(Infinity), this.#via, this.#heap];
    distance[start] = 0;
    via[start] = -1;
    for (heap.push(start, 0); heap.size > 0; ) {
      const here = heap.minKey;
      const vertex = heap.pop();
      if (here > distance[vertex]) continue;
      for (let at = first[vertex]; at < first[vertex + 1]; at++) {
        const farther = here + cost[edge[at]];
        if (farther >= distance[head[at]]) continue;
        distance[head[at]] = farther;
        via[head[at]] = edge[at];
        heap.push(head[at], farther);
      }
    }
    return distance;
  }

  lanesTo(end: number): number[] {
    const lanes: number[] = [];
    for (let lane = this.#via[end]; lane >= 0; lane = this.#via[this.#whole.tail[lane]]) lanes.push(lane);
    return lanes;
  }
}
