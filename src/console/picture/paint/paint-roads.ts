import { ROAD_CLASSES } from "../../../core/maps/road-classes.js";
import { keyAt } from "../../../core/model/keys.js";
import { courseLength, courseOf, pointAlong } from "../course.js";
import type { DrawnRoads } from "../drawing.js";
import { Labeller } from "./labeller.js";
import type { Pen } from "./pen.js";

const WIDTHS: Record<(typeof ROAD_CLASSES)[number], number> = {
  motorway: 3,
  trunk: 2.8,
  primary: 2.4,
  secondary: 1.9,
  tertiary: 1.5,
  street: 1,
  service: 0.6,
  path: 0.5,
  ferry: 0.7,
};
const LAST_MAIN_ROAD = ROAD_CLASSES.indexOf("secondary");
const MOST_NAMES = 60;
const MOST_TRIES = 1500;

/** The lesser roads first, so that the main ones run unbroken over them. `room` is a vertex's, in pixels. */
export function paintRoads(pen: Pen, roads: DrawnRoads, lines: Int32Array, room: number): void {
  const scale = Math.max(0.6, Math.min(2.6, Math.sqrt(room / 12)));
  for (const [rank, name] of [...ROAD_CLASSES.entries()].reverse()) {
    const edges = lines.filter((edge) => roads.class[edge] === rank);
    const colour = rank <= LAST_MAIN_ROAD ? pen.palette["main-road"] : pen.palette.network;
    pen.strokeEdges(edges, colour, WIDTHS[name] * scale, name === "ferry" ? [5, 4] : []);
  }
}

/** Each name once, along a stretch that is long enough and not `chosen`: the main roads first, and then the longest. */
export function paintRoadNames(pen: Pen, roads: DrawnRoads, lines: Int32Array, chosen: Set<number>): void {
  const labels = new Labeller(pen);
  const covered = new Set(Array.from(chosen, (edge) => Math.abs(roads.line[edge])));
  const { drawing, view } = pen;
  const stretches: { edge: number; length: number }[] = [];
  for (const edge of lines) {
    if (roads.name[edge] < 0 || !pen.sees(pen.x(drawing.tail[edge]), pen.y(drawing.tail[edge]))) continue;
    if (roads.line[edge] !== 0 && covered.has(Math.abs(roads.line[edge]))) continue;
    const length = courseLength(courseOf(drawing, edge)) * view.scaleX;
    if (length > (roads.class[edge] <= LAST_MAIN_ROAD ? 40 : 70)) stretches.push({ edge, length });
  }
  stretches.sort((a, b) => roads.class[a.edge] - roads.class[b.edge] || b.length - a.length);
  const written = new Set<number>();
  for (const { edge } of stretches.slice(0, MOST_TRIES)) {
    if (written.size >= MOST_NAMES || written.has(roads.name[edge])) continue;
    const [from, middle, to] = [0.3, 0.5, 0.7].map((share) => pointAlong(drawing, edge, share));
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const name = keyAt(roads.names, roads.name[edge]);
    if (labels.writeAlong(name, ...pen.onScreen(middle), angle, pen.palette.text)) written.add(roads.name[edge]);
  }
}
