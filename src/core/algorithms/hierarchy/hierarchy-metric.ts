import type { Graph, WeightedGraph } from "../graph/graph.js";
import { type Compiled, instantiate } from "../web-assembly.js";
import type { Hierarchy } from "./hierarchy.js";
import { LINKS_WASM } from "./links-wasm.js";

/** How many ends of a table have their labels in memory at once. */
export const LABELS = 257;
export const CELL_BYTES = 16;
/** Once this share of the edges has changed, nearly every vertex is reached, and marking them only costs time. */
const MOST_TRACKED_SHARE = 1 / 16;

/** The inner loops, which `links.wat` describes. */
interface Loops {
  customise(vertex: number): number;
  climb(vertex: number, cell: number, stop: number, up: number, down: number): void;
  meet(vertex: number, cell: number): number;
  leastSum(one: number, other: number, count: number): number;
}

type Shape = "parent" | "first" | `below${"First" | "Link" | "End"}` | `own${"First" | "Cell" | "Edge"}` | "cellOf";
type Memory = Record<Shape, Int32Array> & Record<"lengths" | "weight" | "cells" | "labels", Float64Array>;

/**
 * The lengths of a hierarchy's links under weights that may change. A link's length is that of the shortest way between
 * its ends through lower vertices. Lengths are only ever added up afresh and compared exactly, so they depend on the
 * weights alone, to the last bit, and not on the changes that led there.
 */
export class HierarchyMetric {
  readonly hierarchy: Hierarchy;
  readonly compiled: Compiled<Loops, Memory>;
  readonly #graph: Graph;
  /** One bit for each vertex whose links are out of date. */
  readonly #stale: Int32Array;
  #lowestStale = 0;
  #changes = Infinity;

  /** It starts with the listed weights. Null where WebAssembly cannot be had. */
  static of(hierarchy: Hierarchy, graph: WeightedGraph): HierarchyMetric | null {
    const { parent, first, higher, depth, below, own, height } = hierarchy;
    const compiled = instantiate<Loops, Memory>(LINKS_WASM, {
      cells: new Float64Array(2 * height),
      labels: new Float64Array(LABELS * height),
      parent,
      first,
      belowFirst: below.first,
      belowEnd: below.head,
      belowLink: below.edge,
      ownFirst: own.first,
      ownCell: own.head,
      ownEdge: own.edge,
      cellOf: higher,
      lengths: new Float64Array(2 * higher.length),
      weight: graph.weight,
    });
    if (!compiled) return null;
    const { cellOf, belowEnd } = compiled.arrays;
    for (let at = 0; at < higher.length; at++) belowEnd[at] = first[below.head[at] + 1];
    for (let link = 0; link < higher.length; link++)
      cellOf[link] = compiled.at.cells + CELL_BYTES * depth[higher[link]];
    return new HierarchyMetric(hierarchy, graph, compiled);
  }

  private constructor(hierarchy: Hierarchy, graph: Graph, compiled: Compiled<Loops, Memory>) {
    this.hierarchy = hierarchy;
    this.compiled = compiled;
    this.#graph = graph;
    this.#stale = new Int32Array((hierarchy.parent.length + 31) >> 5);
  }

  /** A closed edge weighs Infinity. The links follow at the next `update`. */
  setWeight(edge: number, value: number): void {
    const { weight } = this.compiled.arrays;
    if (weight[edge] === value) return;
    weight[edge] = value;
    if (++this.#changes > MOST_TRACKED_SHARE * weight.length) return;
    const { departure, arrival } = this.hierarchy;
    const { tail, head, directed } = this.#graph;
    this.#mark(Math.min(departure[tail[edge]], arrival[head[edge]]));
    if (!directed) this.#mark(Math.min(departure[head[edge]], arrival[tail[edge]]));
  }

  /** For the first edges, or all. */
  setWeights(values: Float64Array): void {
    const { weight } = this.compiled.arrays;
    let edge = 0;
    for (; edge < values.length && this.#changes <= MOST_TRACKED_SHARE * weight.length; edge++) {
      this.setWeight(edge, values[edge]);
    }
    weight.set(values.subarray(edge), edge);
  }

  update(): void {
    if (this.#changes === 0) return;
    if (this.#changes > MOST_TRACKED_SHARE * this.#graph.tail.length) this.#updateAll();
    else this.#updateStale();
    this.#changes = 0;
    this.#lowestStale = this.hierarchy.parent.length;
  }

  #mark(vertex: number): void {
    this.#stale[vertex >> 5] |= 1 << (vertex & 31);
    if (vertex < this.#lowestStale) this.#lowestStale = vertex;
  }

  #updateAll(): void {
    const { customise } = this.compiled.functions;
    for (let vertex = 0, count = this.hierarchy.parent.length; vertex < count; vertex++) customise(vertex);
    this.#stale.fill(0);
  }

  /** A link is in the lower triangles of its higher end, and of the ends of its vertex's earlier links. */
  #updateStale(): void {
    const { customise } = this.compiled.functions;
    const { first, higher } = this.hierarchy;
    const stale = this.#stale;
    for (let word = this.#lowestStale >> 5; word < stale.length; word++) {
      while (stale[word] !== 0) {
        const bit = stale[word] & -stale[word];
        const vertex = 32 * word + 31 - Math.clz32(bit);
        stale[word] ^= bit;
        for (let link = first[vertex], end = customise(vertex); link < end; link++) {
          stale[higher[link] >> 5] |= 1 << (higher[link] & 31);
        }
      }
    }
  }
}
