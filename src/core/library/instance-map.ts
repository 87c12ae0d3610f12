import type { LatLon } from "../maps/globe.js";
import { lonLatsOf } from "../maps/globe.js";
import { type Nearest, nearestTo } from "../maps/nearest.js";
import { type EdgeIndex, indexEdges } from "../maps/nearest-edges.js";
import type { RoadLines } from "../maps/road-lines.js";
import { graphAmong } from "../model/items.js";
import { badInput } from "../model/refusal.js";
import type { Contents } from "./download-file.js";

/** What an instance with longitudes and latitudes is drawn and searched by. */
export interface InstanceMap {
  /** Refused where the graph has bends that are not at hand. */
  lines(): RoadLines | null;
  /** The first call indexes the map. */
  nearest(position: LatLon): Nearest | null;
}

export function mapOf({ problem, data, geometry }: Contents): InstanceMap | null {
  const graph = data === null ? null : graphAmong(problem.items(data));
  if (!graph || !lonLatsOf(graph)) return null;
  let index: EdgeIndex | null = null;
  const lines = (): RoadLines | null => {
    if (geometry || !graph.roads) return geometry?.lines ?? null;
    throw badInput("a map's bends come with its instance: load that, and pass it to `loadKernel`");
  };
  return {
    lines,
    nearest(position) {
      index ??= indexEdges(graph, lines());
      return nearestTo(graph, lines(), index, { ...position });
    },
  };
}
