import { courseOf } from "../course.js";
import type { Drawing } from "../drawing.js";
import { OVERSCAN, type Viewport } from "../viewport.js";

export const COLOURS = [
  "surface",
  "network",
  "main-road",
  "lit",
  "text",
  "muted",
  "solution",
  "unknown",
  "danger",
] as const;
export type Palette = Record<(typeof COLOURS)[number], string>;

/** Skia strokes many short paths faster than one long one. */
const BATCH = 512;

/** Draws vertices and edges by their numbers, and only those that are in sight. */
export class Pen {
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly drawing: Drawing;
  readonly palette: Palette;
  readonly view: Viewport;

  constructor(context: OffscreenCanvasRenderingContext2D, drawing: Drawing, view: Viewport, palette: Palette) {
    this.context = context;
    this.drawing = drawing;
    this.view = view;
    this.palette = palette;
  }

  x(vertex: number): number {
    return this.view.left + this.drawing.position[2 * vertex] * this.view.scaleX;
  }

  y(vertex: number): number {
    return this.view.top + this.drawing.position[2 * vertex + 1] * this.view.scaleY;
  }

  onScreen({ x, y }: { x: number; y: number }): [number, number] {
    return [this.view.left + x * this.view.scaleX, this.view.top + y * this.view.scaleY];
  }

  /** Whether a stretch lies inside the frame from side to side, and not in what is painted beyond it. */
  frames(left: number, right: number): boolean {
    return left >= OVERSCAN && right <= this.view.width - OVERSCAN;
  }

  sees(x: number, y: number): boolean {
    return x >= 0 && x <= this.view.width && y >= 0 && y <= this.view.height;
  }

  strokeEdges(edges: ArrayLike<number>, colour: string, width: number, dashes: number[] = []): void {
    const { context, drawing } = this;
    const isThick = width > 1.5;
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: width,
      lineCap: isThick ? "round" : "butt",
      lineJoin: "round",
    });
    context.setLineDash(dashes);
    context.beginPath();
    for (let at = 0, drawn = 0; at < edges.length; at++) {
      const isDrawn = drawing.roads?.bends ? this.#traceCourse(edges[at]) : this.#traceStraight(edges[at]);
      if (!isDrawn || ++drawn % BATCH > 0) continue;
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

  triangle(x: number, y: number, radius: number, fill: string, outline: string): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(x, y - radius);
    context.lineTo(x + radius, y + radius * 0.8);
    context.lineTo(x - radius, y + radius * 0.8);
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

  #traceStraight(edge: number): boolean {
    const { tail, head } = this.drawing;
    const x0 = this.x(tail[edge]);
    const y0 = this.y(tail[edge]);
    const x1 = this.x(head[edge]);
    const y1 = this.y(head[edge]);
    if (!this.#crosses(x0, y0, x1, y1)) return false;
    this.context.moveTo(x0, y0);
    this.context.lineTo(x1, y1);
    return true;
  }

  #traceCourse(edge: number): boolean {
    const { context, view } = this;
    const course = courseOf(this.drawing, edge);
    let [isDown, isDrawn] = [false, false];
    for (let at = 2; at < course.length; at += 2) {
      const x0 = view.left + course[at - 2] * view.scaleX;
      const y0 = view.top + course[at - 1] * view.scaleY;
      const x1 = view.left + course[at] * view.scaleX;
      const y1 = view.top + course[at + 1] * view.scaleY;
      const isSeen = this.#crosses(x0, y0, x1, y1);
      if (isSeen && !isDown) context.moveTo(x0, y0);
      if (isSeen) context.lineTo(x1, y1);
      isDown = isSeen;
      isDrawn ||= isSeen;
    }
    return isDrawn;
  }

  #crosses(x0: number, y0: number, x1: number, y1: number): boolean {
    const across = Math.max(x0, x1) >= 0 && Math.min(x0, x1) <= this.view.width;
    return across && Math.max(y0, y1) >= 0 && Math.min(y0, y1) <= this.view.height;
  }

  #finish(fill: string, outline?: string): void {
    Object.assign(this.context, { fillStyle: fill }).fill();
    if (outline) Object.assign(this.context, { strokeStyle: outline, lineWidth: 1.6 }).stroke();
  }
}
