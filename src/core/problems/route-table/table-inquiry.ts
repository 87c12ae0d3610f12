import type { Answerer, Inquiry, Instance } from "../../model/problem.js";
import { type Scenario, withoutSurprises } from "../../model/scenario.js";
import type { Values } from "../../model/values.js";
import { Dijkstra } from "../shortest-path/dijkstra.js";
import { type Route, routeMeasurer } from "../shortest-path/route.js";
import { HierarchyRouter, withZeroToItself } from "../shortest-path/surprises/hierarchy-router.js";
import { TrailWalker } from "../shortest-path/trail-walker.js";
import { crossCheck } from "./cross-check.js";
import type { CoreKernel, TableKernel } from "./table-kernel.js";
import type { RouteTableData, TableAnswer, TableQuestion } from "./table-question.js";
import { TableSearch } from "./table-search.js";

type TableAnswerer = Answerer<TableQuestion, TableAnswer>;

export const tableInquiry: Inquiry<RouteTableData, TableKernel, TableQuestion, TableAnswer> = {
  crossCheck,
  inFull: byDijkstra,

  onKernel(kernel, instance) {
    if (!("hierarchy" in kernel)) return onCore(kernel, instance);
    const router = HierarchyRouter.of(kernel.hierarchy, instance);
    if (!router) return byDijkstra(instance);
    return { answer: (values, question) => askRouter(router, withoutSurprises(values), question) };
  },
};

export function askRouter(router: HierarchyRouter, scenario: Scenario, { kind, from, to }: TableQuestion): TableAnswer {
  return kind === "route" ? router.route(scenario, from, to) : router.distances(scenario, from, to);
}

function onCore(kernel: CoreKernel, instance: Instance<RouteTableData>): TableAnswerer {
  const search = new TableSearch(kernel);
  const walker = new TrailWalker(kernel.trails);
  const measure = routeMeasurer(instance);
  const indexOf = endIndexer(instance.data);
  const departure = (vertex: number): number => kernel.departure[indexOf(vertex)];
  const arrival = (vertex: number): number => kernel.arrival[indexOf(vertex)];

  // A zone is two vertices of the kernel, so both of these see to a vertex's way to itself.
  function route(values: Values, from: number, to: number): Route | null {
    if (from === to) return walker.walk(from, []);
    return search.pair(values, departure(from), arrival(to)) < Infinity ? walker.walk(from, search.trails()) : null;
  }

  function distances(values: Values, from: Int32Array, to: Int32Array): Float64Array {
    const table =
      from.length === 1 && to.length === 1
        ? Float64Array.of(search.pair(values, departure(from[0]), arrival(to[0])))
        : search.table(values, from.map(departure), to.map(arrival));
    return withZeroToItself(table, from, to);
  }

  return {
    answer: (values, { kind, from, to }) =>
      kind === "route" ? measure(route(values, from, to), values) : distances(values, from, to),
  };
}

function byDijkstra(instance: Instance<RouteTableData>): TableAnswerer {
  const dijkstra = new Dijkstra(instance);
  return {
    answer(values, { kind, from, to }) {
      if (kind === "route") return dijkstra.route(values, from, to);
      const table = new Float64Array(from.length * to.length);
      let cell = 0;
      for (const source of from) {
        dijkstra.search(values, source, to);
        for (const target of to) table[cell++] = dijkstra.distance[target];
      }
      return table;
    },
  };
}

/** Where a vertex stands in the kernel's `departure` and `arrival`. */
function endIndexer({ places }: RouteTableData): (vertex: number) => number {
  if (!places) return (vertex) => vertex;
  const indices = new Map(Array.from(places, (vertex, index) => [vertex, index]));
  return (vertex) => {
    const index = indices.get(vertex);
    if (index === undefined) throw new Error(`Vertex ${vertex} is not a place of this table`);
    return index;
  };
}
