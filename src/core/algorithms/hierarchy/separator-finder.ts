import type { Skeleton } from "./skeleton.js";

/** This share of the vertices at each end of an axis is to be parted from the other end's. */
const END_SHARE = { large: 0.2, small: 0.3 };
/** The separators of large parts decide what searches and changes cost, so those are also cut along two diagonals. */
const LARGE_PART = 1000;
const FREE = -1;
const AT_START = -2;

interface Separator {
  readonly vertices: Int32Array;
  /** Its size for that of the smaller side. */
  readonly cost: number;
}

/**
 * Finds small, balanced sets of vertices that part a connected graph. It is inertial flow (Schild and Sommer), with
 * differences of hops in place of coordinates.
 *
 * The flow through vertices is held as a matching: each vertex has an entry and an exit, which are each other's mates
 * until a path runs through it. A vertex at the start of the axis has only an exit, and one at its end only an entry.
 */
export class SeparatorFinder {
  /** The arcs that searches for flow may still look at. */
  stepsLeft: number;
  readonly #hops: Int32Array[];
  readonly #queue: Int32Array;
  /** For each entry, its mate; and the exit from which the last search reached it, in the round `#reachedIn`. */
  readonly #mate: Int32Array;
  readonly #reachedFrom: Int32Array;
  readonly #reachedIn: Int32Array;
  /** For each exit, the entry that the last search came by, and where that search began. */
  readonly #cameBy: Int32Array;
  readonly #root: Int32Array;
  #round = 0;

  constructor(mostVertices: number, steps: number) {
    const scratch = (): Int32Array => new Int32Array(mostVertices);
    this.stepsLeft = steps;
    this.#hops = [scratch(), scratch(), scratch(), scratch()];
    this.#queue = scratch();
    this.#mate = scratch();
    this.#reachedFrom = scratch();
    this.#reachedIn = scratch();
    this.#cameBy = scratch();
    this.#root = scratch();
  }

  /** The graph's last vertex should be far from its first. The result means nothing once the steps have run out. */
  find(graph: Skeleton): Int32Array {
    const count = graph.name.length;
    const [west, east, north, south] = this.#hops;
    this.#countHops(graph, this.#countHops(graph, count - 1, west), east);
    let aside = 0;
    for (let vertex = 1; vertex < count; vertex++) {
      if (Math.min(west[vertex], east[vertex]) > Math.min(west[aside], east[aside])) aside = vertex;
    }
    this.#countHops(graph, this.#countHops(graph, aside, north), south);
    const eastward = west.slice(0, count).map((hops, vertex) => hops - east[vertex]);
    const southward = north.slice(0, count).map((hops, vertex) => hops - south[vertex]);
    const axes = [eastward, southward];
    const isLarge = count >= LARGE_PART;
    for (const sign of isLarge ? [1, -1] : []) axes.push(eastward.map((along, at) => along + sign * southward[at]));
    const cuts = axes.map((axis) => this.#cutAcross(graph, axis, isLarge ? END_SHARE.large : END_SHARE.small));
    return cuts.reduce((best, cut) => (cut.cost < best.cost ? cut : best)).vertices;
  }

  /** Returns a vertex that is farthest from `start`. */
  #countHops({ name, first, neighbour }: Skeleton, start: number, hops: Int32Array): number {
    const queue = this.#queue;
    hops.fill(-1, 0, name.length);
    hops[start] = 0;
    queue[0] = start;
    for (let scanned = 0, queued = 1; queued < name.length; scanned++) {
      const vertex = queue[scanned];
      for (let at = first[vertex], end = first[vertex + 1]; at < end; at++) {
        const next = neighbour[at];
        if (hops[next] >= 0) continue;
        hops[next] = hops[vertex] + 1;
        queue[queued++] = next;
      }
    }
    return queue[name.length - 1];
  }

