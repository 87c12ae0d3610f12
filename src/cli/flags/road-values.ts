import { isGeoUri, MOST_METRES, positionIn } from "../../core/maps/geo-uri.js";
import type { LatLon } from "../../core/maps/globe.js";
import type { Nearest } from "../../core/maps/nearest.js";
import type { ValueInput } from "../../core/model/input.js";
import type { Edge } from "../../core/model/presentation.js";
import { badInput, quote } from "../../core/model/refusal.js";

/** An instance of the library, or one on a server. */
export interface RoadFinder {
  road(name: string): Edge[] | Promise<Edge[]>;
  nearest(position: LatLon): Nearest | null | Promise<Nearest | null>;
}

/** What `--road` says, as a value for each edge of a road that is named, or for those nearest to a position. */
export async function roadValues(roads: readonly ValueInput[] = [], finder: RoadFinder): Promise<ValueInput[]> {
  const values: ValueInput[] = [];
  for (const { key: road, ...news } of roads) {
    const edges = await (isGeoUri(road) ? edgesAt(road, finder) : finder.road(road));
    for (const { key } of edges) values.push({ key, kind: "EDGE", ...news });
  }
  return values;
}

async function edgesAt(uri: string, finder: RoadFinder): Promise<Edge[]> {
  const nearest = await finder.nearest(positionIn(uri, "--road"));
  if (nearest && nearest.metres <= MOST_METRES) return nearest.edges;
  const fault = nearest
    ? `is over ${MOST_METRES / 1000} km from the map`
    : "needs a graph with longitudes and latitudes";
  throw badInput(`--road ${quote(uri)} ${fault}`, { key: uri });
}
