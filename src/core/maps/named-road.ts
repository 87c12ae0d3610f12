import { graphAmong, type ItemTable } from "../model/items.js";
import { type Edge, type Entries, edgeAt } from "../model/presentation.js";
import { badInput } from "../model/refusal.js";
import { edgesOfRoad } from "./roads.js";

/** The edges with this name, at their listed weights. A name that none has is refused. */
export function namedRoad(tables: readonly ItemTable[], name: string): Entries<Edge> {
  const graph = graphAmong(tables);
  if (!graph) throw badInput("`road` needs a problem on a graph");
  if (typeof name !== "string") throw badInput("a road's name is a string");
  const edges = edgesOfRoad(graph, name);
  return { length: edges.length, at: (index) => edgeAt(graph, edges[index], graph.weight?.[edges[index]]) };
}
