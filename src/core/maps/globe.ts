import type { Graph } from "../algorithms/graph/graph.js";

/** A longitude and a latitude in degrees, in GeoJSON's order. */
export type LonLat = [lon: number, lat: number];
export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}
export type Box = readonly [west: number, south: number, east: number, north: number];

const EARTH_RADIUS_METRES = 6_371_008.8;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** A step of about a kilometre. */
const SHORT_HALF_ANGLE = 1e-4;

const liesOnGlobe = new WeakMap<Float64Array, boolean>();

/** By the haversine formula, which stays accurate over short steps. */
export function greatCircleMetres(fromLon: number, fromLat: number, toLon: number, toLat: number): number {
  const across = Math.sin(((toLon - fromLon) * RADIANS_PER_DEGREE) / 2);
  const up = Math.sin(((toLat - fromLat) * RADIANS_PER_DEGREE) / 2);
  const cosines = Math.cos(fromLat * RADIANS_PER_DEGREE) * Math.cos(toLat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(up * up + cosines * (across * across))));
}

/** The same to the last digit or two, and quicker: over a short step two terms of each series are all that count. */
export function stepMetres(fromLon: number, fromLat: number, toLon: number, toLat: number): number {
  const east = ((toLon - fromLon) * RADIANS_PER_DEGREE) / 2;
  const north = ((toLat - fromLat) * RADIANS_PER_DEGREE) / 2;
  if (Math.abs(east) + Math.abs(north) > SHORT_HALF_ANGLE) return greatCircleMetres(fromLon, fromLat, toLon, toLat);
  const across = east - (east * east * east) / 6;
  const up = north - (north * north * north) / 6;
  const middle = Math.cos(((fromLat + toLat) * RADIANS_PER_DEGREE) / 2);
  // cos(m - d) cos(m + d) = cos² m - sin² d
  const square = up * up + (middle * middle - up * up) * (across * across);
  return 2 * EARTH_RADIUS_METRES * Math.sqrt(square) * (1 + square / 6);
}

export function isLonLat(lon: number, lat: number): boolean {
  return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
}

/** A graph's positions if they are longitudes and latitudes, as they are taken to be when all are in range. */
export function lonLatsOf({ position }: Graph): Float64Array | null {
  if (!position) return null;
  if (!liesOnGlobe.has(position)) liesOnGlobe.set(position, areLonLats(position));
  return liesOnGlobe.get(position) ? position : null;
}

/** Whether a position can stand for a vertex. Only the left side of a bipartite graph has any. */
export function takesPositions(graph: Graph): boolean {
  return !graph.rightVertices && lonLatsOf(graph) !== null;
}

function areLonLats(position: Float64Array): boolean {
  let known = 0;
  for (let at = 0; at < position.length; at += 2) {
    if (Number.isNaN(position[at])) continue;
    if (!isLonLat(position[at], position[at + 1])) return false;
    known++;
  }
  return known > 0;
}

/** Boxes that hold every point within that distance: one, or two where the circle crosses the 180th meridian. */
export function boxesAround(lon: number, lat: number, metres: number): Box[] {
  // The extra millimetre keeps a point on the circle inside, whichever way its distance was rounded.
  const angle = (metres + 0.001) / EARTH_RADIUS_METRES;
  const [south, north] = [lat - angle / RADIANS_PER_DEGREE, lat + angle / RADIANS_PER_DEGREE];
  if (south <= -90 || north >= 90) return [[-180, south, 180, north]];
  const reach = Math.asin(Math.min(1, Math.sin(angle) / Math.cos(lat * RADIANS_PER_DEGREE))) / RADIANS_PER_DEGREE;
  const boxAt = (middle: number): Box => [middle - reach, south, middle + reach, north];
  return Math.abs(lon) + reach < 180 ? [boxAt(lon)] : [boxAt(lon), boxAt(lon - 360 * Math.sign(lon))];
}

/** How far east one longitude lies of another, the short way round. */
export function degreesEast(from: number, to: number): number {
  const east = to - from;
  return east - 360 * Math.round(east / 360);
}
