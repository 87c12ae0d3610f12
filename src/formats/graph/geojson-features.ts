import { greatCircleMetres, isLonLat } from "../../core/maps/globe.js";
import { badInput, type Place } from "../../core/model/refusal.js";
import { JsonNumber } from "./geojson-members.js";

export type Position = readonly [x: number, y: number];
export type Line = readonly Position[];

/** A feature that has at least one line. */
export interface LineFeature {
  readonly id: string;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly lines: readonly Line[];
}

/** Null for a feature without lines. */
export function asLineFeature(feature: unknown, place: Place): LineFeature | null {
  const { type: kind, id, properties, geometry } = fieldsOf(feature);
  if (geometry === undefined && kind !== "Feature") throw badInput("this is not a Feature", { place });
  const { type, coordinates } = fieldsOf(geometry);
  if (type !== "LineString" && type !== "MultiLineString") return null;
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw badInput(`the coordinates are not those of a ${type}`, { place });
  };
  const position = (value: unknown): Position => {
    const [x, y] = list(value).map((number) => (number instanceof JsonNumber ? Number(number.text) : Number.NaN));
    if (Number.isFinite(x) && Number.isFinite(y)) return [x, y];
    throw badInput("a position must be two numbers", { place });
  };
  const parts = (type === "LineString" ? [coordinates] : list(coordinates)).map((part) => list(part).map(position));
  if (parts.some((part) => part.length === 1)) throw badInput("a line needs at least two positions", { place });
  const lines = parts.filter((part) => part.length > 0);
  return lines.length > 0 ? { id: asCell(id), properties: fieldsOf(properties), lines } : null;
}

/** An object's fields; anything else has none. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  const isObject =
    typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof JsonNumber);
  return isObject ? (value as Record<string, unknown>) : {};
}

/** A JSON value as a table would hold it. */
export function asCell(value: unknown): string {
  if (value instanceof JsonNumber) return value.text;
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value).trim();
  return JSON.stringify(value, (_, inner) => (inner instanceof JsonNumber ? inner.text : inner));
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
