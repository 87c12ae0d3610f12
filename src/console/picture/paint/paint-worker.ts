import { adjacency } from "../../../core/algorithms/graph/adjacency.js";
import type { Marks } from "../../model/marks.js";
import type { Drawing } from "../drawing.js";
import type { Viewport } from "../viewport.js";
import { paintScene } from "./paint-scene.js";
import { type Palette, Pen } from "./pen.js";

/** The drawing and the marks are sent only when they change. */
export interface PaintOrder {
  readonly drawing?: Drawing;
  readonly marks?: Marks;
  readonly view: Viewport;
  readonly palette: Palette;
  readonly density: number;
}

const canvas = new OffscreenCanvas(1, 1);
const context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
let drawing: Drawing;
let lines: Int32Array;
let marks: Marks;

self.onmessage = ({ data: order }: MessageEvent<PaintOrder>): void => {
  if (order.drawing) [drawing, lines] = [order.drawing, distinctLines(order.drawing)];
  marks = order.marks ?? marks;
  const { view, density, palette } = order;
  [canvas.width, canvas.height] = [Math.round(view.width * density), Math.round(view.height * density)];
  context.scale(density, density);
  paintScene(new Pen(context, drawing, view, palette), lines, marks);
  const bitmap = canvas.transferToImageBitmap();
  self.postMessage(bitmap, { transfer: [bitmap] });
};

/** One edge for each line of a map, or each pair of neighbours: a road network lists most streets twice. */
function distinctLines({ position, tail, head, roads }: Drawing): Int32Array {
  if (roads?.bends) {
    const timesSeen = new Uint8Array(roads.bends.first.length);
    const isFirst = (line: number): boolean => line === 0 || timesSeen[Math.abs(line)]++ === 0;
    return tail.map((_, edge) => edge).filter((edge) => isFirst(roads.line[edge]));
  }
  const count = position.length / 2;
  const arcs = adjacency(count, tail, head, true);
  const lastSeenFrom = new Int32Array(count).fill(-1);
  const kept = new Int32Array(tail.length);
  let size = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) {
      if (arcs.head[arc] <= vertex || lastSeenFrom[arcs.head[arc]] === vertex) continue;
      lastSeenFrom[arcs.head[arc]] = vertex;
      kept[size++] = arcs.edge[arc];
    }
  }
  return kept.subarray(0, size);
}
