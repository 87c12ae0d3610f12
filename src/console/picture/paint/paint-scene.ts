import { keyAt } from "../../../core/model/keys.js";
import type { NamedItems } from "../../../core/model/presentation.js";
import type { ItemAddress } from "../../model/contents.js";
import type { Chosen, Marks } from "../../model/marks.js";
import { formatChange, formatNumber, formatRoughly } from "../../parts/format.js";
import { isOnEdge, markPlace, pointAlong, vertexOf } from "../course.js";
import { Labeller } from "./labeller.js";
import { paintArrowheads } from "./paint-arrowheads.js";
import { paintRoadNames, paintRoads } from "./paint-roads.js";
import { type Cross, marksInSight, paintCrosses, paintDiamonds, paintUnknownEdges } from "./paint-unknowns.js";
import type { Pen } from "./pen.js";

/** What the network looks like at this zoom: the fewer vertices are in sight, the more is drawn of each. */
interface Sight {
  readonly vertices: readonly number[];
  /** The typical room for one vertex, in pixels. */
  readonly room: number;
}

const MOST_DOTS = 4000;
const ROOM_FOR_ARROWS = 22;
const ROOM_FOR_KEYS = 62;
const DOTTED = [0.1, 7];
const FLOW_WIDTHS = [2, 3.2, 4.6, 6];

/** From the ground up. Where the unknowns are so many that they would bury the solution, only its own lie on top. */
export function paintScene(pen: Pen, lines: Int32Array, marks: Marks): void {
  const { solution, aside, pins } = marks;
  const sight = sightOf(pen);
  const inSight = marksInSight(pen, marks.unknowns);
  const radiusOf = (count: number): number =>
    Math.max(1.2, Math.min(6, Math.sqrt((pen.view.width * pen.view.height) / (count || 1)) / 18));
  // A road has an edge for each block, so from afar its marks would hide it.
  const isFarRoad = !!pen.drawing.roads && sight.room < 40;
  const isCrowded = radiusOf(inSight.length) < 3;
  const chosen = new Set(isCrowded && !isFarRoad ? solution?.items : []);
  const onTop = inSight.filter(
    ({ kind, item, state }) =>
      !(isCrowded || isFarRoad) || state === "surprise" || (kind === solution?.kind && chosen.has(item)),
  );
  paintLit(pen, marks.lit ?? []);
  paintNetwork(pen, lines, sight);
  if (pen.drawing.roads) paintRoadNames(pen, pen.drawing.roads, lines, new Set(solution?.items));
  paintUnknownEdges(pen, marks.unknowns);
  if (isCrowded || isFarRoad) paintDiamonds(pen, inSight, Math.min(3.5, radiusOf(inSight.length)));
  if (solution?.kind === "EDGE") paintSolution(pen, solution, sight);
  if (aside) paintAside(pen, aside);
  if (solution && solution.kind !== "EDGE") paintSolution(pen, solution, sight);
  for (const vertex of marks.supplies && sight.room >= 14 ? sight.vertices : []) {
    if (marks.supplies?.[vertex]) pen.dot(pen.x(vertex), pen.y(vertex), 4.5, pen.palette.text, pen.palette.surface);
  }
  paintDiamonds(pen, onTop, Math.min(isCrowded ? 4.5 : 6, radiusOf(onTop.length)));
  const crosses = paintCrosses(pen, inSight);
  for (const { vertex } of pins) {
    pen.dot(pen.x(vertex), pen.y(vertex), pins.length > 30 ? 4.5 : 7, pen.palette.text, pen.palette.surface);
    pen.dot(pen.x(vertex), pen.y(vertex), 2, pen.palette.surface);
  }
  paintLabels(pen, marks, sight, crosses);
}

function sightOf(pen: Pen): Sight {
  const vertices: number[] = [];
  let count = 0;
  for (let vertex = 0; 2 * vertex < pen.drawing.position.length; vertex++) {
    if (pen.sees(pen.x(vertex), pen.y(vertex)) && ++count <= MOST_DOTS) vertices.push(vertex);
  }
  const { width, height } = pen.view;
  const room = pen.drawing.style === "columns" ? (6 * height) / count : Math.sqrt((width * height) / count) / 1.7;
  return { vertices: count > MOST_DOTS ? [] : vertices, room };
}

function paintNetwork(pen: Pen, lines: Int32Array, { vertices, room }: Sight): void {
  const { palette, context, drawing } = pen;
  if (drawing.roads) paintRoads(pen, drawing.roads, lines, room);
  const crowding =
    drawing.style === "columns" ? lines.length / 60 : Math.sqrt(lines.length / drawing.vertices.count / 6);
  context.globalAlpha = 1 / Math.max(1, Math.min(5, crowding));
  if (!drawing.roads)
    pen.strokeEdges(lines, palette.network, room > 30 && lines.length < 1000 ? 1.4 : room > 4 ? 1 : 0.6);
  if (drawing.directed && room > ROOM_FOR_ARROWS) {
    const colour = drawing.roads ? palette.muted : palette.network;
    paintArrowheads(pen, oneWayEdges(pen), { colour, size: 6 });
  }
  context.globalAlpha = 1;
  if (room < 14 || drawing.roads) return;
  for (const vertex of vertices) pen.dot(pen.x(vertex), pen.y(vertex), room > 40 ? 3 : 1.6, palette.network);
}

