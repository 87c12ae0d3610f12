import { isGeoUri } from "../../maps/geo-uri.js";
import { checkKey } from "../../model/key.js";
import { indexOfKey } from "../../model/keys.js";
import { badInput, quote } from "../../model/refusal.js";
import type { Graph } from "./graph.js";
import { vertexKeyOf } from "./vertex-aliases.js";

/** The number of the vertex that a user named as `role`, such as "source", by its key, its name or a geo URI. */
export function findVertex(graph: Graph, text: string, role: string): number {
  const key = checkKey(text, role);
  const vertex = indexOfKey(graph.vertices, vertexKeyOf(graph, key, role));
  if (vertex >= 0) return vertex;
  const lack = isGeoUri(key) ? ", which has no longitudes and latitudes" : "";
  throw badInput(`${role} ${quote(key)} is not a vertex of the graph${lack}`, { key });
}
