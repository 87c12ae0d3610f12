import { greatCircleMetres, isLonLat } from "../../core/maps/globe.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { asCell, fieldsOf, JsonNumber } from "../text/json-members.js";

export type Position = readonly [x: number, y: number];
export type Line = readonly Position[];

export interface Feature {
  readonly id: string;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly lines: readonly Line[];
  /** The height of each position of each line; NaN where it has none. */
  readonly heights: readonly (readonly number[])[];
  /** What it has in place of lines, or beside them, unless that is points. */
  readonly otherShapes: readonly string[];
}

export function asFeature(feature: unknown, place: Place): Feature {
  const { type: kind, id, properties, geometry } = fieldsOf(feature);
  if (geometry === undefined && kind !== "Feature") throw badInput("this is not a Feature", { place });
  const [lines, heights, otherShapes]: [Line[], number[][], string[]] = [[], [], []];
  for (const { type, coordinates } of shapesOf(geometry)) {
    if (type !== "LineString" && type !== "MultiLineString") {
      if (type !== "Point" && type !== "MultiPoint") otherShapes.push(type ? quote(asCell(type)) : "no geometry");
      continue;
    }
    const list = (value: unknown): unknown[] => {
      if (Array.isArray(value)) return value;
      throw badInput(`the coordinates are not those of a ${type}`, { place });
    };
    const parts = (type === "LineString" ? [coordinates] : list(coordinates)).filter((part) => list(part).length > 0);
    if (parts.length === 0) otherShapes.push(`an empty ${type}`);
    for (const part of parts) {
      const points = list(part).map((point) => list(point).map(numberOf));
      if (!points.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))) {
        throw badInput("a position must be two numbers", { place });
      }
      if (points.length === 1) throw badInput("a line needs at least two positions", { place });
      lines.push(points.map(([x, y]) => [x, y]));
      heights.push(points.map(([, , height = Number.NaN]) => height));
    }
  }
  return { id: asCell(id), properties: fieldsOf(properties), lines, heights, otherShapes };
}

function shapesOf(geometry: unknown): Readonly<Record<string, unknown>>[] {
  const shape = fieldsOf(geometry);
  return shape.type === "GeometryCollection" && Array.isArray(shape.geometries)
    ? shape.geometries.flatMap(shapesOf)
    : [shape];
}

function numberOf(value: unknown): number {
  return value instanceof JsonNumber ? Number(value.text) : Number.NaN;
}

export function positionKey([x, y]: Position): string {
  return `${x},${y}`;
}

export function isOnGlobe([longitude, latitude]: Position): boolean {
  return isLonLat(longitude, latitude);
}

export function metresBetween([fromX, fromY]: Position, [toX, toY]: Position): number {
  return greatCircleMetres(fromX, fromY, toX, toY);
}

export function planeDistance([fromX, fromY]: Position, [toX, toY]: Position): number {
  return Math.hypot(toX - fromX, toY - fromY);
}

export function lengthOf(line: Line, distance: (from: Position, to: Position) => number): number {
  let length = 0;
  for (let step = 1; step < line.length; step++) length += distance(line[step - 1], line[step]);
  return length;
}
