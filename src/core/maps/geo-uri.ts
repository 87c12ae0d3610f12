import type { Graph } from "../algorithms/graph/graph.js";
import { badInput, type Place, quote } from "../model/refusal.js";
import { isLonLat, type LatLon } from "./globe.js";
import { nearestVertex } from "./nearest-vertex.js";

/** How far a position may lie from its vertex. */
export const MOST_METRES = 10_000;
const DECIMAL = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
/** RFC 5870, and also what programs print in its place: a plus sign, an exponent, a space after a comma. */
const GEO_URI = new RegExp(`^geo:(${DECIMAL}), ?(${DECIMAL})(?:, ?${DECIMAL})?(?:[;?].*)?$`, "i");

/** Whether the text is meant as a position, be it a well-formed one or not. */
export function isGeoUri(text: string): boolean {
  return /^geo:/i.test(text);
}

/** `role` says what it was given as, such as "source". */
export function positionIn(uri: string, role: string, place?: Place): LatLon {
  const [, lat, lon] = (GEO_URI.exec(uri) ?? []).map(Number);
  if (isLonLat(lon, lat)) return { lat, lon };
  const fault =
    lat === undefined
      ? "is no position such as geo:43.7384,7.4246"
      : "is out of range: the latitude comes first, within ±90, then the longitude";
  throw badInput(`${role} ${quote(uri)} ${fault}`, { key: uri, place });
}

/** The vertex that a position means. */
export function vertexAtGeoUri(graph: Graph, uri: string, role: string, place?: Place): number {
  const { lat, lon } = positionIn(uri, role, place);
  const nearest = nearestVertex(graph, lon, lat, MOST_METRES);
  if (nearest) return nearest.vertex;
  const isSwapped = isLonLat(lat, lon) && nearestVertex(graph, lat, lon, MOST_METRES) !== null;
  const advice = isSwapped ? `: the latitude comes first, as in geo:${lon},${lat}` : "";
  const fault = `is over ${MOST_METRES / 1000} km from every vertex of the map's largest connected part${advice}`;
  throw badInput(`${role} ${quote(uri)} ${fault}`, { key: uri, place });
}
