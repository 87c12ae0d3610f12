import type { Skeleton } from "./skeleton.js";

/**
 * What removing the vertices in order leaves: each is linked to the neighbours that it has by then. They are all its
 * ancestors in the elimination tree, and are linked to each other. Vertices go by their ranks, a postorder of that tree.
 */
export interface LinkedTree {
  /** For each vertex of the skeleton. */
  readonly rank: Int32Array;
  /** A root's parent is the number of vertices. */
  readonly parent: Int32Array;
  readonly depth: Int32Array;
  /** The links up from `v` are `first[v]` up to `first[v + 1]`, and their `higher` ends rise. */
  readonly first: Int32Array;
  readonly higher: Int32Array;
}

/** Null where that makes more than `mostLinks` links. They are counted before any space is taken for them. */
export function linkUp(graph: Skeleton, anyOrder: Int32Array, mostLinks: number): LinkedTree | null {
  const count = anyOrder.length;
  const order = inPostorder(anyOrder, eliminationTree(graph, anyOrder));
  const rank = ranksOf(order);
  const parent = eliminationTree(graph, order);
  const first = new Int32Array(count + 1);
  if (!walkLinks(graph, order, parent, first.subarray(1), null, mostLinks)) return null;
  for (let vertex = 0; vertex < count; vertex++) first[vertex + 1] += first[vertex];
  const higher = new Int32Array(first[count]);
  walkLinks(graph, order, parent, first.slice(), higher, mostLinks);
  const depth = new Int32Array(count);
  for (let vertex = count - 1; vertex >= 0; vertex--) {
    if (parent[vertex] < count) depth[vertex] = depth[parent[vertex]] + 1;
  }
  return { rank, parent, depth, first, higher };
}

function ranksOf(order: Int32Array): Int32Array {
  const rank = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) rank[order[at]] = at;
  return rank;
}

/** Liu's method: each vertex adopts the roots of its lower neighbours' trees. */
function eliminationTree({ first, neighbour }: Skeleton, order: Int32Array): Int32Array {
  const rank = ranksOf(order);
  const parent = new Int32Array(order.length).fill(order.length);
  const ancestor = parent.slice();
  for (let vertex = 0; vertex < order.length; vertex++) {
    for (let at = first[order[vertex]]; at < first[order[vertex] + 1]; at++) {
      for (let lower = rank[neighbour[at]]; lower < vertex; ) {
        const next = ancestor[lower];
        ancestor[lower] = vertex;
        if (next === order.length) parent[lower] = vertex;
        lower = next;
      }
    }
  }
  return parent;
}

/** A postorder makes the same links, and keeps each subtree together in memory. */
function inPostorder(order: Int32Array, parent: Int32Array): Int32Array {
  const count = order.length;
  const size = new Int32Array(count + 1).fill(1);
  for (let vertex = 0; vertex < count; vertex++) size[parent[vertex]] += size[vertex];
  const roomEnd = new Int32Array(count + 1);
  const sorted = new Int32Array(count);
  roomEnd[count] = count;
  for (let vertex = count - 1; vertex >= 0; vertex--) {
    roomEnd[vertex] = roomEnd[parent[vertex]] - 1;
    roomEnd[parent[vertex]] -= size[vertex];
    sorted[roomEnd[vertex]] = order[vertex];
  }
  return sorted;
}

/** A vertex is linked from all that lie between it and its lower neighbours in the tree. Each link advances `next`. */
function walkLinks(
  { first, neighbour }: Skeleton,
  order: Int32Array,
  parent: Int32Array,
  next: Int32Array,
  higher: Int32Array | null,
  mostLinks: number,
): boolean {
  const rank = ranksOf(order);
  const linkedTo = new Int32Array(order.length);
  let links = 0;
  for (let vertex = 0; vertex < order.length && links <= mostLinks; vertex++) {
    for (let at = first[order[vertex]]; at < first[order[vertex] + 1]; at++) {
      for (let lower = rank[neighbour[at]]; lower < vertex && linkedTo[lower] !== vertex; lower = parent[lower]) {
        linkedTo[lower] = vertex;
        if (higher) higher[next[lower]] = vertex;
        next[lower]++;
        links++;
      }
    }
  }
  return links <= mostLinks;
}
