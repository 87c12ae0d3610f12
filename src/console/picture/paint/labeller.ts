import type { Pen } from "./pen.js";

const LINE_HEIGHT = 13;
const LONGEST = 28;

/** Writes labels in the order of their importance, leaving out any that would cover an earlier one. */
export class Labeller {
  readonly #pen: Pen;
  readonly #taken: { left: number; right: number; y: number }[] = [];

  constructor(pen: Pen) {
    this.#pen = pen;
  }

  /** `side` is 1 for a label to the right of the point, and -1 for one to its left. */
  write(text: string, x: number, y: number, side: number, colour: string, bold = false): void {
    const { context, palette } = this.#pen;
    const shown = text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
    context.font = `${bold ? "600 12px" : "11px"} Inter, system-ui, sans-serif`;
    const { width } = context.measureText(shown);
    const left = side > 0 ? x + 11 : x - 11 - width;
    const right = left + width + 4;
    if (this.#taken.some((box) => Math.abs(box.y - y) < LINE_HEIGHT && box.left < right && left < box.right)) return;
    this.#taken.push({ left, right, y });
    Object.assign(context, { textBaseline: "middle", lineJoin: "round", lineWidth: 4, strokeStyle: palette.surface });
    context.strokeText(shown, left, y);
    Object.assign(context, { fillStyle: colour }).fillText(shown, left, y);
  }
}
