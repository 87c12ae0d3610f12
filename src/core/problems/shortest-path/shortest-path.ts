import { findVertex } from "../../algorithms/graph/find-vertex.js";
import { keyAt } from "../../model/keys.js";
import { INFEASIBLE, optimal } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem, Reduction } from "../../model/problem.js";
import { badInput } from "../../model/refusal.js";
import { appraiseRoute } from "./appraise-route.js";
import { compilePasses } from "./compiled-passes.js";
import { Dijkstra } from "./dijkstra.js";
import { exportNetwork } from "./export-network.js";
import { KernelSearch, routeFinder } from "./kernel-search.js";
import { type Route, routeMeasurer } from "./route.js";
import { routeAlong } from "./route-along.js";
import { buildRouteKernel, type RouteKernel, type ShortestPathData } from "./route-kernel.js";
import { type Route as PresentedRoute, routePresentation } from "./route-presentation.js";
import { asksForOneRoute, readLengths, routingParts, type ShortestPathInput } from "./shortest-path-input.js";
import { routeSurprises } from "./surprises/route-surprises.js";
import { networkSize } from "./tolls.js";

export type { Route, RouteKernel, ShortestPathData, ShortestPathInput };

const reduction: Reduction<ShortestPathData, RouteKernel, Route> = {
  version: 2,
  reduce: (instance) => buildRouteKernel(instance),
  size: ({ network }) => networkSize(network),
  errorBound: () => 0,
  surprises: routeSurprises,

  solver(kernel) {
    const search = new KernelSearch(kernel, compilePasses(kernel));
    return (values) => {
      const length = search.solve(values);
      return length < Infinity ? optimal(length) : INFEASIBLE;
    };
  },

  lifter(kernel, instance) {
    const [find, measure] = [routeFinder(kernel), routeMeasurer(instance)];
    return (values) => measure(find(values), values);
  },

  export(kernel, { data, unknowns }) {
    const [source, target] = [keyAt(data.graph.vertices, data.source), keyAt(data.graph.vertices, data.target)];
    const names = new Map([[kernel.source, source]]).set(kernel.target, target);
    return exportNetwork(kernel.network, unknowns, names, { source, target });
  },
};

/** The shortest route from a source to a target, where some edges' lengths are unknown. */
export const shortestPath: Problem<ShortestPathInput, ShortestPathData, RouteKernel, Route> &
  Typed<{ shortestPath: ShortestPathInput & { source: string; target: string } }, PresentedRoute> = {
  ...routingParts,
  name: "shortest-path",
  presentation: routePresentation,
  accepts: asksForOneRoute,
  traits: () => ({ goal: "MINIMIZE", favourable: "low", objective: "path" }),
  reduction,

  async define(input, sources) {
    const { source, target, places } = input;
    if (places != null) throw badInput("give either `source` and `target`, for a route, or `places`, for a table");
    if (source == null || target == null) {
      throw badInput(
        `a route needs both \`source\` and \`target\`, and \`${source == null ? "source" : "target"}\` is missing`,
      );
    }
    const { graph, placeOf } = await readLengths(input, sources);
    const data = { graph, source: findVertex(graph, source, "source"), target: findVertex(graph, target, "target") };
    return { data, placeOf };
  },

  fullSolver(instance) {
    const dijkstra = new Dijkstra(instance);
    return (values) => dijkstra.route(values, instance.data.source, instance.data.target);
  },

  listingOf: ({ graph, source }, edges) => routeAlong(graph, source, edges),

  appraise(instance, values, route) {
    const { source, target } = instance.data;
    return route.vertices[0] === source && route.vertices.at(-1) === target
      ? appraiseRoute(instance, values, route)
      : null;
  },
};
