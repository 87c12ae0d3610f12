import type { Pen } from "./pen.js";

const LINE_HEIGHT = 13;
const LONGEST = 40;

interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Writes labels in the order of their importance, leaving out any that would cover an earlier one. */
export class Labeller {
  readonly #pen: Pen;
  readonly #taken: Box[] = [];

  constructor(pen: Pen) {
    this.#pen = pen;
  }

  /** `side` is 1 for a label to the right of the point, and -1 for one to its left. A bold one tries other places too. */
  write(text: string, x: number, y: number, side: number, colour: string, bold = false): void {
    const [shown, width] = this.#measure(text, bold);
    const beside = (to: number): number => (to > 0 ? x + 11 : x - 11 - width);
    const rows = bold ? [0, -15, 15, -29, 29] : [0];
    const places = rows.flatMap((down) => (bold ? [side, -side] : [side]).map((to) => [beside(to), y + down]));
    for (const [left, middle] of places) {
      const box = { left, right: left + width + 4, top: middle - LINE_HEIGHT / 2, bottom: middle + LINE_HEIGHT / 2 };
      if (!this.#take(box)) continue;
      this.#ink(shown, left, middle, colour);
      return;
    }
  }

  /** Centred on a point and turned to a direction, never upside down. Tells whether there was room. */
  writeAlong(text: string, x: number, y: number, angle: number, colour: string): boolean {
    const [shown, width] = this.#measure(text, false);
    const upright = Math.cos(angle) < 0 ? angle + Math.PI : angle;
    const boxes = Array.from({ length: Math.ceil(width / LINE_HEIGHT) + 1 }, (_, step): Box => {
      const along = step * LINE_HEIGHT - width / 2;
      const [left, top] = [x + along * Math.cos(angle) - 7, y + along * Math.sin(angle) - 7];
      return { left, top, right: left + 14, bottom: top + 14 };
    });
    if (!this.#take(...boxes)) return false;
    const { context } = this.#pen;
    context.save();
    context.translate(x, y);
    context.rotate(upright);
    this.#ink(shown, -width / 2, 0, colour);
    context.restore();
    return true;
  }

  #measure(text: string, bold: boolean): [shown: string, width: number] {
    const { context } = this.#pen;
    const shown = text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
    context.font = `${bold ? "600 12px" : "11px"} Inter, system-ui, sans-serif`;
    return [shown, context.measureText(shown).width];
  }

  #take(...boxes: Box[]): boolean {
    const overlap = (a: Box, b: Box): boolean =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    if (boxes.some((box) => !this.#pen.frames(box.left, box.right) || this.#taken.some((other) => overlap(box, other))))
      return false;
    this.#taken.push(...boxes);
    return true;
  }

  #ink(text: string, left: number, middle: number, colour: string): void {
    const { context, palette } = this.#pen;
    Object.assign(context, { textBaseline: "middle", lineJoin: "round", lineWidth: 4, strokeStyle: palette.surface });
    context.strokeText(text, left, middle);
    Object.assign(context, { fillStyle: colour }).fillText(text, left, middle);
  }
}
