import { type Selection, select } from "d3-selection";
import { type ZoomBehavior, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { ItemAddress } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { courseOf, isOnEdge, markPlace } from "./course.js";
import type { Drawing } from "./drawing.js";
import type { PaintOrder } from "./paint/paint-worker.js";
import { COLOURS, type Palette } from "./paint/pen.js";
import { type Bounds, boundsOf, fitted, inColumns, OVERSCAN, type Viewport } from "./viewport.js";

/** The most that showing an item zooms in, as a share of all that there is to zoom. */
const CLOSEST = 1 / 6;

/**
 * Pans and zooms a picture. A gesture only moves the last painting, which costs the same for any network;
 * meanwhile a worker paints the newest view, and never has more than one in hand.
 */
export class Camera {
  readonly #frame: HTMLElement;
  readonly #canvas: HTMLCanvasElement;
  readonly #drawing: Drawing;
  readonly #bounds: Bounds;
  readonly #selection: Selection<HTMLElement, unknown, null, undefined>;
  readonly #zoom: ZoomBehavior<HTMLElement, unknown>;
  readonly #worker = new Worker(new URL("./paint/paint-worker.ts", import.meta.url), { type: "module" });
  readonly #resizes = new ResizeObserver(() => this.repaint());
  #news: Pick<PaintOrder, "drawing" | "marks">;
  #painting: Viewport | null = null;
  #painted: Viewport | null = null;
  #isStale = false;
  #lastView: Viewport | null = null;

  constructor(frame: HTMLElement, canvas: HTMLCanvasElement, drawing: Drawing) {
    this.#frame = frame;
    this.#canvas = canvas;
    this.#drawing = drawing;
    this.#bounds = boundsOf(drawing.position);
    this.#news = { drawing, marks: { unknowns: [], pins: [] } };
    this.#zoom = zoom<HTMLElement, unknown>()
      .scaleExtent([drawing.style === "columns" ? 1 : 0.5, Math.max(20, drawing.position.length / 20)])
      .clickDistance(4)
      .on("zoom", () => this.repaint());
    this.#selection = select(frame).call(this.#zoom).on("dblclick.zoom", null);
    this.#worker.onmessage = ({ data }) => this.#present(data);
    this.#resizes.observe(frame);
  }

  get view(): Viewport {
    const { clientWidth: width, clientHeight: height } = this.#frame;
    const at = zoomTransform(this.#frame);
    return this.#drawing.style === "columns" ? inColumns(width, height, at) : fitted(this.#bounds, width, height, at);
  }

  mark({ unknowns, pins, solution, aside, lit, supplies }: Marks): void {
    this.#news = { ...this.#news, marks: { unknowns, pins, solution, aside, lit, supplies } };
    this.repaint();
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(this.#selection, factor);
  }

  panBy(x: number, y: number): void {
    const { k } = zoomTransform(this.#frame);
    this.#zoom.translateBy(this.#selection, x / k, y / k);
  }

  /** Brings some items into the middle of the frame. */
  show(items: readonly ItemAddress[]): void {
    this.#lastView = null;
    const drawing = this.#drawing;
    const points = items.flatMap((address) => {
      const { x, y } = markPlace(drawing, address);
      return isOnEdge(address) ? Array.from(courseOf(drawing, address.item)) : [x, y];
    });
    if (drawing.style === "columns" || !points.some(Number.isFinite)) return;
    const { clientWidth: width, clientHeight: height } = this.#frame;
    const [all, some] = [fitted(this.#bounds, width, height, zoomIdentity), boundsOf(points)];
    const fit = 0.6 * Math.min(width / (some.width * all.scaleX), height / (some.height * all.scaleY));
    const k = Math.max(1, Math.min(fit, CLOSEST * this.#zoom.scaleExtent()[1], Math.sqrt(drawing.tail.length) / 8));
    const [x, y] = [
      all.left + (some.left + some.width / 2) * all.scaleX,
      all.top + (some.top + some.height / 2) * all.scaleY,
    ];
    this.#zoom.transform(this.#selection, zoomIdentity.translate(width / 2 - k * x, height / 2 - k * y).scale(k));
  }

  showAll(): void {
    this.#zoom.transform(this.#selection, zoomIdentity);
  }

  repaint(): void {
    const last = this.#lastView;
    this.#lastView = this.view;
    if (last && (last.width !== this.#lastView.width || last.height !== this.#lastView.height)) this.#holdStill(last);
    this.#follow();
    this.#frame.ariaBusy = "true";
    this.#isStale = this.#painting !== null;
    if (this.#isStale) return;
    const { view } = this;
    const [width, height] = [view.width + 2 * OVERSCAN, view.height + 2 * OVERSCAN];
    this.#painting = { ...view, width, height, left: view.left + OVERSCAN, top: view.top + OVERSCAN };
    const density = Math.min(2, devicePixelRatio);
    const order: PaintOrder = { ...this.#news, view: this.#painting, palette: paletteOf(this.#frame), density };
    this.#worker.postMessage(order);
    this.#news = {};
  }

  close(): void {
    this.#worker.terminate();
    this.#resizes.disconnect();
    this.showAll();
    this.#selection.on(".zoom", null);
  }

  /** Once it has been moved, a picture stays as it is while its frame grows or shrinks around it. */
  #holdStill(last: Viewport): void {
    if (this.#drawing.style === "columns" || zoomTransform(this.#frame) === zoomIdentity) return;
    const all = fitted(this.#bounds, this.#frame.clientWidth, this.#frame.clientHeight, zoomIdentity);
    const k = last.scaleX / all.scaleX;
    this.#zoom.transform(
      this.#selection,
      zoomIdentity.translate(last.left - k * all.left, last.top - k * all.top).scale(k),
    );
  }

  #present(bitmap: ImageBitmap): void {
    [this.#canvas.width, this.#canvas.height] = [bitmap.width, bitmap.height];
    this.#canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap);
    [this.#painted, this.#painting] = [this.#painting, null];
    this.#frame.ariaBusy = "false";
    if (this.#isStale) this.repaint();
    else this.#follow();
  }

  /** Stretches the last painting to where its contents now belong. */
  #follow(): void {
    const [painted, { view }] = [this.#painted, this];
    if (!painted) return;
    const [x, y] = [view.scaleX / painted.scaleX, view.scaleY / painted.scaleY];
    Object.assign(this.#canvas.style, {
      width: `${painted.width}px`,
      height: `${painted.height}px`,
      transform: `matrix(${x}, 0, 0, ${y}, ${view.left - painted.left * x}, ${view.top - painted.top * y})`,
    });
  }
}

function paletteOf(element: HTMLElement): Palette {
  const style = getComputedStyle(element);
  return Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}
