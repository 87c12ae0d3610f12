import { MinHeap } from "../../../algorithms/graph/min-heap.js";
import { indicesWhere } from "../../../algorithms/indices-where.js";
import type { Unknowns } from "../../../model/unknowns.js";
import type { ArcLists } from "../arc-lists.js";
import type { Network } from "../route-network.js";
import { highValues, tollsAt } from "../tolls.js";
import type { TrailsBuilder } from "../trails.js";
import { type Focus, ShrinkingNetwork } from "./shrinking-network.js";

/** While there is room, a vertex stays as a hub if taking it out would add more arcs than this. */
const HUB_GROWTH = 6;
/** A vertex goes without another look if it costs no more than this above the next in line. */
const TOLERANCE = 1;
/**
 * Work is earned by the arcs that it gets rid of, which costs a road network a few hundred steps each. A graph without
 * small separators trades arcs for shortcuts and earns nothing, so it stops when its advance is spent: that is the
 * pay for a share of its arcs, and for some more at each vertex that must stay.
 */
const WORK_PER_ARC = 2000;
const ADVANCE_SHARE = 0.1;
const ADVANCE_PER_KEPT = 20;
/** A vertex with more pairs of arcs through it is not even tried. */
const MOST_PAIRS = 100_000;

export interface ContractionTask {
  readonly network: Network;
  readonly unknowns: Unknowns;
  readonly trails: TrailsBuilder;
  /** The vertices that must stay besides the tolls. */
  readonly ends: Iterable<number>;
  readonly focus?: Focus;
  /** The work that one arc earns. */
  readonly effort?: number;
}

export interface Contraction {
  /** Each vertex's arcs to those that outlasted it; in the core, all of its arcs. */
  readonly out: ArcLists;
  readonly into: ArcLists;
  /** The vertices that were taken out, in that order. */
  readonly removed: Int32Array;
  readonly core: Int32Array;
  /** 1 for the tolls and the ends. */
  readonly isKept: Uint8Array;
  /** False where it gave up with more than one hub for each unknown left. */
  readonly isSmall: boolean;
}

/**
 * Takes vertices out, as for a contraction hierarchy, until the tolls, the ends and at most one hub for each unknown
 * are left. Shortcuts stand in for the ways through each, so no reveal's distances among the rest change.
 */
export function contract({
  network,
  unknowns,
  trails,
  ends,
  focus,
  effort = WORK_PER_ARC,
}: ContractionTask): Contraction {
  const vertexCount = network.unknownAt.length;
  const isKept = new Uint8Array(vertexCount).map((_, vertex) => Number(network.unknownAt[vertex] >= 0));
  for (const end of ends) isKept[end] = 1;
  const graph = new ShrinkingNetwork(network, tollsAt(network, highValues(unknowns)), trails, focus);
  const candidates = indicesWhere(vertexCount, (vertex) => !isKept[vertex]);
  const advance = ADVANCE_SHARE * network.head.length + ADVANCE_PER_KEPT * (vertexCount - candidates.length + 1);
  const mayGoOn = (): boolean => graph.work < effort * (advance + Math.max(0, -graph.arcsGained));
  const removed = removeCheapestFirst(graph, candidates, unknowns.count, mayGoOn);
  const isRemoved = new Uint8Array(vertexCount);
  for (const vertex of removed) isRemoved[vertex] = 1;
  const core = indicesWhere(vertexCount, (vertex) => !isRemoved[vertex]);
  for (const vertex of core) if (mayGoOn()) graph.dropWitnessedArcs(vertex);
  const isSmall = candidates.length - removed.length <= unknowns.count;
  return { out: graph.out, into: graph.into, removed, core, isKept, isSmall };
}

/**
 * Vertices go by the arcs that their removal adds, plus the depth of what was removed below them. Costs are brought
 * up to date only when a vertex comes to the front, which spares most of the witness searches.
 */
function removeCheapestFirst(
  graph: ShrinkingNetwork,
  candidates: Int32Array,
  mostHubs: number,
  mayGoOn: () => boolean,
): Int32Array {
  const { out, into } = graph;
  const depth = new Int32Array(out.start.length);
  const cost = new Float64Array(out.start.length);
  const removed = new Int32Array(candidates.length);
  const queue = new MinHeap();
  let removedCount = 0;
  for (const vertex of candidates) {
    cost[vertex] = likelyCost(into.degree(vertex), out.degree(vertex));
    queue.push(vertex, cost[vertex]);
  }
  while (queue.size > 0 && mayGoOn()) {
    const vertex = queue.pop();
    if (into.degree(vertex) * out.degree(vertex) > MOST_PAIRS) continue;
    const arcs = into.degree(vertex) + out.degree(vertex);
    const affordable = queue.minKey + TOLERANCE - depth[vertex];
    let shortcuts = 0;
    if (cost[vertex] <= affordable) {
      shortcuts = graph.plan(vertex);
      cost[vertex] = costOf(shortcuts, arcs);
    }
    if (cost[vertex] > affordable) {
      queue.push(vertex, cost[vertex] + depth[vertex]);
    } else if (shortcuts - arcs <= HUB_GROWTH || candidates.length - removedCount > mostHubs) {
      graph.bypass(vertex);
      deepenNeighbours(out, vertex, depth);
      deepenNeighbours(into, vertex, depth);
      removed[removedCount++] = vertex;
    }
  }
  return removed.subarray(0, removedCount);
}

/** Shortcuts count double, or a busy junction would look cheap merely for having many arcs to lose. */
function costOf(shortcuts: number, arcs: number): number {
  return 2 * shortcuts - arcs;
}

/** As if roads ran both ways wherever they can, and no shortcut had a witness. */
function likelyCost(arcsIn: number, arcsOut: number): number {
  return costOf(arcsIn * arcsOut - Math.min(arcsIn, arcsOut), arcsIn + arcsOut);
}

function deepenNeighbours({ start, end, other }: ArcLists, vertex: number, depth: Int32Array): void {
  for (let slot = start[vertex]; slot < end[vertex]; slot++) {
    depth[other[slot]] = Math.max(depth[other[slot]], depth[vertex] + 1);
  }
}