/** On a map, a street that runs both ways has no arrows. */
function oneWayEdges({ drawing: { tail, roads } }: Pen): Int32Array {
  const all = tail.map((_, edge) => edge);
  const lines = new Set(roads?.line);
  return roads ? all.filter((edge) => roads.line[edge] === 0 || !lines.has(-roads.line[edge])) : all;
}

/** A glow beneath what was searched for or chosen, with a ring where it would be too small to see. */
function paintLit(pen: Pen, lit: readonly ItemAddress[]): void {
  const edges = lit.filter(isOnEdge).map(({ item }) => item);
  pen.strokeEdges(edges, pen.palette.lit, 13);
  for (const address of lit) {
    if (lit.length <= 6 || !isOnEdge(address))
      pen.dot(...pen.onScreen(markPlace(pen.drawing, address)), 14, pen.palette.lit);
  }
}

function paintSolution(pen: Pen, { kind, items, amounts }: Chosen, { room }: Sight): void {
  const { palette, drawing } = pen;
  const isDense = items.length > 300 && items.length > drawing.vertices.count / 10;
  const width = isDense ? Math.max(1, Math.min(3, room / 8)) : 3.4;
  if (kind !== "EDGE") {
    for (const vertex of items) pen.dot(pen.x(vertex), pen.y(vertex), 2.6 * width, palette.solution, palette.surface);
    return;
  }
  const most = amounts?.reduce((largest, amount) => Math.max(largest, Math.abs(amount)), 0) ?? 0;
  if (!amounts) pen.strokeEdges(items, palette.solution, width);
  for (const [step, flowWidth] of (amounts ? FLOW_WIDTHS : []).entries()) {
    const isAtStep = (at: number): boolean =>
      Math.ceil((Math.abs(amounts?.[at] ?? 0) / most) * FLOW_WIDTHS.length) === step + 1;
    pen.strokeEdges(
      items.filter((_, at) => isAtStep(at)),
      palette.solution,
      (flowWidth * width) / 3.4,
    );
  }
  if (amounts || (drawing.directed && room > ROOM_FOR_ARROWS)) {
    paintArrowheads(pen, items, { colour: palette.solution, size: amounts ? 15 : 11, amounts });
  }
}

function paintAside(pen: Pen, { kind, items }: NamedItems): void {
  if (kind === "EDGE") {
    pen.strokeEdges(items, pen.palette.surface, 5.4, DOTTED);
    pen.strokeEdges(items, pen.palette.text, 2.8, DOTTED);
    return;
  }
  for (const item of items) {
    const vertex = vertexOf(pen.drawing, { kind, item });
    pen.dot(pen.x(vertex), pen.y(vertex), 9, "transparent", pen.palette.text);
  }
}

function paintLabels(pen: Pen, { pins, solution, supplies }: Marks, sight: Sight, crosses: Cross[]): void {
  const { drawing, palette } = pen;
  const { vertices, rightVertices, roads } = drawing;
  const labels = new Labeller(pen);
  const sideAt = (x: number): number => (x > pen.view.width * 0.62 ? -1 : 1) * (rightVertices ? -1 : 1);
  for (const { vertex, label } of pins.slice(0, 200)) {
    labels.write(label, pen.x(vertex), pen.y(vertex), sideAt(pen.x(vertex)), palette.text, true);
  }
  for (const { x, y, count } of crosses.length > 100 ? [] : crosses) {
    if (count > (roads ? 2 : 1)) labels.write(`×${formatNumber(count)}`, x, y, sideAt(x), palette.danger);
  }
  const named = new Set(pins.map(({ vertex }) => vertex));
  for (const vertex of supplies && !roads && sight.room >= ROOM_FOR_ARROWS ? sight.vertices : []) {
    const [supply = 0, x] = [supplies?.[vertex], pen.x(vertex)];
    if (supply === 0 || !Number.isFinite(supply)) continue;
    labels.write(`${keyAt(vertices, vertex)} ${formatChange(supply)}`, x, pen.y(vertex), sideAt(x), palette.text, true);
    named.add(vertex);
  }
  if (sight.room < (rightVertices ? 22 : ROOM_FOR_KEYS)) return;
  for (const vertex of roads ? [] : sight.vertices) {
    if (named.has(vertex)) continue;
    const onRight = rightVertices && vertex >= vertices.count;
    const key = onRight ? keyAt(rightVertices, vertex - vertices.count) : keyAt(vertices, vertex);
    labels.write(key, pen.x(vertex), pen.y(vertex), sideAt(pen.x(vertex)), palette.muted);
  }
  solution?.amounts?.forEach((amount, at) => {
    const [x, y] = pen.onScreen(pointAlong(drawing, solution.items[at], 0.55));
    if (pen.sees(x, y)) labels.write(formatRoughly(Math.abs(amount)), x - 4, y - 10, 1, palette.solution);
  });
}
