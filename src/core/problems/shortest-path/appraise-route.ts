import type { Graph } from "../../algorithms/graph/graph.js";
import { turnChecker } from "../../maps/split-junctions.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { GraphInstance, Route } from "./route.js";

/** A route's length under these values; null where it is no route of the graph, or uses an unavailable edge. */
export function appraiseRoute(
  { data: { graph }, unknowns }: GraphInstance,
  values: Values,
  route: Route,
): number | null {
  if (!isRoute(graph, route)) return null;
  const weightOf = new Map<number, number>();
  for (const edge of route.edges) weightOf.set(edge, graph.weight[edge]);
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    if (weightOf.has(unknowns.item[unknown])) weightOf.set(unknowns.item[unknown], values[unknown]);
  }
  let length = 0;
  for (const weight of weightOf.values()) length += weight;
  return length === UNAVAILABLE ? null : length;
}

/** Where turns are restricted, a route may pass a vertex twice, but still no edge. */
function isRoute({ tail, head, directed, zone, turns }: Graph, { edges, vertices }: Route): boolean {
  const isPermitted = turns && directed ? turnChecker(turns) : null;
  const distinct = isPermitted ? edges : vertices;
  if (vertices.length !== edges.length + 1 || new Set(distinct).size !== distinct.length) return false;
  return edges.every((edge, step) => {
    const [from, to] = [vertices[step], vertices[step + 1]];
    if (step > 0 && (zone?.[from] || isPermitted?.(edges[step - 1], edge) === false)) return false;
    return (tail[edge] === from && head[edge] === to) || (!directed && tail[edge] === to && head[edge] === from);
  });
}
