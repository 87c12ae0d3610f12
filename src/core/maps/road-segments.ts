import { type Adjacency, adjacency } from "../algorithms/graph/adjacency.js";
import type { Graph, Roads } from "../algorithms/graph/graph.js";
import { IdIndex } from "./id-index.js";
import { secondsFor } from "./roads.js";

/**
 * The steps from node to node of an OpenStreetMap map, which traffic feeds speak of. They are stored apart from the
 * graph and from its geometry. Points are numbered as in `RoadLines`.
 */
export interface RoadSegments {
  readonly first: Int32Array;
  /** Each point's node id. */
  readonly node: Float64Array;
  /** From each point to the next of its line, and 0 from the last. */
  readonly metres: Float64Array;
}

/** One step of an edge, by the point at which its line starts it. */
export interface Segment {
  readonly edge: number;
  readonly point: number;
}

/** Made in O(points), after which a segment is found in constant time. */
export class SegmentFinder {
  readonly #graph: Graph;
  readonly #roads: Roads;
  readonly #segments: RoadSegments;
  readonly #nodes = new IdIndex();
  /** For each node, its points as `edge` and their lines as `head`. */
  readonly #points: Adjacency;
  readonly #edgesOfLine: Adjacency;

  constructor(graph: Graph, roads: Roads, segments: RoadSegments) {
    const { first, node } = segments;
    this.#graph = graph;
    this.#roads = roads;
    this.#segments = segments;
    const lineOf = new Int32Array(node.length);
    for (let line = 1; line < first.length; line++) lineOf.fill(line, first[line - 1], first[line]);
    const nodeOf = lineOf.map((_, point) => this.#nodes.intern(node[point]));
    this.#points = adjacency(this.#nodes.count, nodeOf, lineOf);
    this.#edgesOfLine = adjacency(first.length, roads.line.map(Math.abs), roads.line);
  }

  /** Usually one or none, but ways may overlap. In an undirected graph the two nodes may come in either order. */
  between(fromNode: number, toNode: number): Segment[] {
    const { first, node } = this.#segments;
    return this.#pointsOf(fromNode).flatMap(([point, line]) => [
      ...(point + 1 < first[line] && node[point + 1] === toNode ? this.#along(line, point) : []),
      ...(point > first[line - 1] && node[point - 1] === toNode ? this.#along(-line, point - 1) : []),
    ]);
  }

  /** All the segments of the edges that have these nodes as their ends. */
  spanning(fromNode: number, toNode: number): Segment[] {
    const { first, node } = this.#segments;
    return this.#pointsOf(fromNode).flatMap(([point, line]) => {
      const [start, last] = [first[line - 1], first[line] - 1];
      if ((point !== start && point !== last) || node[start + last - point] !== toNode) return [];
      const signed = point === start ? line : -line;
      return Array.from({ length: last - start }, (_, step) => this.#along(signed, start + step)).flat();
    });
  }

  /** An edge's seconds where the segments at these points have these speeds, and the rest of it its listed speed. */
  secondsWith(edge: number, speedAt: ReadonlyMap<number, number>): number {
    const { first, metres } = this.#segments;
    const line = Math.abs(this.#roads.line[edge]);
    let [seconds, otherMetres, allMetres] = [0, 0, 0];
    for (let point = first[line - 1]; point + 1 < first[line]; point++) {
      const speed = speedAt.get(point);
      if (speed === undefined) otherMetres += metres[point];
      else seconds += secondsFor(metres[point], speed);
      allMetres += metres[point];
    }
    return otherMetres > 0 ? seconds + (this.#graph.weight as Float64Array)[edge] * (otherMetres / allMetres) : seconds;
  }

  #pointsOf(nodeId: number): [point: number, line: number][] {
    const { first, edge, head } = this.#points;
    const node = this.#nodes.indexOf(nodeId);
    const count = node < 0 ? 0 : first[node + 1] - first[node];
    return Array.from({ length: count }, (_, index) => [edge[first[node] + index], head[first[node] + index]]);
  }

  #along(line: number, point: number): Segment[] {
    const { first, edge } = this.#edgesOfLine;
    return Array.from(edge.subarray(first[Math.abs(line)], first[Math.abs(line) + 1]))
      .filter((own) => !this.#graph.directed || this.#roads.line[own] === line)
      .map((own) => ({ edge: own, point }));
  }
}
