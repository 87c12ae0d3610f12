import { gzipSync } from "node:zlib";
import { Random } from "#dist/core/algorithms/random.js";
import type { FileInput } from "#dist/core/model/input.js";

const AVENUE_EVERY = 8;
const HIGHWAY_EVERY = 64;
const SIDE_STREETS_MISSING = 0.34;

export interface RoadGrid {
  readonly file: FileInput;
  /** Crossings of avenues near two opposite corners. No avenue has a gap, so a route joins them. */
  readonly source: string;
  readonly target: string;
}

export function sideFor(arcs: number): number {
  return Math.round(Math.sqrt(arcs / 2.8));
}

/** Two-way streets of irregular lengths, with gaps, faster avenues and still faster highways, as gzipped DIMACS. */
export function roadGrid(side: number): RoadGrid {
  const random = new Random(side);
  const rows: Buffer[] = [];
  let arcs = 0;
  const street = (from: number, to: number, line: number): string => {
    const isAvenue = line % AVENUE_EVERY === 0;
    if (!isAvenue && random.fraction() < SIDE_STREETS_MISSING) return "";
    const speed = 1 + Number(isAvenue) + Number(line % HIGHWAY_EVERY === 0);
    const weight = Math.round((300 + 2400 * random.fraction() ** 2) / speed);
    arcs += 2;
    return `a ${from} ${to} ${weight}\na ${to} ${from} ${weight}\n`;
  };
  const vertexAt = (x: number, y: number): number => y * side + x + 1;
  for (let y = 0; y < side; y++) {
    let row = "";
    for (let x = 0; x < side; x++) {
      if (x + 1 < side) row += street(vertexAt(x, y), vertexAt(x + 1, y), y);
      if (y + 1 < side) row += street(vertexAt(x, y), vertexAt(x, y + 1), x);
    }
    rows.push(Buffer.from(row));
  }
  const text = Buffer.concat([Buffer.from(`p sp ${side * side} ${arcs}\n`), ...rows]);
  const crossingAt = (share: number): string => {
    const line = AVENUE_EVERY * Math.floor((share * side) / AVENUE_EVERY);
    return String(vertexAt(line, line));
  };
  const file = { name: "roads.gr.gz", bytes: gzipSync(text, { level: 1 }) };
  return { file, source: crossingAt(0.15), target: crossingAt(0.9) };
}
