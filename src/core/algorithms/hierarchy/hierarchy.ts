import { type Adjacency, adjacency } from "../graph/adjacency.js";
import type { Graph } from "../graph/graph.js";
import { dissect } from "./dissect.js";
import { type LinkedTree, linkUp } from "./link-up.js";
import { skeletonOf } from "./skeleton.js";

/** What a hierarchy may cost for each arc of its graph. Road networks need a small part of each. */
export interface HierarchyBudget {
  readonly searchSteps: number;
  readonly links: number;
  readonly triangles: number;
}

export const USUAL_BUDGET: HierarchyBudget = { searchSteps: 400, links: 30, triangles: 1000 };
/** With more, a metric takes about 1 GB on each thread that uses it. */
const MOST_LINKS = 2 ** 25;

/** Which of a link's two lengths is meant. */
export const UP = 0;
export const DOWN = 1;

/**
 * A customisable contraction hierarchy (Dibbelt, Strasser and Wagner), as plain data. It depends on no weight. Once
 * `HierarchyMetric` has given its links lengths, some shortest route climbs from its start and descends to its end.
 */
export interface Hierarchy extends Omit<LinkedTree, "rank"> {
  /** Where routes from and to each of the graph's vertices start and end. They differ for a zone, so none crosses it. */
  readonly departure: Int32Array;
  readonly arrival: Int32Array;
  /** The most vertices from a leaf to its root. */
  readonly height: number;
  /** For each vertex, the links that lead up to it, as `edge`, and their lower ends, which rise, as `head`. */
  readonly below: Adjacency;
  /** For each vertex, the graph's edges between it and its ancestors. `head` is twice that one's depth, plus UP or DOWN. */
  readonly own: Adjacency;
}

/** Null where the graph has no small separators, so that the hierarchy would pass its budget. */
export function buildHierarchy(graph: Graph, budget = USUAL_BUDGET): Hierarchy | null {
  const { vertexCount, arrival, tail, head } = arcsOf(graph);
  const { first, head: neighbour } = adjacency(vertexCount, tail, head, true);
  const skeleton = skeletonOf(first, neighbour);
  const arcCount = skeleton.first[vertexCount] + 1;
  const order = dissect(skeleton, budget.searchSteps * arcCount);
  const linked = order && linkUp(skeleton, order, Math.min(budget.links * arcCount, MOST_LINKS));
  if (!linked || triangleCount(linked) > budget.triangles * arcCount) return null;
  const { rank, ...tree } = linked;
  return {
    ...tree,
    departure: rank.slice(0, arrival.length),
    arrival: arrival.map((vertex) => rank[vertex]),
    height: tree.depth.reduce((deepest, depth) => Math.max(deepest, depth), 0) + 1,
    below: linksFromBelow(linked),
    own: ownEdges(linked, tail, head, graph.tail.length),
  };
}

/** Arc `a` runs along the edge `a`, or back along the edge `a` less the number of edges. A loop stays one. */
function arcsOf(graph: Graph): { vertexCount: number; arrival: Int32Array; tail: Int32Array; head: Int32Array } {
  let vertexCount = graph.vertices.count;
  const arrival = new Int32Array(vertexCount).map((_, vertex) => (graph.zone?.[vertex] ? vertexCount++ : vertex));
  const edgeCount = graph.tail.length;
  const tail = new Int32Array(graph.directed ? edgeCount : 2 * edgeCount);
  const head = new Int32Array(tail.length);
  for (let arc = 0; arc < tail.length; arc++) {
    const from = arc < edgeCount ? graph.tail[arc] : graph.head[arc - edgeCount];
    const to = arc < edgeCount ? graph.head[arc] : graph.tail[arc - edgeCount];
    tail[arc] = from;
    head[arc] = from === to ? to : arrival[to];
  }
  return { vertexCount, arrival, tail, head };
}

/** The steps that it takes to give all links their lengths. */
function triangleCount({ first }: LinkedTree): number {
  let triangles = 0;
  for (let vertex = 1; vertex < first.length; vertex++) {
    const links = first[vertex] - first[vertex - 1];
    triangles += (links * (links - 1)) / 2;
  }
  return triangles;
}

function linksFromBelow({ parent, first, higher }: LinkedTree): Adjacency {
  const lower = new Int32Array(higher.length);
  for (let vertex = 0; vertex < parent.length; vertex++) {
    for (let link = first[vertex]; link < first[vertex + 1]; link++) lower[link] = vertex;
  }
  return adjacency(parent.length, higher, lower);
}

/** Loops are put with the vertex after the last, which is never looked at. */
function ownEdges({ rank, depth }: LinkedTree, tail: Int32Array, head: Int32Array, edgeCount: number): Adjacency {
  const owner = new Int32Array(tail.length);
  const cell = new Int32Array(tail.length);
  for (let arc = 0; arc < tail.length; arc++) {
    const from = rank[tail[arc]];
    const to = rank[head[arc]];
    owner[arc] = from === to ? rank.length : Math.min(from, to);
    cell[arc] = from < to ? 2 * depth[to] + UP : 2 * depth[from] + DOWN;
  }
  const own = adjacency(rank.length + 1, owner, cell);
  return { ...own, edge: own.edge.map((arc) => (arc < edgeCount ? arc : arc - edgeCount)) };
}
