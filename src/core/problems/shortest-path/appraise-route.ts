import type { Graph } from "../../algorithms/graph/graph.js";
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

function isRoute({ tail, head, directed, zone }: Graph, { edges, vertices }: Route): boolean {
  if (vertices.length !== edges.length + 1 || new Set(vertices).size !== vertices.length) return false;
  return edges.every((edge, step) => {
    const [from, to] = [vertices[step], vertices[step + 1]];
    if (step > 0 && zone?.[from]) return false;
    return (tail[edge] === from && head[edge] === to) || (!directed && tail[edge] === to && head[edge] === from);
  });
}
