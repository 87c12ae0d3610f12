import type { ItemAddress } from "../model/contents.js";
import type { Drawing } from "./drawing.js";

/** A point on an edge, and the way that the edge runs there. */
export interface Waypoint {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** x and y of an edge's ends and bends in turn, in its line's own order, which may be against the edge. */
export function courseOf({ position, tail, head, roads }: Drawing, edge: number): ArrayLike<number> {
  const line = roads?.bends ? Math.abs(roads.line[edge]) : 0;
  if (roads?.bends && line > 0) {
    return roads.bends.points.subarray(2 * roads.bends.first[line - 1], 2 * roads.bends.first[line]);
  }
  const [from, to] = [2 * tail[edge], 2 * head[edge]];
  return [position[from], position[from + 1], position[to], position[to + 1]];
}

export function courseLength(course: ArrayLike<number>): number {
  let length = 0;
  for (let at = 2; at < course.length; at += 2) {
    length += Math.hypot(course[at] - course[at - 2], course[at + 1] - course[at - 1]);
  }
  return length;
}

/** The point that lies this share of the way from an edge's tail to its head. */
export function pointAlong(drawing: Drawing, edge: number, share: number): Waypoint {
  const course = courseOf(drawing, edge);
  const sign = drawing.roads?.bends && drawing.roads.line[edge] < 0 ? -1 : 1;
  let left = courseLength(course) * (sign > 0 ? share : 1 - share);
  for (let at = 2; ; at += 2) {
    const [dx, dy] = [course[at] - course[at - 2], course[at + 1] - course[at - 1]];
    const step = Math.hypot(dx, dy);
    if (left <= step || at + 2 >= course.length) {
      const part = left / step || 0;
      return { x: course[at - 2] + dx * part, y: course[at - 1] + dy * part, dx: sign * dx, dy: sign * dy };
    }
    left -= step;
  }
}

export function isOnEdge({ kind }: Pick<ItemAddress, "kind">): boolean {
  return kind === "EDGE" || kind === "CAPACITY";
}

export function vertexOf({ vertices }: Drawing, { kind, item }: ItemAddress): number {
  return kind === "RIGHT" ? item + vertices.count : item;
}

/** Where an item's mark goes. An arc's lies before its middle, so that the two ways of a street keep theirs apart. */
export function markPlace(drawing: Drawing, address: ItemAddress): { x: number; y: number } {
  const share = address.kind === "CAPACITY" ? 0.25 : drawing.directed ? 0.4 : 0.5;
  if (isOnEdge(address)) return pointAlong(drawing, address.item, share);
  const vertex = vertexOf(drawing, address);
  return { x: drawing.position[2 * vertex], y: drawing.position[2 * vertex + 1] };
}
