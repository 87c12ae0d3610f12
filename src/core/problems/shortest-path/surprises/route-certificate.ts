import { optimal, type Solution } from "../../../model/optimum.js";
import type { Instance } from "../../../model/problem.js";
import type { Scenario } from "../../../model/scenario.js";
import { unknownOfItem } from "../../../model/unknowns.js";
import { LIMITLESS, UNAVAILABLE } from "../../../model/values.js";
import { Dijkstra } from "../dijkstra.js";
import { routeFinder } from "../kernel-search.js";
import { NO_ROUTE, type Route } from "../route.js";
import type { RouteKernel, ShortestPathData } from "../route-kernel.js";

/** Sums over one route differ with their order, so a rival must lose by this share. */
const SLACK = 1e-10;
/** The kernel's route is the best only to the last digits of its length, which show once most of that is saved. */
const LEAST_SHARE_LEFT = 1 / 16;
/** More surprises than this hardly ever all miss the route. */
const MOST_SURPRISES = 5000;

/** For each vertex, with every unknown at its `min`. */
export interface LowDistances {
  readonly fromSource: Float64Array;
  readonly toTarget: Float64Array;
}

/** An edge's weight as the kernel took it, and as it is. */
interface Change {
  readonly assumed: number;
  readonly actual: number;
}

export function lowDistances({ data: { graph, source, target }, unknowns }: Instance<ShortestPathData>): LowDistances {
  const everywhere = new Int32Array(graph.vertices.count).map((_, vertex) => vertex);
  const distancesFrom = (start: number, tail: Int32Array, head: Int32Array): Float64Array => {
    const dijkstra = new Dijkstra({ data: { graph: { ...graph, tail, head } }, unknowns });
    dijkstra.search(unknowns.min, start, everywhere);
    return dijkstra.distance;
  };
  return {
    fromSource: distancesFrom(source, graph.tail, graph.head),
    toTarget: distancesFrom(target, graph.head, graph.tail),
  };
}

/**
 * Finds the kernel's route with every value held to its promise, and gives it if it is still a shortest one: no edge
 * of it got worse, and the edges that got better off it cannot make up for the way to them. Else null.
 */
export function routeCertifier(
  kernel: RouteKernel,
  instance: Instance<ShortestPathData>,
  low: () => LowDistances | null,
): (scenario: Scenario) => Solution<Route> | null {
  const { data, unknowns } = instance;
  const { graph } = data;
  const find = routeFinder(kernel);
  const unknownOf = unknownOfItem(unknowns, "EDGE", graph.edges.count);
  const promised = new Float64Array(unknowns.count);

  function holdToPromises({ values, surprises }: Scenario): Map<number, Change> {
    const changes = new Map<number, Change>();
    for (let unknown = 0; unknown < values.length; unknown++) {
      const actual = values[unknown];
      const isKept = actual === UNAVAILABLE && unknowns.canBeUnavailable[unknown] === 1;
      const assumed = isKept
        ? actual
        : Math.max(unknowns.min[unknown], Math.min(actual, unknowns.max[unknown], LIMITLESS));
      promised[unknown] = assumed;
      if (assumed !== actual) changes.set(unknowns.item[unknown], { assumed, actual });
    }
    for (const { item, value } of surprises) changes.set(item, { assumed: graph.weight[item], actual: value });
    return changes;
  }

  /** A rival saves at most what its least promising better edge does, and all that are more promising. */
  function beatsRivals(length: number, offRoute: Map<number, Change>): boolean {
    const better = [...offRoute].filter(([, { assumed, actual }]) => actual < assumed);
    if (better.length === 0) return true;
    const bounds = low();
    if (!bounds) return false;
    const via = (from: number, to: number): number => bounds.fromSource[from] + bounds.toTarget[to];
    const rivals = better.map(([edge, { assumed, actual }]) => {
      const [tail, head] = [graph.tail[edge], graph.head[edge]];
      const around = graph.directed ? via(tail, head) : Math.min(via(tail, head), via(head, tail));
      return { least: around + assumed, saving: assumed - actual };
    });
    let toBeat = length;
    return rivals
      .sort((a, b) => a.least - b.least || 0)
      .every(({ least, saving }) => {
        toBeat += saving;
        return least >= toBeat * (1 + SLACK);
      });
  }

  return (scenario) => {
    if (scenario.weights || scenario.surprises.length > MOST_SURPRISES) return null;
    const changes = holdToPromises(scenario);
    const route = find(promised);
    // Whatever is open now was open to the kernel.
    if (!route) return NO_ROUTE;
    let assumedLength = 0;
    let length = 0;
    for (const edge of route.edges) {
      const assumed = unknownOf[edge] < 0 ? graph.weight[edge] : promised[unknownOf[edge]];
      const change = changes.get(edge);
      if (change && change.actual > assumed) return null;
      if (change) changes.delete(edge);
      assumedLength += assumed;
      length += change ? change.actual : assumed;
    }
    const stands = length >= LEAST_SHARE_LEFT * assumedLength && beatsRivals(assumedLength, changes);
    return stands ? { optimum: optimal(length), listing: route } : null;
  };
}
