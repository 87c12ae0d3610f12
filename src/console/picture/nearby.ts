import type { ItemAddress } from "../model/contents.js";
import { courseOf, markPlace } from "./course.js";
import type { Drawing } from "./drawing.js";
import type { Viewport } from "./viewport.js";

export interface Nearby {
  /** Each is -1 where none is within reach. */
  readonly vertex: number;
  readonly edge: number;
  /** Whether the point is right on the vertex, so that it rather than the edge is meant. */
  readonly onVertex: boolean;
  /** The item whose diamond or cross is under the point. At a distance, a mark covers many other items. */
  readonly marked: ItemAddress | null;
}

export interface Targets {
  readonly marked: readonly ItemAddress[];
  /** The only vertices that count, however far away the nearest is. */
  readonly among?: readonly number[];
}

const REACH = 24;
const MARK_REACH = 8;

/** What lies nearest to a point of the screen. One scan of a million edges takes a few milliseconds. */
export function nearest(drawing: Drawing, view: Viewport, x: number, y: number, { marked, among }: Targets): Nearby {
  const { position } = drawing;
  const centred = { ...view, left: view.left - x, top: view.top - y };
  const { left, top, scaleX, scaleY } = centred;
  let [vertex, toVertex] = [-1, among ? Infinity : REACH ** 2];
  for (let at = 0; at < (among?.length ?? position.length / 2); at++) {
    const v = among ? among[at] : at;
    const squared = (left + position[2 * v] * scaleX) ** 2 + (top + position[2 * v + 1] * scaleY) ** 2;
    if (squared < toVertex) [vertex, toVertex] = [v, squared];
  }
  let mark: ItemAddress | null = null;
  let toMark = Math.min(MARK_REACH ** 2, among ? toVertex : Infinity);
  for (const address of marked) {
    const place = markPlace(drawing, address);
    const squared = (left + place.x * scaleX) ** 2 + (top + place.y * scaleY) ** 2;
    if (squared < toMark) [mark, toMark] = [address, squared];
  }
  const found = mark && { kind: mark.kind, item: mark.item };
  return { vertex, edge: nearestEdge(drawing, centred), onVertex: toVertex < 36, marked: found };
}

/** To the origin of the view. */
function nearestEdge(drawing: Drawing, { left, top, scaleX, scaleY }: Viewport): number {
  const { position, tail, head, roads } = drawing;
  let [edge, toEdge] = [-1, (REACH / 2) ** 2];
  function consider(e: number, points: ArrayLike<number>, from: number, to: number): void {
    const x0 = left + points[from] * scaleX;
    const y0 = top + points[from + 1] * scaleY;
    const dx = left + points[to] * scaleX - x0;
    const dy = top + points[to + 1] * scaleY - y0;
    const along = Math.max(0, Math.min(1, -(x0 * dx + y0 * dy) / (dx * dx + dy * dy || 1)));
    const squared = (x0 + along * dx) ** 2 + (y0 + along * dy) ** 2;
    if (squared < toEdge) [edge, toEdge] = [e, squared];
  }
  for (let e = 0; e < tail.length; e++) {
    const course = roads?.bends ? courseOf(drawing, e) : null;
    if (course) for (let at = 2; at < course.length; at += 2) consider(e, course, at - 2, at);
    else consider(e, position, 2 * tail[e], 2 * head[e]);
  }
  return edge;
}
