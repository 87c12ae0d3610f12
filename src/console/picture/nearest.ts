import type { Geometry } from "./geometry.js";
import type { Viewport } from "./viewport.js";

export interface Nearby {
  /** Each is -1 where none is within reach. */
  readonly vertex: number;
  readonly edge: number;
  /** Whether the point is right on the vertex, so that it rather than the edge is meant. */
  readonly onVertex: boolean;
}

const REACH = 24;

/** What lies nearest to a point of the screen. One scan of a million edges takes a few milliseconds. */
export function nearest(
  { position, tail, head }: Geometry,
  view: Viewport,
  x: number,
  y: number,
  among?: readonly number[],
): Nearby {
  const [left, top, { scaleX, scaleY }] = [view.left - x, view.top - y, view];
  let [vertex, toVertex, edge, toEdge] = [-1, among ? Infinity : REACH ** 2, -1, (REACH / 2) ** 2];
  for (let at = 0; at < (among?.length ?? position.length / 2); at++) {
    const v = among ? among[at] : at;
    const squared = (left + position[2 * v] * scaleX) ** 2 + (top + position[2 * v + 1] * scaleY) ** 2;
    if (squared < toVertex) [vertex, toVertex] = [v, squared];
  }
  for (let e = 0; e < tail.length; e++) {
    const x0 = left + position[2 * tail[e]] * scaleX;
    const y0 = top + position[2 * tail[e] + 1] * scaleY;
    const dx = left + position[2 * head[e]] * scaleX - x0;
    const dy = top + position[2 * head[e] + 1] * scaleY - y0;
    const along = Math.max(0, Math.min(1, -(x0 * dx + y0 * dy) / (dx * dx + dy * dy || 1)));
    const squared = (x0 + along * dx) ** 2 + (y0 + along * dy) ** 2;
    if (squared < toEdge) [edge, toEdge] = [e, squared];
  }
  return { vertex, edge, onVertex: toVertex < 36 };
}
