import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { INFEASIBLE, optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import { unknownOfItem } from "../../model/unknowns.js";
import type { Values } from "../../model/values.js";

/** In order from start to end, with one vertex more than edges. Only a turn restriction makes it pass one twice. */
export interface Route {
  readonly edges: Int32Array;
  readonly vertices: Int32Array;
}

export type GraphInstance = Instance<{ readonly graph: WeightedGraph }>;

export const NO_ROUTE: Solution<Route> = { optimum: INFEASIBLE, listing: null };

/** Makes a solution of a route, or of its absence, by adding up the edges as they were registered. */
export function routeMeasurer({
  data: { graph },
  unknowns,
}: GraphInstance): (route: Route | null, values: Values) => Solution<Route> {
  const unknownOf = unknownOfItem(unknowns, "EDGE", graph.edges.count);
  return (route, values) => {
    if (!route) return NO_ROUTE;
    const { edges } = route;
    let length = 0;
    for (let step = 0; step < edges.length; step++) {
      const unknown = unknownOf[edges[step]];
      length += unknown < 0 ? graph.weight[edges[step]] : values[unknown];
    }
    return { optimum: optimal(length), listing: route };
  };
}
