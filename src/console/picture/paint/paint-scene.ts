import { keyAt } from "../../../core/model/keys.js";
import type { NamedItems } from "../../../core/model/presentation.js";
import type { ItemAddress } from "../../model/contents.js";
import type { Marks, UnknownMark } from "../../model/marks.js";
import { Labeller } from "./labeller.js";
import { paintArrowheads } from "./paint-arrowheads.js";
import type { Pen } from "./pen.js";

/** What the network looks like at this zoom: the fewer vertices are in sight, the more is drawn of each. */
interface Sight {
  readonly vertices: readonly number[];
  /** The typical room for one vertex, in pixels. */
  readonly room: number;
}

const MOST_DOTS = 4000;
const ROOM_FOR_ARROWS = 22;
const DOTTED = [0.1, 7];

/** From the ground up. Where the unknowns are so many that they would bury the solution, they go under it. */
export function paintScene(pen: Pen, lines: Int32Array, marks: Marks): void {
  const sight = sightOf(pen);
  const inSight = marks.unknowns.filter((mark) => pen.sees(...pointOf(pen, mark)));
  const radius = Math.max(1.2, Math.min(6, Math.sqrt((pen.view.width * pen.view.height) / (inSight.length || 1)) / 18));
  const isCrowded = radius < 3;
  paintNetwork(pen, lines, sight);
  paintUnknownEdges(pen, marks);
  if (isCrowded) paintUnknowns(pen, inSight, radius);
  if (marks.solution?.kind === "EDGE") paintSolution(pen, marks.solution, sight);
  if (marks.aside) paintAside(pen, marks.aside);
  if (marks.solution && marks.solution.kind !== "EDGE") paintSolution(pen, marks.solution, sight);
  if (!isCrowded) paintUnknowns(pen, inSight, radius);
  for (const { vertex } of marks.pins) {
    pen.dot(pen.x(vertex), pen.y(vertex), marks.pins.length > 30 ? 4.5 : 7, pen.palette.text, pen.palette.surface);
    pen.dot(pen.x(vertex), pen.y(vertex), 2, pen.palette.surface);
  }
  paintLabels(pen, marks, sight);
}

function sightOf(pen: Pen): Sight {
  const vertices: number[] = [];
  let count = 0;
  for (let vertex = 0; 2 * vertex < pen.geometry.position.length; vertex++) {
    if (pen.sees(pen.x(vertex), pen.y(vertex)) && ++count <= MOST_DOTS) vertices.push(vertex);
  }
  const { width, height } = pen.view;
  const room = pen.geometry.style === "columns" ? (6 * height) / count : Math.sqrt((width * height) / count) / 1.7;
  return { vertices: count > MOST_DOTS ? [] : vertices, room };
}

function paintNetwork(pen: Pen, lines: Int32Array, { vertices, room }: Sight): void {
  const { palette, context, geometry } = pen;
  const crowding =
    geometry.style === "columns" ? lines.length / 60 : Math.sqrt(lines.length / geometry.vertices.count / 6);
  context.globalAlpha = 1 / Math.max(1, Math.min(5, crowding));
  pen.strokeEdges(lines, palette.network, room > 30 && lines.length < 1000 ? 1.4 : room > 4 ? 1 : 0.6);
  if (geometry.directed && room > ROOM_FOR_ARROWS) paintArrowheads(pen, geometry.tail.keys(), palette.network, 6);
  context.globalAlpha = 1;
  if (room < 14) return;
  for (const vertex of vertices) pen.dot(pen.x(vertex), pen.y(vertex), room > 40 ? 3 : 1.6, palette.network);
}

function paintSolution(pen: Pen, { kind, items }: NamedItems, { room }: Sight): void {
  const { palette } = pen;
  const vertices = pen.geometry.vertices.count;
  const width = items.length > 300 && items.length > vertices / 10 ? Math.max(1, Math.min(3, room / 8)) : 3.4;
  if (kind === "EDGE") pen.strokeEdges(items, palette.solution, width);
  else
    for (const vertex of items) pen.dot(pen.x(vertex), pen.y(vertex), 2.6 * width, palette.solution, palette.surface);
  if (kind === "EDGE" && pen.geometry.directed && room > ROOM_FOR_ARROWS)
    paintArrowheads(pen, Array.from(items), palette.solution, 11);
}

function paintAside(pen: Pen, { kind, items }: NamedItems): void {
  if (kind !== "EDGE") {
    for (const vertex of items) pen.dot(pen.x(vertex), pen.y(vertex), 9, "transparent", pen.palette.text);
    return;
  }
  pen.strokeEdges(items, pen.palette.surface, 5.4, DOTTED);
  pen.strokeEdges(items, pen.palette.text, 2.8, DOTTED);
}

function paintUnknownEdges(pen: Pen, { unknowns }: Marks): void {
  const edges = unknowns.filter(({ kind }) => kind === "EDGE").map(({ item }) => item);
  pen.strokeEdges(edges, pen.palette.unknown, 1.5, [4, 3]);
}

/** Shapes tell the states apart: a hollow diamond is unknown, a full one has a value, and a cross is unavailable. */
function paintUnknowns(pen: Pen, unknowns: readonly UnknownMark[], radius: number): void {
  const { palette } = pen;
  for (const mark of unknowns) {
    const [x, y] = pointOf(pen, mark);
    if (mark.state === "unavailable") pen.cross(x, y, Math.max(3.5, radius * 0.8));
    else pen.diamond(x, y, radius, mark.state === "revealed" ? palette.unknown : palette.surface, palette.unknown);
  }
}

/** An arc's mark lies before its middle, so that the two ways of a street keep theirs apart. */
function pointOf(pen: Pen, { kind, item }: ItemAddress): [number, number] {
  if (kind === "EDGE") return pen.along(item, pen.geometry.directed ? 0.4 : 0.5);
  const vertex = kind === "RIGHT" ? item + pen.geometry.vertices.count : item;
  return [pen.x(vertex), pen.y(vertex)];
}

function paintLabels(pen: Pen, { pins }: Marks, sight: Sight): void {
  const { vertices, rightVertices } = pen.geometry;
  const labels = new Labeller(pen);
  const sideOf = (vertex: number): number =>
    (rightVertices ? vertex < vertices.count : pen.x(vertex) > pen.view.width * 0.62) ? -1 : 1;
  for (const { vertex, label } of pins.slice(0, 200)) {
    labels.write(label, pen.x(vertex), pen.y(vertex), sideOf(vertex), pen.palette.text, true);
  }
  if (sight.room < (rightVertices ? 22 : 62)) return;
  const pinned = new Set(pins.map(({ vertex }) => vertex));
  for (const vertex of sight.vertices) {
    if (pinned.has(vertex)) continue;
    const onRight = rightVertices && vertex >= vertices.count;
    const key = onRight ? keyAt(rightVertices, vertex - vertices.count) : keyAt(vertices, vertex);
    labels.write(key, pen.x(vertex), pen.y(vertex), sideOf(vertex), pen.palette.muted);
  }
}
