import type { Graph } from "../algorithms/graph/graph.js";
import { numberedEdges } from "../algorithms/graph/numbered-edges.js";
import type { ItemKind, ItemTable } from "../model/items.js";
import { indexOfKey, type Keys, keyAt } from "../model/keys.js";

/** For each kind and each item of a revision, its number in another, or -1 where it is not there. */
export type ItemMap = Partial<Record<ItemKind, Int32Array>>;

/** Each item's number in the revision before. `edges` gives the edges' where those are known already. */
export function matchItems(before: readonly ItemTable[], after: readonly ItemTable[], edges?: Int32Array): ItemMap {
  const origins: ItemMap = {};
  let ofEdges = edges;
  for (const { kind, keys, graph } of after) {
    const earlier = before.find((table) => table.kind === kind);
    if (!earlier) origins[kind] = new Int32Array(keys.count).fill(-1);
    else if (graph && earlier.graph) origins[kind] = ofEdges ??= matchEdges(earlier.graph, graph);
    else origins[kind] = matchKeys(earlier.keys, keys);
  }
  return origins;
}

/** For each of `count` items, the one that `origin` leads to it from, or -1. */
export function inverted(origin: Int32Array, count: number): Int32Array {
  const inverse = new Int32Array(count).fill(-1);
  for (let item = 0; item < origin.length; item++) if (origin[item] >= 0) inverse[origin[item]] = item;
  return inverse;
}

export function matchKeys(before: Keys, after: Keys): Int32Array {
  const origin = new Int32Array(after.count);
  const keepsNumbers = before === after || (!before.spelled && !after.spelled);
  for (let item = 0; item < after.count; item++) {
    origin[item] = keepsNumbers ? (item < before.count ? item : -1) : indexOfKey(before, keyAt(after, item));
  }
  return origin;
}

/** By their keys where both have keys of their own. Where either has only a row's number, by their ends, in order. */
function matchEdges(before: Graph, after: Graph): Int32Array {
  if (before === after) return matchKeys(before.edges, after.edges);
  const [wasNumbered, isNumbered] = [numberedEdges(before), numberedEdges(after)];
  const origin = new Int32Array(after.edges.count).fill(-1);
  const isTaken = new Uint8Array(before.edges.count);
  for (let edge = 0; edge < origin.length; edge++) {
    const old = isNumbered[edge] ? -1 : indexOfKey(before.edges, keyAt(after.edges, edge));
    if (old < 0 || wasNumbered[old]) continue;
    origin[edge] = old;
    isTaken[old] = 1;
  }
  const tails = matchKeys(before.vertices, after.vertices);
  const heads = after.rightVertices ? matchKeys(before.rightVertices ?? before.vertices, after.rightVertices) : tails;
  const matchByEnds = (eitherWay: boolean): void => {
    const width = (before.rightVertices ?? before.vertices).count;
    const pairOf = (from: number, to: number): number =>
      eitherWay && to < from ? to * width + from : from * width + to;
    const waiting = byPair(before, isTaken, pairOf);
    for (let edge = 0; edge < origin.length; edge++) {
      const [from, to] = [tails[after.tail[edge]], heads[after.head[edge]]];
      if (origin[edge] >= 0 || from < 0 || to < 0) continue;
      const candidates = waiting.get(pairOf(from, to));
      const at = candidates?.findLastIndex((old) => isNumbered[edge] || wasNumbered[old]) ?? -1;
      if (at < 0) continue;
      [origin[edge]] = (candidates as number[]).splice(at, 1);
      isTaken[origin[edge]] = 1;
    }
  };
  if (before.directed || after.directed) matchByEnds(false);
  if (!before.directed || !after.directed) matchByEnds(true);
  return origin;
}

/** The edges that are not taken, by their ends, each list from the last to the first. */
function byPair(
  { tail, head }: Graph,
  isTaken: Uint8Array,
  pairOf: (from: number, to: number) => number,
): Map<number, number[]> {
  const lists = new Map<number, number[]>();
  for (let edge = tail.length - 1; edge >= 0; edge--) {
    if (isTaken[edge]) continue;
    const pair = pairOf(tail[edge], head[edge]);
    if (lists.get(pair)?.push(edge) === undefined) lists.set(pair, [edge]);
  }
  return lists;
}
