import { keyAt } from "../../../core/keys.js";
import type { ItemAddress } from "../../model/contents.js";
import type { Highlight, Marks } from "../../model/marks.js";
import { Labeller } from "./labeller.js";
import type { Pen } from "./pen.js";

/** What the network looks like at this zoom: the fewer vertices are in sight, the more is drawn of each. */
interface Sight {
  readonly vertices: readonly number[];
  /** The typical room for one vertex, in pixels. */
  readonly room: number;
}

const MOST_DOTS = 4000;

/** From the ground up: the network, the solution, the unknowns, the ends and the labels. */
export function paintScene(pen: Pen, lines: Int32Array, marks: Marks): void {
  const sight = sightOf(pen);
  paintNetwork(pen, lines, sight);
  if (marks.solution) paintSolution(pen, marks.solution, sight);
  if (marks.aside) paintAside(pen, marks.aside);
  paintUnknowns(pen, marks, sight);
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
  context.globalAlpha = geometry.style === "columns" ? Math.max(0.2, Math.min(1, 300 / lines.length)) : 1;
  pen.strokeEdges(lines, palette.network, room > 30 && lines.length < 1000 ? 1.4 : room > 4 ? 1 : 0.6);
  context.globalAlpha = 1;
  if (room < 14) return;
  for (const vertex of vertices) pen.dot(pen.x(vertex), pen.y(vertex), room > 40 ? 3 : 1.6, palette.network);
}

function paintSolution(pen: Pen, { kind, items }: Highlight, { room }: Sight): void {
  const { palette } = pen;
  const width = items.length > 3000 ? Math.max(1, Math.min(3, room / 8)) : items.length > 300 && room < 20 ? 2.4 : 3.4;
  if (kind === "EDGE") return pen.strokeEdges(items, palette.solution, width);
  for (const vertex of items) pen.dot(pen.x(vertex), pen.y(vertex), 2.6 * width, palette.solution, palette.surface);
}

function paintAside(pen: Pen, { kind, items }: Highlight): void {
  if (kind === "EDGE") return pen.strokeEdges(items, pen.palette.text, 2.6, [0.1, 5]);
  for (const vertex of items) pen.dot(pen.x(vertex), pen.y(vertex), 12, "transparent", pen.palette.text);
}

/** Shapes tell the states apart: a hollow diamond is unknown, a full one revealed, and a cross unavailable. */
function paintUnknowns(pen: Pen, { unknowns, solution }: Marks, { room }: Sight): void {
  const { palette } = pen;
  const chosen = new Set(solution?.kind === "EDGE" && solution.items.length < 1e5 ? solution.items : []);
  const edges = unknowns.filter(({ kind, item }) => kind === "EDGE" && !chosen.has(item)).map(({ item }) => item);
  pen.strokeEdges(edges, palette.unknown, 1.5, [4, 3]);
  const radius = unknowns.length > 150 && room < 14 ? 3.2 : 6;
  for (const mark of unknowns) {
    const [x, y] = pointOf(pen, mark);
    if (!pen.sees(x, y)) continue;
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
