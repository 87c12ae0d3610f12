import type { Pen } from "./pen.js";

/** In pixels: a shorter arc has no room for an arrowhead. */
const SHORTEST = 36;
const WIDEST_GAP = 64;

/** Each stands a third short of its arc's head, clear of that vertex's label, so a two-way street shows two. */
export function paintArrowheads(pen: Pen, edges: Iterable<number>, colour: string, size: number): void {
  const { context, geometry } = pen;
  context.fillStyle = colour;
  for (const edge of edges) {
    const x = pen.x(geometry.head[edge]);
    const y = pen.y(geometry.head[edge]);
    if (!pen.sees(x, y)) continue;
    const across = x - pen.x(geometry.tail[edge]);
    const down = y - pen.y(geometry.tail[edge]);
    const length = Math.hypot(across, down);
    if (!(length >= SHORTEST)) continue;
    const gap = Math.min(WIDEST_GAP, length / 3);
    context.save();
    context.transform(across / length, down / length, -down / length, across / length, x, y);
    context.beginPath();
    context.moveTo(size * 0.6 - gap, 0);
    context.lineTo(-size * 0.6 - gap, size / 2);
    context.lineTo(-size * 0.6 - gap, -size / 2);
    context.fill();
    context.restore();
  }
}
