import type { Geometry } from "../geometry.js";
import type { Viewport } from "../viewport.js";

export const COLOURS = ["surface", "network", "text", "muted", "solution", "unknown", "danger"] as const;
export type Palette = Record<(typeof COLOURS)[number], string>;

/** Skia strokes many short paths faster than one long one. */
const BATCH = 512;

/** Draws vertices and edges by their numbers, and only those that are in sight. */
export class Pen {
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly geometry: Geometry;
  readonly palette: Palette;
  readonly view: Viewport;

  constructor(context: OffscreenCanvasRenderingContext2D, geometry: Geometry, view: Viewport, palette: Palette) {
    this.context = context;
    this.geometry = geometry;
    this.view = view;
    this.palette = palette;
  }

  x(vertex: number): number {
    return this.view.left + this.geometry.position[2 * vertex] * this.view.scaleX;
  }

  y(vertex: number): number {
    return this.view.top + this.geometry.position[2 * vertex + 1] * this.view.scaleY;
  }

  /** The point that lies this share of the way along an edge. */
  along(edge: number, share: number): [number, number] {
    const [from, to] = [this.geometry.tail[edge], this.geometry.head[edge]];
    return [this.x(from) + (this.x(to) - this.x(from)) * share, this.y(from) + (this.y(to) - this.y(from)) * share];
  }

  sees(x: number, y: number): boolean {
    return x >= 0 && x <= this.view.width && y >= 0 && y <= this.view.height;
  }

  strokeEdges(edges: ArrayLike<number>, colour: string, width: number, dashes: number[] = []): void {
    const { context, geometry, view } = this;
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: width > 1.5 ? "round" : "butt" });
    context.setLineDash(dashes);
    context.beginPath();
    for (let at = 0, drawn = 0; at < edges.length; at++) {
      const x0 = this.x(geometry.tail[edges[at]]);
      const y0 = this.y(geometry.tail[edges[at]]);
      const x1 = this.x(geometry.head[edges[at]]);
      const y1 = this.y(geometry.head[edges[at]]);
      const across = Math.max(x0, x1) >= 0 && Math.min(x0, x1) <= view.width;
      if (!(across && Math.max(y0, y1) >= 0 && Math.min(y0, y1) <= view.height)) continue;
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
      if (++drawn % BATCH > 0) continue;
      context.stroke();
      context.beginPath();
    }
    context.stroke();
    context.setLineDash([]);
  }

  dot(x: number, y: number, radius: number, fill: string, outline?: string): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.#finish(fill, outline);
  }

  diamond(x: number, y: number, radius: number, fill: string, outline: string): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(x - radius, y);
    context.lineTo(x, y - radius);
    context.lineTo(x + radius, y);
    context.lineTo(x, y + radius);
    context.closePath();
    this.#finish(fill, outline);
  }

  cross(x: number, y: number, radius: number): void {
    const { context, palette } = this;
    context.beginPath();
    for (const side of [-radius, radius]) {
      context.moveTo(x - radius, y + side);
      context.lineTo(x + radius, y - side);
    }
    Object.assign(context, { strokeStyle: palette.surface, lineWidth: 6, lineCap: "round" }).stroke();
    Object.assign(context, { strokeStyle: palette.danger, lineWidth: 2.5 }).stroke();
  }

  #finish(fill: string, outline?: string): void {
    Object.assign(this.context, { fillStyle: fill }).fill();
    if (outline) Object.assign(this.context, { strokeStyle: outline, lineWidth: 1.6 }).stroke();
  }
}
