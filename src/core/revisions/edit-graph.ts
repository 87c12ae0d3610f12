import type { Graph, GraphNeeds, GraphReading } from "../algorithms/graph/graph.js";
import { GraphBuilder } from "../algorithms/graph/graph-builder.js";
import { asNumbered, numberedEdges } from "../algorithms/graph/numbered-edges.js";
import { vertexKeyOf } from "../algorithms/graph/vertex-aliases.js";
import { carryRoads } from "../maps/roads.js";
import type { EdgeInput, GraphInput } from "../model/input.js";
import { checkKey } from "../model/key.js";
import { indexOfKey, type Keys, KeysBuilder, keyAt } from "../model/keys.js";
import { badInput, type Place, quote } from "../model/refusal.js";
import type { Sources } from "../model/sources.js";

export interface EdgeEdits {
  readonly removeEdges: readonly string[];
  /** Each adds an edge, or replaces the one with its key. */
  readonly setEdges: readonly EdgeInput[];
}

export const NO_EDGE_EDITS: EdgeEdits = { removeEdges: [], setEdges: [] };

export interface EditedGraph extends GraphReading {
  /** For each edge, the one that had its key before, or -1. */
  readonly origin: Int32Array;
}

/** Every edge keeps its key, and every vertex its number, even where it is left without edges. */
export function editGraph(reading: GraphReading, edits: EdgeEdits, needs: GraphNeeds): EditedGraph {
  const before = reading.graph;
  const isRemoved = removedEdges(before, edits.removeEdges);
  const set = readEdges(edits.setEdges, needs);
  const replaced = Array.from(set.tail, (_, at) => indexOfKey(before.edges, keyAt(set.edges, at)));
  for (const edge of replaced) if (edge >= 0) isRemoved[edge] = 0;
  const added = [...replaced.keys()].filter((at) => replaced[at] < 0);
  const renumbered = new Int32Array(isRemoved.length);
  let kept = 0;
  for (let edge = 0; edge < isRemoved.length; edge++) renumbered[edge] = isRemoved[edge] ? -1 : kept++;
  const origin = new Int32Array(kept + added.length).fill(-1);
  if (origin.length === 0) throw badInput("the graph would have no edges left");
  for (let edge = 0; edge < renumbered.length; edge++) if (renumbered[edge] >= 0) origin[renumbered[edge]] = edge;
  let next = kept;
  const setAt = replaced.map((edge) => (edge >= 0 ? renumbered[edge] : next++));

  const carried = <List extends Int32Array | Float64Array | Uint8Array>(list: List, own: ArrayLike<number>): List => {
    const all = new (list.constructor as new (length: number) => List)(origin.length);
    for (let edge = 0; edge < kept; edge++) all[edge] = list[origin[edge]];
    for (const [at, edge] of setAt.entries()) all[edge] = own[at];
    return all;
  };
  const { vertices, rightVertices, tails, heads } = endsOf(before, set);
  const [tail, head] = [carried(before.tail, tails), carried(before.head, heads)];
  const wasNumbered = numberedEdges(before);
  const numbered = carried(
    wasNumbered,
    replaced.map((edge) => wasNumbered[edge] ?? 0),
  );
  const sameLine = origin.map((old, edge) =>
    tail[edge] === before.tail[old] && head[edge] === before.head[old] ? old : -1,
  );
  const graph: Graph = {
    ...before,
    vertices,
    rightVertices,
    edges: edgeKeys(
      before,
      origin.subarray(0, kept),
      added.map((at) => keyAt(set.edges, at)),
    ),
    numbered: asNumbered(numbered),
    tail,
    head,
    weight: before.weight && carried(before.weight, set.weight ?? []),
    ...(before.capacity && { capacity: carried(before.capacity, set.capacity ?? []) }),
    zone: before.zone && padded(before.zone, before.zone.length + newCount(before, vertices, rightVertices), 0),
    position:
      before.position &&
      padded(before.position, before.position.length + 2 * newCount(before, vertices, rightVertices), Number.NaN),
    ...carryRoads(before, sameLine),
  };
  const placeOf = (edge: number): Place =>
    setAt.includes(edge) ? placeOfSet(setAt.indexOf(edge)) : reading.placeOf(origin[edge]);
  return { ...reading, graph, placeOf, origin };
}

