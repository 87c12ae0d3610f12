import { DOWN, type Hierarchy, UP } from "./hierarchy.js";
import { CELL_BYTES, type HierarchyMetric, LABELS } from "./hierarchy-metric.js";

/** Distances and routes between a hierarchy's vertices, by their ranks, under a metric that is up to date. */
export class HierarchySearch {
  readonly #hierarchy: Hierarchy;
  readonly #compiled: HierarchyMetric["compiled"];
  /** Beside each label, its end's ancestors by depth. */
  readonly #ancestors: Int32Array;
  /** The highest vertex of the route that `pair` last found. */
  #top = -1;

  constructor({ hierarchy, compiled }: HierarchyMetric) {
    this.#hierarchy = hierarchy;
    this.#compiled = compiled;
    this.#ancestors = new Int32Array(LABELS * hierarchy.height);
  }

  /** Climbs from both ends. A cell then holds the distance from the source, and that to the target. */
  pair(source: number, target: number): number {
    const { parent, depth } = this.#hierarchy;
    const { cells } = this.#compiled.arrays;
    let common = source;
    for (let other = target; common !== other; ) {
      if (common < other) common = parent[common];
      else other = parent[other];
    }
    if (common === parent.length) return Infinity;
    cells.fill(Infinity, 0, 2 * Math.max(depth[source], depth[target]) + 2);
    this.#climb(source, common, UP);
    this.#climb(target, common, DOWN);
    const top = this.#compiled.functions.meet(common, this.#compiled.at.cells + CELL_BYTES * depth[common]);
    this.#top = top;
    return top < 0 ? Infinity : cells[2 * depth[top] + UP] + cells[2 * depth[top] + DOWN];
  }

  /** Row by row. Each end climbs once for a label, and a distance is the least sum of two over their common ancestors. */
  table(sources: Int32Array, targets: Int32Array): Float64Array {
    const { depth, height } = this.#hierarchy;
    const { functions, at } = this.#compiled;
    const table = new Float64Array(sources.length * targets.length);
    for (let start = 0; start < targets.length; start += LABELS - 1) {
      const columns = targets.subarray(start, start + LABELS - 1);
      for (let column = 0; column < columns.length; column++) this.#label(columns[column], DOWN, (column + 1) * height);
      for (let row = 0; row < sources.length; row++) {
        this.#label(sources[row], UP, 0);
        for (let column = 0; column < columns.length; column++) {
          const label = (column + 1) * height;
          const common = this.#commonAncestors(label, Math.min(depth[sources[row]], depth[columns[column]]) + 1);
          table[row * targets.length + start + column] = functions.leastSum(at.labels, at.labels + 8 * label, common);
        }
      }
    }
    return table;
  }

  /** Calls `take` with each edge of the walk that `pair` has just found. Where weights are 0 it may hold loops. */
  walk(source: number, target: number, take: (edge: number) => void): void {
    // Each way is a link's lower end, and its place among the lengths. The next one to take is the last.
    const ways = this.#waysDown(target, DOWN).reverse().concat(this.#waysDown(source, UP)).flat();
    while (ways.length > 0) {
      const way = ways.pop() as number;
      const vertex = ways.pop() as number;
      const edge = this.#ownEdge(vertex, way);
      if (edge >= 0) take(edge);
      else this.#splitAtTriangle(vertex, way, ways);
    }
  }

  #climb(end: number, stop: number, side: number): void {
    const { arrays, functions, at } = this.#compiled;
    const depth = this.#hierarchy.depth[end];
    arrays.cells[2 * depth + side] = 0;
    functions.climb(end, at.cells + CELL_BYTES * depth, stop, side === UP ? 0 : Infinity, side === UP ? Infinity : 0);
  }

  #label(end: number, side: number, label: number): void {
    const { parent, depth } = this.#hierarchy;
    const { cells, labels } = this.#compiled.arrays;
    cells.fill(Infinity, 0, 2 * depth[end] + 2);
    this.#climb(end, parent.length, side);
    for (let vertex = end, level = depth[end]; level >= 0; vertex = parent[vertex], level--) {
      labels[label + level] = cells[2 * level + side];
      this.#ancestors[label + level] = vertex;
    }
  }

  /** How many ancestors a label shares with the first, by bisection. */
  #commonAncestors(label: number, most: number): number {
    const ancestors = this.#ancestors;
    let low = 0;
    let high = most;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ancestors[middle] === ancestors[label + middle]) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The links from the top down to one end: each is one whose length makes up the difference of two cells. */
  #waysDown(end: number, side: number): [vertex: number, way: number][] {
    const { parent, depth } = this.#hierarchy;
    const { cells, lengths } = this.#compiled.arrays;
    const ways: [number, number][] = [];
    for (let upper = this.#top, lower = end; upper !== end; ) {
      const link = this.#linkTo(upper, lower);
      if (link >= 0 && cells[2 * depth[lower] + side] + lengths[2 * link + side] === cells[2 * depth[upper] + side]) {
        ways.push([lower, 2 * link + side]);
        upper = lower;
        lower = end;
      } else {
        lower = parent[lower];
      }
    }
    return ways;
  }

  /** -1 where the two are not linked. */
  #linkTo(upper: number, lower: number): number {
    const { first, higher } = this.#hierarchy;
    let low = first[lower];
    let high = first[lower + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (higher[middle] === upper) return middle;
      if (higher[middle] < upper) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  #ownEdge(vertex: number, way: number): number {
    const { own, depth, higher } = this.#hierarchy;
    const { weight, lengths } = this.#compiled.arrays;
    const cell = 2 * depth[higher[way >> 1]] + (way & 1);
    for (let at = own.first[vertex]; at < own.first[vertex + 1]; at++) {
      if (own.head[at] === cell && weight[own.edge[at]] === lengths[way]) return own.edge[at];
    }
    return -1;
  }

  /** Of the triangles that give a way's length it takes the lowest, whose two sides then share no vertex. */
  #splitAtTriangle(vertex: number, way: number, ways: number[]): void {
    const { below, higher } = this.#hierarchy;
    const { lengths } = this.#compiled.arrays;
    const side = way & 1;
    for (let at = below.first[vertex]; at < below.first[vertex + 1]; at++) {
      const near = 2 * below.edge[at] + 1 - side;
      if (lengths[near] > lengths[way]) continue;
      const corner = below.head[at];
      const far = 2 * this.#linkTo(higher[way >> 1], corner) + side;
      if (far < 0 || lengths[near] + lengths[far] !== lengths[way]) continue;
      if (side === UP) ways.push(corner, far, corner, near);
      else ways.push(corner, near, corner, far);
      return;
    }
    throw new Error("No edge or triangle has the length of a link: the metric is out of date");
  }
}
