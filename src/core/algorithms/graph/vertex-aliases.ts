import { isGeoUri, vertexAtGeoUri } from "../../maps/geo-uri.js";
import { takesPositions } from "../../maps/globe.js";
import { indexOfKey, keyAt } from "../../model/keys.js";
import type { Place } from "../../model/refusal.js";
import type { Graph } from "./graph.js";

/** The key that a vertex's further name stands for, or on a map its position. Any other text stays as it is. */
export function vertexKeyOf(graph: Graph | undefined, text: string, role = "the vertex", place?: Place): string {
  const aliases = graph?.aliases;
  const alias = aliases ? indexOfKey(aliases.names, text) : -1;
  if (aliases && alias >= 0) return keyAt(aliases.keys, alias);
  if (!graph || !isGeoUri(text) || !takesPositions(graph) || indexOfKey(graph.vertices, text) >= 0) return text;
  return keyAt(graph.vertices, vertexAtGeoUri(graph, text, role, place));
}
