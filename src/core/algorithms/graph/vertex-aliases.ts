import { indexOfKey, keyAt } from "../../model/keys.js";
import type { Graph } from "./graph.js";

/** The key that a vertex's further name stands for. Any other text stays as it is. */
export function vertexKeyOf(graph: Graph | undefined, text: string): string {
  const aliases = graph?.aliases;
  const alias = aliases ? indexOfKey(aliases.names, text) : -1;
  return aliases && alias >= 0 ? keyAt(aliases.keys, alias) : text;
}
