import { adjacency } from "../../algorithms/graph/adjacency.js";
import type { GraphReading } from "../../algorithms/graph/graph.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { keyAt } from "../../model/keys.js";
import { badInput, quote } from "../../model/refusal.js";
import { NO_LIMIT } from "../../model/values.js";

/** Solvers take a capacity without limit for a very large one, which is exact as long as some cut holds none. */
export function refuseUnbounded({ graph, placeOf }: GraphReading, source: number, target: number): void {
  const edges = indicesWhere(graph.tail.length, (edge) => graph.weight?.[edge] === NO_LIMIT);
  const [tails, heads] = [graph.tail, graph.head].map((ends) => edges.map((edge) => ends[edge]));
  const { first, head, edge } = adjacency(graph.vertices.count, tails, heads, !graph.directed);
  const reached = new Set([source]);
  for (const vertex of reached) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      if (head[arc] !== target) {
        if (!graph.zone?.[head[arc]]) reached.add(head[arc]);
        continue;
      }
      const last = edges[edge[arc]];
      const key = keyAt(graph.edges, last);
      const fault = `the flow is UNBOUNDED, as edges without limit join source and target, ending with ${quote(key)}`;
      throw badInput(`${fault}: give one of them a capacity`, { key, place: placeOf(last) });
    }
  }
}
