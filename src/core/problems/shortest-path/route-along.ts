import type { Graph } from "../../algorithms/graph/graph.js";
import type { Route } from "./route.js";

/**
 * The walk from a vertex that takes each of some edges once; null where there is none. Where several could come next,
 * as when a turn restriction leads round a block, the first in their own order does.
 */
export function routeAlong({ tail, head, directed }: Graph, source: number, items: Int32Array): Route | null {
  const leaving = new Map<number, number[]>();
  for (const edge of items) {
    for (const end of directed ? [tail[edge]] : [tail[edge], head[edge]])
      leaving.set(end, [...(leaving.get(end) ?? []), edge]);
  }
  const taken = new Set<number>();
  const vertices = [source];
  for (let at = source; taken.size < items.length; vertices.push(at)) {
    const edge = leaving.get(at)?.find((candidate) => !taken.has(candidate));
    if (edge === undefined) return null;
    taken.add(edge);
    at = tail[edge] === at ? head[edge] : tail[edge];
  }
  return { edges: Int32Array.from(taken), vertices: Int32Array.from(vertices) };
}
