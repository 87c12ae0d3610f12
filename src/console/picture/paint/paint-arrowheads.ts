import { pointAlong } from "../course.js";
import type { Pen } from "./pen.js";

/** In pixels: a shorter arc has no room for an arrowhead. */
const SHORTEST = 36;
const WIDEST_GAP = 64;

/**
 * Each stands a third short of its arc's head, clear of that vertex's label, so a two-way street shows two. Where
 * an edge's amount is below 0, it points at the tail instead.
 */
export function paintArrowheads(
  pen: Pen,
  edges: ArrayLike<number>,
  { colour, size, amounts }: { colour: string; size: number; amounts?: ArrayLike<number> },
): void {
  const { context, drawing, view } = pen;
  context.fillStyle = colour;
  for (let at = 0; at < edges.length; at++) {
    const [tail, head] = [drawing.tail[edges[at]], drawing.head[edges[at]]];
    const sign = amounts && amounts[at] < 0 ? -1 : 1;
    const end = sign > 0 ? head : tail;
    if (!pen.sees(pen.x(end), pen.y(end))) continue;
    const length = Math.hypot(pen.x(head) - pen.x(tail), pen.y(head) - pen.y(tail));
    if (!(length >= SHORTEST)) continue;
    const gap = Math.min(WIDEST_GAP / length, 1 / 3);
    const point = pointAlong(drawing, edges[at], sign > 0 ? 1 - gap : gap);
    context.save();
    context.translate(...pen.onScreen(point));
    context.rotate(Math.atan2(sign * point.dy * view.scaleY, sign * point.dx * view.scaleX));
    context.beginPath();
    context.moveTo(size * 0.6, 0);
    context.lineTo(-size * 0.6, size / 2);
    context.lineTo(-size * 0.6, -size / 2);
    context.fill();
    context.restore();
  }
}
