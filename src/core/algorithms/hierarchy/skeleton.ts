/** An undirected graph without loops or parallel edges. Vertex `v` of it is `name[v]` of a larger one. */
export interface Skeleton {
  readonly name: Int32Array;
  /** The neighbours of `v` are `neighbour[first[v]]` up to `neighbour[first[v + 1]]`. */
  readonly first: Int32Array;
  readonly neighbour: Int32Array;
}

/** Peeling goes on at one degree for as long as a round takes this share of the vertices. */
const WORTHWHILE_SHARE = 0.04;
const HIGHEST_PEELED_DEGREE = 3;

/** Takes lists of neighbours that may hold repeats and loops, and reuses their space. */
export function skeletonOf(first: Int32Array, neighbour: Int32Array): Skeleton {
  const name = new Int32Array(first.length - 1);
  const seenBy = new Int32Array(name.length).fill(-1);
  let kept = 0;
  for (let vertex = 0, at = 0; vertex < name.length; vertex++) {
    name[vertex] = seenBy[vertex] = vertex;
    for (; at < first[vertex + 1]; at++) {
      if (seenBy[neighbour[at]] === vertex) continue;
      seenBy[neighbour[at]] = vertex;
      neighbour[kept++] = neighbour[at];
    }
    first[vertex + 1] = kept;
  }
  return { name, first, neighbour };
}

/**
 * Removes vertices of degree 1, then 2, then 3, joining each one's neighbours, and writes their names at the start of
 * `order`. A round takes no two neighbours, so that a long chain becomes a shallow tree.
 */
export function peel(whole: Skeleton, order: Int32Array): Skeleton {
  let rest = whole;
  for (let degree = 1; degree <= HIGHEST_PEELED_DEGREE; ) {
    const count = rest.name.length;
    const position = choosePeeled(rest, degree, order.subarray(whole.name.length - count));
    rest = bypassPeeled(rest, position);
    if (count - rest.name.length <= WORTHWHILE_SHARE * count) degree++;
  }
  return rest;
}

/** Each vertex's number among those that stay, or -1. */
function choosePeeled({ name, first, neighbour }: Skeleton, degree: number, peeled: Int32Array): Int32Array {
  const position = new Int32Array(name.length);
  const mustStay = new Uint8Array(name.length);
  for (let vertex = 0, staying = 0; vertex < name.length; vertex++) {
    if (mustStay[vertex] || first[vertex + 1] - first[vertex] > degree) {
      position[vertex] = staying++;
      continue;
    }
    position[vertex] = -1;
    peeled[vertex - staying] = name[vertex];
    for (let at = first[vertex]; at < first[vertex + 1]; at++) mustStay[neighbour[at]] = 1;
  }
  return position;
}

/** Joining up to three neighbours adds no more edges than it removes. */
function bypassPeeled({ name, first, neighbour }: Skeleton, position: Int32Array): Skeleton {
  const names = new Int32Array(name.length);
  const starts = new Int32Array(name.length + 1);
  const joined = new Int32Array(first[name.length]);
  const seenBy = new Int32Array(name.length).fill(-1);
  let count = 0;
  let end = 0;
  for (let vertex = 0; vertex < name.length; vertex++) {
    if (position[vertex] < 0) continue;
    seenBy[vertex] = vertex;
    for (let at = first[vertex]; at < first[vertex + 1]; at++) {
      const next = neighbour[at];
      const stays = position[next] >= 0;
      for (let beyond = stays ? at : first[next], last = stays ? at + 1 : first[next + 1]; beyond < last; beyond++) {
        if (seenBy[neighbour[beyond]] === vertex) continue;
        seenBy[neighbour[beyond]] = vertex;
        joined[end++] = position[neighbour[beyond]];
      }
    }
    names[count++] = name[vertex];
    starts[count] = end;
  }
  return { name: names.subarray(0, count), first: starts.subarray(0, count + 1), neighbour: joined };
}

/** The connected parts that are left without the given vertices, each numbered in the order of a breadth-first search. */
export function partsWithout({ name, first, neighbour }: Skeleton, removed: Int32Array): Skeleton[] {
  const [UNSEEN, REMOVED] = [-1, -2];
  const position = new Int32Array(name.length).fill(UNSEEN);
  for (const vertex of removed) position[vertex] = REMOVED;
  const queue = new Int32Array(name.length);
  const starts = new Int32Array(name.length + 1);
  const renumbered = new Int32Array(first[name.length] - first[0]);
  const parts: Skeleton[] = [];
  let queued = 0;
  let end = 0;
  for (let root = 0; root < name.length; root++) {
    if (position[root] !== UNSEEN) continue;
    const start = queued;
    position[root] = 0;
    queue[queued++] = root;
    for (let scanned = start; scanned < queued; scanned++) {
      const vertex = queue[scanned];
      for (let at = first[vertex]; at < first[vertex + 1]; at++) {
        const next = neighbour[at];
        if (position[next] === REMOVED) continue;
        if (position[next] === UNSEEN) {
          position[next] = queued - start;
          queue[queued++] = next;
        }
        renumbered[end++] = position[next];
      }
      queue[scanned] = name[vertex];
      starts[scanned + 1] = end;
    }
    parts.push({
      name: queue.subarray(start, queued),
      first: starts.subarray(start, queued + 1),
      neighbour: renumbered,
    });
  }
  return parts;
}
