import { type Adjacency, adjacency } from "../algorithms/graph/adjacency.js";
import type { Graph, Roads, TurnRestrictions } from "../algorithms/graph/graph.js";
import { indicesWhere } from "../algorithms/indices-where.js";
import { indexOfKey, type Keys, keyAt } from "../model/keys.js";
import { badInput, type Place, quote } from "../model/refusal.js";
import { UNAVAILABLE } from "../model/values.js";
import { STREET } from "./road-classes.js";

export const KMH_PER_METRE_A_SECOND = 3.6;

/** OpenStreetMap allows 255 characters. What is far longer is no name, and is cut. */
const LONGEST_NAME = 1000;

/** For each of a graph's `name` and `way` that has been searched, the edges of each label. */
const edgesByLabel = new WeakMap<Int32Array, Adjacency>();

/** The one form in which a road's name is stored and compared. */
export function asRoadName(text: string): string {
  const name = text.trim().normalize("NFC");
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME).toWellFormed()}…` : name;
}

export function roadNameOf({ roads }: Graph, edge: number): string | null {
  return roads && roads.name[edge] >= 0 ? keyAt(roads.names, roads.name[edge]) : null;
}

/** The edges of these ways or features, in ascending order. A way that has none is refused. */
export function edgesOfWays({ roads }: Graph, ways: readonly string[], place?: Place): Int32Array {
  const edges = [...new Set(ways)].flatMap((key) => {
    if (!roads) throw badInput("`ways` needs a graph that was read from OpenStreetMap or GeoJSON", { key, place });
    const found = edgesLabelled(roads.way, roads.ways, key.normalize("NFC"));
    if (found.length === 0) throw badInput(`no edge of the map belongs to the way ${quote(key)}`, { key, place });
    return Array.from(found);
  });
  return Int32Array.from(edges).sort();
}

/** The edges with this name, in ascending order. A name that none has is refused. */
export function edgesOfRoad({ roads }: Graph, name: string, place?: Place): Int32Array {
  const key = asRoadName(name);
  if (!roads) throw badInput("`road` needs a graph that was read from OpenStreetMap or GeoJSON", { key, place });
  const edges = edgesLabelled(roads.name, roads.names, key);
  if (edges.length > 0) return edges.slice();
  const similar = similarName(roads, key);
  const advice = similar ? `: did you mean ${quote(similar)}?` : "";
  throw badInput(`the map has no road named ${quote(key)}${advice}`, { key, place });
}

/** The weight of an edge at this speed, which at 0 is `UNAVAILABLE`. */
export function secondsAt({ roads, edges }: Graph, edge: number, speedKmh: number, place?: Place): number {
  const metres = roads?.metres?.[edge] ?? Number.NaN;
  if (speedKmh >= 0 && speedKmh < Infinity && metres >= 0) return secondsFor(metres, speedKmh);
  const key = keyAt(edges, edge);
  const fault = Number.isNaN(metres)
    ? "takes no speed, as its weight is no travel time from OpenStreetMap: give a value"
    : `cannot have the speed ${speedKmh} km/h: give 0 or more`;
  throw badInput(`edge ${quote(key)} ${fault}`, { key, place });
}

export function secondsFor(metres: number, speedKmh: number): number {
  return speedKmh === 0 ? UNAVAILABLE : (KMH_PER_METRE_A_SECOND * metres) / speedKmh;
}

/**
 * What a map says of a graph whose edges were rearranged. `origin` has each edge's number before, or -1 for one that
 * is new or has other ends. Lines keep their numbers, so the same `RoadLines` serve both graphs.
 */
export function carryRoads({ roads, turns, tail }: Graph, origin: Int32Array): Pick<Graph, "roads" | "turns"> {
  return {
    ...(roads && { roads: roadsFrom(roads, origin) }),
    ...(turns && { turns: turnsFrom(turns, origin, tail.length) }),
  };
}

function roadsFrom(roads: Roads, origin: Int32Array): Roads {
  const { name, way, line, metres } = roads;
  return {
    ...roads,
    name: origin.map((edge) => (edge < 0 ? -1 : name[edge])),
    way: origin.map((edge) => (edge < 0 ? -1 : way[edge])),
    class: Uint8Array.from(origin, (edge) => (edge < 0 ? STREET : roads.class[edge])),
    line: origin.map((edge) => (edge < 0 ? 0 : line[edge])),
    metres: metres && new Float64Array(origin).map((edge) => (edge < 0 ? Number.NaN : metres[edge])),
  };
}

function turnsFrom({ from, onto, only }: TurnRestrictions, origin: Int32Array, edgesBefore: number): TurnRestrictions {
  const renumbered = new Int32Array(edgesBefore).fill(-1);
  origin.forEach((before, edge) => {
    if (before >= 0) renumbered[before] = edge;
  });
  const kept = indicesWhere(from.length, (turn) => renumbered[from[turn]] >= 0);
  return {
    from: kept.map((turn) => renumbered[from[turn]]),
    onto: kept.map((turn) => (onto[turn] < 0 ? -1 : renumbered[onto[turn]])),
    only: Uint8Array.from(kept, (turn) => only[turn]),
  };
}

function edgesLabelled(labelOf: Int32Array, labels: Keys, text: string): Int32Array {
  const label = indexOfKey(labels, text);
  if (label < 0) return new Int32Array(0);
  let lists = edgesByLabel.get(labelOf);
  if (!lists) {
    const listOf = labelOf.map((own) => (own < 0 ? labels.count : own));
    lists = adjacency(labels.count + 1, listOf, listOf);
    edgesByLabel.set(labelOf, lists);
  }
  return lists.edge.subarray(lists.first[label], lists.first[label + 1]);
}

/** A name that differs only by case, accents, spaces or punctuation. */
function similarName({ names }: Roads, name: string): string | null {
  const lettersOf = (text: string): string =>
    text
      .normalize("NFD")
      .replace(/[^\p{L}\p{N}]/gu, "")
      .toLowerCase();
  const letters = lettersOf(name);
  for (let index = 0; index < names.count; index++) {
    const other = keyAt(names, index);
    if (other !== name && lettersOf(other) === letters) return other;
  }
  return null;
}