/** One edit with the effect of two in turn. Its `removeEdges` may name an edge that only the first had added. */
export function combineEdits(first: EdgeEdits, second: EdgeEdits): EdgeEdits {
  const removed = second.removeEdges.map((key) => key.normalize());
  const set = new Map(first.setEdges.map((edge) => [edge.key?.normalize(), edge]));
  for (const key of removed) set.delete(key);
  for (const edge of second.setEdges) set.set(edge.key?.normalize(), edge);
  return { removeEdges: [...new Set([...first.removeEdges, ...removed])], setEdges: [...set.values()] };
}

/** For a graph that is given as a list or a file with all the `edits` that have been made to it since. */
export function withStoredEdits(sources: Sources): Sources {
  return {
    ...sources,
    async graph(input: GraphInput & { readonly edits?: EdgeEdits }, needs) {
      const reading = await sources.graph(input, needs);
      if (!input.edits) return reading;
      const removeEdges = input.edits.removeEdges.filter((key) => indexOfKey(reading.graph.edges, key) >= 0);
      return editGraph(reading, { ...input.edits, removeEdges }, needs);
    },
  };
}

function placeOfSet(at: number): Place {
  return { label: `setEdges[${at}]` };
}

function removedEdges({ edges }: Graph, keys: readonly string[]): Uint8Array {
  const isRemoved = new Uint8Array(edges.count);
  keys.forEach((text, at) => {
    const place = { label: `removeEdges[${at}]` };
    const key = checkKey(text, "the edge's key", place);
    const edge = indexOfKey(edges, key);
    if (edge < 0) throw badInput(`the graph has no edge ${quote(key)}`, { key, place });
    isRemoved[edge] = 1;
  });
  return isRemoved;
}

/** The edges to set as a graph of their own, so that they are checked as any others are. */
function readEdges(inputs: readonly EdgeInput[], needs: GraphNeeds): Graph {
  const builder = new GraphBuilder(needs, placeOfSet);
  inputs.forEach(({ key, from, to, weight, capacity }, at) => {
    const place = placeOfSet(at);
    if (key == null)
      throw badInput("the edge needs a `key`: its own, or that of the edge which it replaces", { place });
    builder.addEdge(
      checkKey(key, "the edge's key", place),
      builder.vertices.intern(checkKey(from, "the vertex", place)),
      builder.heads.intern(checkKey(to, "the vertex", place)),
      weight ?? Number.NaN,
      capacity ?? Number.NaN,
    );
  });
  return builder.finish();
}

/** The graph's vertices with any new ones after them, and the numbers there of the ends of the edges to set. */
function endsOf(
  before: Graph,
  set: Graph,
): Pick<Graph, "vertices" | "rightVertices"> & { tails: number[]; heads: number[] } {
  const from = Array.from(set.tail, (vertex) =>
    vertexKeyOf(before, keyAt(set.vertices, vertex), "in setEdges, the vertex"),
  );
  const to = Array.from(set.head, (vertex) =>
    vertexKeyOf(before, keyAt(set.rightVertices ?? set.vertices, vertex), "in setEdges, the vertex"),
  );
  const vertices = withKeys(before.vertices, before.rightVertices ? from : [...from, ...to]);
  const rightVertices = before.rightVertices && withKeys(before.rightVertices, to);
  const tails = from.map((key) => indexOfKey(vertices, key));
  return { vertices, rightVertices, tails, heads: to.map((key) => indexOfKey(rightVertices ?? vertices, key)) };
}

function newCount(before: Graph, vertices: Keys, rightVertices: Keys | null): number {
  return vertices.count - before.vertices.count + (rightVertices?.count ?? 0) - (before.rightVertices?.count ?? 0);
}

function withKeys(keys: Keys, more: readonly string[]): Keys {
  if (more.every((key) => indexOfKey(keys, key) >= 0)) return keys;
  const builder = KeysBuilder.from(keys);
  for (const key of more) builder.intern(key);
  return builder.finish();
}

function edgeKeys({ edges }: Graph, kept: Int32Array, added: readonly string[]): Keys {
  if (kept.length === edges.count) return withKeys(edges, added);
  const builder = new KeysBuilder();
  for (const edge of kept) builder.intern(keyAt(edges, edge));
  for (const key of added) builder.intern(key);
  return builder.finish();
}

function padded<List extends Uint8Array | Float64Array>(list: List, length: number, filler: number): List {
  if (length === list.length) return list;
  const longer = new (list.constructor as new (length: number) => List)(length);
  longer.fill(filler).set(list);
  return longer;
}