  #cutAcross(graph: Skeleton, axis: Int32Array, endShare: number): Separator {
    const count = graph.name.length;
    const endSize = Math.ceil(endShare * count);
    const border = this.#markEnds(graph, sortAlong(axis, this.#queue), endSize);
    let unmatched = border;
    let reached = this.#augment(graph, unmatched);
    while (reached < 0 && this.stepsLeft > 0) {
      unmatched = unmatched.filter((vertex) => this.#root[vertex] !== FREE);
      reached = this.#augment(graph, unmatched);
    }
    // The cut is the vertices whose entries the last search reached, and whose exits it did not.
    const isPassed = new Uint8Array(count);
    for (let at = 0; at < reached; at++) isPassed[this.#queue[at]] = 1;
    const cut = border.filter((vertex) => !isPassed[vertex]);
    for (let vertex = 0; vertex < count; vertex++) {
      if (this.#reachedIn[vertex] === this.#round && !isPassed[vertex]) cut.push(vertex);
    }
    const before = endSize - border.length + reached;
    return { vertices: Int32Array.from(cut), cost: cut.length / (1 + Math.min(before, count - before - cut.length)) };
  }

  /** Returns the vertices at the start that have a neighbour elsewhere. */
  #markEnds({ name, first, neighbour }: Skeleton, sorted: Int32Array, endSize: number): number[] {
    const mate = this.#mate;
    for (let at = 0; at < name.length; at++) {
      mate[sorted[at]] = at < endSize ? AT_START : at < name.length - endSize ? sorted[at] : FREE;
    }
    const border: number[] = [];
    for (let place = 0; place < endSize; place++) {
      const vertex = sorted[place];
      let at = first[vertex];
      while (at < first[vertex + 1] && mate[neighbour[at]] === AT_START) at++;
      if (at < first[vertex + 1]) border.push(vertex);
    }
    return border;
  }

  /**
   * Grows a tree from each root at once, and augments along one path in each tree that finds a free entry. Returns -1
   * if any did, and else the number of exits reached, which are then in the queue.
   */
  #augment({ first, neighbour }: Skeleton, roots: readonly number[]): number {
    const [queue, mate, root] = [this.#queue, this.#mate, this.#root];
    const [reachedFrom, reachedIn, cameBy] = [this.#reachedFrom, this.#reachedIn, this.#cameBy];
    const round = ++this.#round;
    let queued = 0;
    let steps = 0;
    let hasGrown = false;
    for (const vertex of roots) {
      queue[queued++] = root[vertex] = vertex;
      cameBy[vertex] = -1;
    }
    for (let scanned = 0; scanned < queued; scanned++) {
      const exit = queue[scanned];
      const tree = root[exit];
      if (root[tree] === FREE) continue;
      const end = first[exit + 1];
      steps += end - first[exit];
      for (let at = first[exit]; at <= end; at++) {
        const entry = at < end ? neighbour[at] : exit;
        const next = mate[entry];
        if (reachedIn[entry] === round || next === AT_START) continue;
        reachedIn[entry] = round;
        reachedFrom[entry] = exit;
        if (next === FREE) {
          for (let turned = entry; turned >= 0; turned = cameBy[mate[turned]]) mate[turned] = reachedFrom[turned];
          root[tree] = FREE;
          hasGrown = true;
          break;
        }
        cameBy[next] = entry;
        root[next] = tree;
        queue[queued++] = next;
      }
    }
    this.stepsLeft -= steps;
    return hasGrown ? -1 : queued;
  }
}

/** The vertices by their places on an axis, by counting. */
function sortAlong(axis: Int32Array, sorted: Int32Array): Int32Array {
  let span = 0;
  for (let vertex = 0; vertex < axis.length; vertex++) span = Math.max(span, Math.abs(axis[vertex]));
  const next = new Int32Array(2 * span + 2);
  for (let vertex = 0; vertex < axis.length; vertex++) next[span + axis[vertex] + 1]++;
  for (let place = 1; place < next.length; place++) next[place] += next[place - 1];
  for (let vertex = 0; vertex < axis.length; vertex++) sorted[next[span + axis[vertex]]++] = vertex;
  return sorted;
}
