import type { RoadLines } from "./road-lines.js";
import type { RoadSegments } from "./road-segments.js";

/** What a map has beyond its graph. No solver needs it, so each part is stored apart and loaded only when asked for. */
export interface Geometry {
  readonly lines: RoadLines;
  /** Only from OpenStreetMap, where weights are seconds. */
  readonly segments: RoadSegments | null;
}
