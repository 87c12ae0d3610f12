import Flatbush from "flatbush";
import { boxesAround } from "./globe.js";

export interface Closest {
  readonly item: number;
  readonly metres: number;
}

/** A long line's box may hold a position far from the line, so more than one box is tried for the first bound. */
const FIRST_TRIES = 3;

/** An index's bytes, which can be packed and shared between threads. */
export function finishTree(tree: Flatbush): Uint8Array {
  tree.finish();
  return new Uint8Array(tree.data);
}

export function openTree(bytes: Uint8Array): Flatbush {
  return Flatbush.from(bytes.buffer, bytes.byteOffset);
}

/**
 * The item of an index of longitudes and latitudes that is nearest in metres, and of equals the first. The index
 * measures in degrees, so its own nearest items only give a radius, and every item within that is measured.
 * No item beyond `mostMetres` is looked for, and null says that there is none within it.
 */
export function closestIn(
  index: Flatbush,
  lon: number,
  lat: number,
  metresTo: (item: number) => number,
  mostMetres = Infinity,
): Closest | null {
  let [item, metres] = [-1, mostMetres];
  const measure = (candidate: number): boolean => {
    const own = metresTo(candidate);
    if (own < metres || (own === metres && (item < 0 || candidate < item))) [item, metres] = [candidate, own];
    return false;
  };
  for (const candidate of index.neighbors(lon, lat, FIRST_TRIES)) measure(candidate);
  for (const box of boxesAround(lon, lat, metres)) index.search(...box, measure);
  return item < 0 ? null : { item, metres };
}
