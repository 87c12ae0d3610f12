import type { Graph } from "../../core/algorithms/graph/graph.js";
import { GraphBuilder } from "../../core/algorithms/graph/graph-builder.js";
import { asNumbered, numberedEdges } from "../../core/algorithms/graph/numbered-edges.js";
import { checkKey } from "../../core/model/key.js";
import { indexOfKey, type Keys, keyAt } from "../../core/model/keys.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { overLimit } from "../read-limits.js";

/** How a file marks an edge. */
export type Way = typeof ONE_WAY | typeof TWO_WAY | typeof TWO_WAY_IF_ALONE | typeof UNMARKED;
export const ONE_WAY = 0;
export const TWO_WAY = 1;
/** Two-way, unless the file lists the way back as an edge of its own. */
export const TWO_WAY_IF_ALONE = 2;
/** One-way in a directed problem, though the file does not say so. */
export const UNMARKED = 3;

/** Turns each `TWO_WAY_IF_ALONE` into one of the other two marks. */
export function settleRowsBack(graph: Graph, way: Uint8Array): void {
  if (!way.includes(TWO_WAY_IF_ALONE)) return;
  const wayBack = waysBack(graph);
  for (let edge = 0; edge < way.length; edge++) {
    if (way[edge] === TWO_WAY_IF_ALONE) way[edge] = wayBack(edge) >= 0 ? ONE_WAY : TWO_WAY;
  }
}

/** Finds for an edge the first that is listed from its head to its tail, or -1. */
export function waysBack({ tail, head, vertices, rightVertices }: Graph): (edge: number) => number {
  const heads = rightVertices ?? vertices;
  const pairOf = (from: number, to: number): number => from * heads.count + to;
  const pairs = Float64Array.from(tail, (from, edge) => pairOf(from, head[edge])).sort();
  const first = new Int32Array(pairs.length);
  for (let edge = tail.length - 1; edge >= 0; edge--) first[search(pairs, pairOf(tail[edge], head[edge]))] = edge;
  return (edge) => {
    const [from, to] = [namesake(heads, head[edge], vertices), namesake(vertices, tail[edge], heads)];
    const at = from >= 0 && to >= 0 ? search(pairs, pairOf(from, to)) : -1;
    return at < 0 ? -1 : first[at];
  };
}

/** A two-way edge does not say which end is left, so its ends must each stay on one side throughout. */
export function refuseMixedSides(reading: GraphReading, way: Uint8Array): GraphReading {
  const { tail, head, vertices: left, rightVertices } = reading.graph;
  const right = rightVertices as Keys;
  for (let edge = 0; edge < way.length; edge++) {
    if (way[edge] !== TWO_WAY) continue;
    const tailOnBoth = namesake(left, tail[edge], right) >= 0;
    if (!tailOnBoth && namesake(right, head[edge], left) < 0) continue;
    const key = tailOnBoth ? keyAt(left, tail[edge]) : keyAt(right, head[edge]);
    const fault = `two-way edges put vertex ${quote(key)} on both sides: list each edge from its left end to its right`;
    throw badInput(fault, { key, place: reading.placeOf(edge) });
  }
  return reading;
}

/** A directed graph in which each two-way edge `7` is followed by `7'`, the way back. */
export function withEdgesBack(listed: GraphReading, way: Uint8Array, needs: GraphNeeds, limit: number): GraphReading {
  const { graph } = listed;
  const origin = new Int32Array(way.reduce((count, mark) => count + (mark === TWO_WAY ? 2 : 1), 0));
  if (origin.length > limit) throw overLimit(listed.placeOf(way.length - 1), limit, "edges, counting each way");
  const placeOf: GraphReading["placeOf"] = (edge) => listed.placeOf(origin[edge]);
  const builder = new GraphBuilder(needs, placeOf);
  builder.reserve(origin.length);
  for (let edge = 0; edge < way.length; edge++) {
    const key = keyAt(graph.edges, edge);
    const weight = graph.weight?.[edge] ?? Number.NaN;
    origin[builder.edgeCount] = edge;
    builder.addEdge(key, graph.tail[edge], graph.head[edge], weight, graph.capacity?.[edge]);
    if (way[edge] !== TWO_WAY) continue;
    origin[builder.edgeCount] = edge;
    const back = checkKey(`${key}'`, "the key of the way back", listed.placeOf(edge));
    builder.addEdge(back, graph.head[edge], graph.tail[edge], weight, graph.capacity?.[edge]);
  }
  const rows = numberedEdges(graph);
  const numbered = asNumbered(Uint8Array.from(origin, (edge) => rows[edge]));
  return { graph: { ...builder.finish(), numbered, vertices: graph.vertices }, placeOf };
}

/** The vertex of `others` with the same key, or -1. */
function namesake(side: Keys, vertex: number, others: Keys): number {
  return side === others ? vertex : indexOfKey(others, keyAt(side, vertex));
}

/** The first position of a value, or -1. */
function search(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
