import type { UnknownMark } from "../../model/marks.js";
import { isOnEdge, markPlace } from "../course.js";
import type { Pen } from "./pen.js";

export interface PlacedMark extends UnknownMark {
  readonly x: number;
  readonly y: number;
}

/** A cross on screen, which stands for all the unavailable items that it covers. */
export interface Cross {
  readonly x: number;
  readonly y: number;
  count: number;
}

/** In pixels: crosses that are closer would hide each other. */
const CROSS_ROOM = 14;

export function marksInSight(pen: Pen, unknowns: readonly UnknownMark[]): PlacedMark[] {
  return unknowns.flatMap((mark) => {
    const [x, y] = pen.onScreen(markPlace(pen.drawing, mark));
    return pen.sees(x, y) ? { ...mark, x, y } : [];
  });
}

export function paintUnknownEdges(pen: Pen, unknowns: readonly UnknownMark[]): void {
  const edgesThat = (areClosed: boolean): number[] =>
    unknowns.filter((mark) => isOnEdge(mark) && (mark.state === "unavailable") === areClosed).map(({ item }) => item);
  pen.strokeEdges(edgesThat(false), pen.palette.unknown, 1.5, [4, 3]);
  pen.strokeEdges(edgesThat(true), pen.palette.danger, 1.5, [4, 3]);
}

/** Shapes tell the states apart: a hollow diamond is unknown, a full one has a value, and a triangle is a surprise. */
export function paintDiamonds(pen: Pen, marks: readonly PlacedMark[], radius: number): void {
  const { unknown, surface } = pen.palette;
  for (const { state, x, y } of marks) {
    if (state === "surprise") pen.triangle(x, y, 6.5, unknown, surface);
    else if (state !== "unavailable") pen.diamond(x, y, radius, state === "revealed" ? unknown : surface, unknown);
  }
}

export function paintCrosses(pen: Pen, marks: readonly PlacedMark[]): Cross[] {
  const cells = new Map<string, Cross>();
  for (const { state, x, y } of marks) {
    if (state !== "unavailable") continue;
    const [column, row] = [Math.floor(x / CROSS_ROOM), Math.floor(y / CROSS_ROOM)];
    const near = [-1, 0, 1]
      .flatMap((across) => [-1, 0, 1].flatMap((down) => cells.get(`${column + across} ${row + down}`) ?? []))
      .find((cross) => Math.abs(cross.x - x) < CROSS_ROOM && Math.abs(cross.y - y) < CROSS_ROOM);
    if (near) near.count++;
    else cells.set(`${column} ${row}`, { x, y, count: 1 });
  }
  const crosses = [...cells.values()];
  for (const { x, y } of crosses) pen.cross(x, y, crosses.length > 100 ? 3 : 4.5);
  return crosses;
}
