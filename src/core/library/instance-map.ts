import type { Graph } from "../algorithms/graph/graph.js";
import { lonLatsOf } from "../maps/globe.js";
import type { RoadLines } from "../maps/road-lines.js";
import { graphAmong } from "../model/items.js";
import { badInput } from "../model/refusal.js";
import type { Contents } from "./download-file.js";

/** What an instance with longitudes and latitudes is drawn and searched by. */
export interface InstanceMap {
  readonly graph: Graph;
  /** Refused where the graph has bends that are not at hand. */
  lines(): RoadLines | null;
}

export function mapOf({ problem, data, geometry }: Contents): InstanceMap | null {
  const graph = data === null ? null : graphAmong(problem.items(data));
  if (!graph || !lonLatsOf(graph)) return null;
  return {
    graph,
    lines() {
      if (geometry || !graph.roads) return geometry?.lines ?? null;
      throw badInput("a map's bends come with its instance: load that, and pass it to `loadKernel`");
    },
  };
}
