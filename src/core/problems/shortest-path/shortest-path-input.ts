import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import { edgeTable, type ItemTable } from "../../model/items.js";
import type { Problem } from "../../model/problem.js";
import type { GraphReading, Sources } from "../../model/sources.js";
import type { Route } from "./route.js";

/** A route has `source` and `target`. A table has `places`, or none of the three. */
export interface ShortestPathInput {
  readonly graph: GraphInput;
  readonly directed?: boolean | null;
  readonly source?: string | null;
  readonly target?: string | null;
  readonly places?: readonly string[] | null;
}

export function asksForOneRoute({ source, target }: ShortestPathInput): boolean {
  return source != null || target != null;
}

export async function readLengths(
  input: ShortestPathInput,
  sources: Sources,
): Promise<GraphReading & { readonly graph: WeightedGraph }> {
  const direction = (input.directed ?? true) ? "directed" : "undirected";
  const { graph, placeOf } = await sources.graph(input.graph, { weights: "length", direction });
  return { graph: graph as WeightedGraph, placeOf };
}

type SharedParts = Pick<
  Problem<unknown, { readonly graph: WeightedGraph }, unknown, Route>,
  "field" | "items" | "size" | "chosen"
>;

/** What a route and a route table have in common as problems. */
export const routingParts: SharedParts = {
  field: "shortestPath",
  items: ({ graph }): ItemTable[] => [edgeTable(graph, { min: 0 })],
  size: ({ graph }) => ({ vertices: graph.vertices.count, items: graph.edges.count }),
  chosen: ({ edges }) => ({ kind: "EDGE", items: edges }),
};
