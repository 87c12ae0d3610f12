import type { Hierarchy } from "../../../algorithms/hierarchy/hierarchy.js";
import { HierarchyMetric } from "../../../algorithms/hierarchy/hierarchy-metric.js";
import { HierarchySearch } from "../../../algorithms/hierarchy/hierarchy-search.js";
import { optimal, type Solution } from "../../../model/optimum.js";
import { NO_SURPRISES, type Scenario } from "../../../model/scenario.js";
import { type GraphInstance, NO_ROUTE, type Route } from "../route.js";
import { RouteWriter } from "../route-writer.js";

/** A metric is as large as its graph, so all that use one hierarchy on a thread share one. */
const routers = new WeakMap<Hierarchy, HierarchyRouter | null>();

/**
 * Routes and distances between a graph's vertices under any scenario. It holds the lengths of the last one, and pays
 * only for what the next one changes, so an instantiation takes no memory of its own.
 */
export class HierarchyRouter {
  readonly #instance: GraphInstance;
  readonly #metric: HierarchyMetric;
  readonly #search: HierarchySearch;
  readonly #writer: RouteWriter;
  #surprises = NO_SURPRISES;
  #weights?: Float64Array;

  /** Null where WebAssembly cannot be had. */
  static of(hierarchy: Hierarchy, instance: GraphInstance): HierarchyRouter | null {
    if (!routers.has(hierarchy)) {
      const metric = HierarchyMetric.of(hierarchy, instance.data.graph);
      routers.set(hierarchy, metric && new HierarchyRouter(metric, instance));
    }
    return routers.get(hierarchy) ?? null;
  }

  private constructor(metric: HierarchyMetric, instance: GraphInstance) {
    this.#instance = instance;
    this.#metric = metric;
    this.#search = new HierarchySearch(metric);
    this.#writer = new RouteWriter(instance.data.graph.vertices.count);
  }

  /** Its length is added up from its edges, in their order, as Dijkstra's is. */
  route(scenario: Scenario, from: number, to: number): Solution<Route> {
    const { tail, head } = this.#instance.data.graph;
    const { departure, arrival } = this.#metric.hierarchy;
    const { weight } = this.#metric.compiled.arrays;
    const writer = this.#writer;
    this.#follow(scenario);
    writer.start(from);
    if (from !== to) {
      if (this.#search.pair(departure[from], arrival[to]) === Infinity) return NO_ROUTE;
      this.#search.walk(departure[from], arrival[to], (edge) =>
        writer.step(edge, tail[edge] + head[edge] - writer.end),
      );
    }
    const listing = writer.finish();
    let length = 0;
    for (let step = 0; step < listing.edges.length; step++) length += weight[listing.edges[step]];
    return { optimum: optimal(length), listing };
  }

  /** Row by row. A zone is two vertices of the hierarchy, so a vertex's way to itself is seen to here. */
  distances(scenario: Scenario, from: Int32Array, to: Int32Array): Float64Array {
    const { departure, arrival } = this.#metric.hierarchy;
    this.#follow(scenario);
    let table: Float64Array = new Float64Array(1);
    if (from.length === 1 && to.length === 1) {
      table[0] = this.#search.pair(departure[from[0]], arrival[to[0]]);
    } else {
      const sources = from.map((vertex) => departure[vertex]);
      const targets = to.map((vertex) => arrival[vertex]);
      table = this.#search.table(sources, targets);
    }
    return withZeroToItself(table, from, to);
  }

  #follow(scenario: Scenario): void {
    const { data, unknowns } = this.#instance;
    const metric = this.#metric;
    const { values, weights } = scenario;
    const surprises = weights ? NO_SURPRISES : scenario.surprises;
    if (weights !== this.#weights) metric.setWeights(weights ?? data.graph.weight);
    if (surprises !== this.#surprises) {
      if (!weights) for (const { item } of this.#surprises) metric.setWeight(item, data.graph.weight[item]);
      for (const { item, value } of surprises) metric.setWeight(item, value);
    }
    for (let unknown = 0; unknown < values.length; unknown++) metric.setWeight(unknowns.item[unknown], values[unknown]);
    this.#surprises = surprises;
    this.#weights = weights;
    metric.update();
  }
}

export function withZeroToItself(table: Float64Array, from: Int32Array, to: Int32Array): Float64Array {
  for (let row = 0; row < from.length; row++) {
    for (let column = 0; column < to.length; column++) {
      if (from[row] === to[column]) table[row * to.length + column] = 0;
    }
  }
  return table;
}
