import { checkKey } from "../../model/key.js";
import { indexOfKey } from "../../model/keys.js";
import { badInput, quote } from "../../model/refusal.js";
import type { Graph } from "./graph.js";

/** The number of the vertex that a user named as `role`, such as "source". */
export function findVertex(graph: Graph, text: string, role: string): number {
  const key = checkKey(text, role);
  const vertex = indexOfKey(graph.vertices, key);
  if (vertex < 0) throw badInput(`${role} ${quote(key)} is not a vertex of the graph`, { key });
  return vertex;
}
