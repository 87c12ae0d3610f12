import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { type Compiled, instantiate } from "../../algorithms/web-assembly.js";
import type { Network } from "../shortest-path/route-network.js";
import type { Links } from "./elimination-order.js";
import { MINIMA_WASM } from "./minima-wasm.js";
import type { CoreKernel } from "./table-kernel.js";

/** How many sources are spread at once. `minima.wat` is written for this number. */
export const LANES = 8;
const UP = 0;
const DOWN = 1;

/** The inner loops, which `minima.wat` describes. */
interface Minima {
  takeTriangles(link: number, own: number): void;
  pushUp(vertex: number, link: number, end: number): void;
  pullDown(vertex: number, link: number, end: number): void;
}

interface Cells {
  readonly higher: Int32Array;
  /** The shortest way up each link, and down it, through lower vertices only. It includes its first toll. */
  readonly lengths: Float64Array;
  /** The same for the vertex being customised, by the link's other end. */
  readonly lengthsTo: Float64Array;
  readonly distances: Float64Array;
}

/**
 * The core as a customisable contraction hierarchy (Dibbelt, Strasser and Wagner). Once its links have lengths for
 * one reveal, a pass up and a pass down give the distances from several sources to the whole core, with no heap.
 */
export class CustomisedCore {
  /** From the source in each lane, at `LANES * vertex + lane`. */
  readonly distances: Float64Array;
  readonly #forward: Network;
  readonly #backward: Network;
  readonly #links: Links;
  /** For each vertex, the links that lead up to it. */
  readonly #fromBelow: Adjacency;
  readonly #minima: Minima;
  readonly #cells: Cells;
  /** The tolls that the lengths hold for; NaN at first, which equals none. */
  readonly #tolls: Float64Array;

  /** Null where the core has no links, or WebAssembly cannot be had. */
  static of(kernel: CoreKernel): CustomisedCore | null {
    const { links, coreSize } = kernel;
    if (!links) return null;
    const compiled = instantiate<Minima, Cells>(MINIMA_WASM, {
      higher: links.higher,
      lengths: new Float64Array(2 * links.higher.length),
      lengthsTo: new Float64Array(2 * coreSize),
      distances: new Float64Array(LANES * coreSize),
    });
    return compiled && new CustomisedCore(kernel, links, compiled);
  }

  private constructor({ forward, backward, coreSize }: CoreKernel, links: Links, compiled: Compiled<Minima, Cells>) {
    const lower = new Int32Array(links.higher.length);
    for (let vertex = 0; vertex < coreSize; vertex++) lower.fill(vertex, links.first[vertex], links.first[vertex + 1]);
    this.distances = compiled.arrays.distances;
    this.#forward = forward;
    this.#backward = backward;
    this.#links = links;
    this.#fromBelow = adjacency(coreSize, links.higher, lower);
    this.#minima = compiled.functions;
    this.#cells = compiled.arrays;
    this.#tolls = new Float64Array(coreSize).fill(Number.NaN);
  }

  /** Costs nothing more than a comparison where the tolls are the last ones. */
  customise(tolls: Float64Array): void {
    if (this.#tolls.every((toll, vertex) => toll === tolls[vertex])) return;
    this.#tolls.set(tolls.subarray(0, this.#tolls.length));
    const { first, higher } = this.#links;
    const { lengths, lengthsTo } = this.#cells;
    for (let vertex = this.#tolls.length - 1; vertex >= 0; vertex--) {
      this.#takeArcs(vertex);
      this.#takeLowerTriangles(vertex);
      for (let link = first[vertex]; link < first[vertex + 1]; link++) {
        lengths[2 * link + UP] = lengthsTo[2 * higher[link] + UP];
        lengths[2 * link + DOWN] = lengthsTo[2 * higher[link] + DOWN];
      }
    }
  }

  /** The given vertices of the core and all that links lead up to from them, the highest first. */
  above(vertices: Iterable<number>): Int32Array {
    const { first, higher } = this.#links;
    const isFound = new Uint8Array(this.#tolls.length);
    const found: number[] = [];
    for (let vertex of vertices) {
      // The lowest of a vertex's higher neighbours is linked to all the others, so following it finds them too.
      while (!isFound[vertex]) {
        isFound[vertex] = 1;
        found.push(vertex);
        if (first[vertex + 1] > first[vertex]) vertex = higher[first[vertex + 1] - 1];
      }
    }
    return Int32Array.from(found).sort();
  }

  /** Turns the `distances` at which sources enter the core into their true distances to all that is above the exits. */
  spread(aboveEntries: Int32Array, aboveExits: Int32Array): void {
    const { first } = this.#links;
    const { pushUp, pullDown } = this.#minima;
    for (const vertex of aboveEntries.toReversed()) pushUp(vertex, first[vertex], first[vertex + 1]);
    for (const vertex of aboveExits) pullDown(vertex, first[vertex], first[vertex + 1]);
  }

  #takeArcs(vertex: number): void {
    const { first, higher } = this.#links;
    const { lengthsTo } = this.#cells;
    const forward = this.#forward;
    const backward = this.#backward;
    for (let link = first[vertex]; link < first[vertex + 1]; link++) {
      lengthsTo[2 * higher[link] + UP] = Infinity;
      lengthsTo[2 * higher[link] + DOWN] = Infinity;
    }
    for (let arc = forward.first[vertex]; arc < forward.first[vertex + 1]; arc++) {
      lengthsTo[2 * forward.head[arc] + UP] = this.#tolls[vertex] + forward.weight[arc];
    }
    for (let arc = backward.first[vertex]; arc < backward.first[vertex + 1]; arc++) {
      lengthsTo[2 * backward.head[arc] + DOWN] = this.#tolls[backward.head[arc]] + backward.weight[arc];
    }
  }

  /** A way through lower vertices has a highest one, which is linked to both ends and is customised already. */
  #takeLowerTriangles(vertex: number): void {
    const { first } = this.#links;
    const { takeTriangles } = this.#minima;
    const fromBelow = this.#fromBelow;
    for (let i = fromBelow.first[vertex]; i < fromBelow.first[vertex + 1]; i++) {
      takeTriangles(first[fromBelow.head[i]], fromBelow.edge[i]);
    }
  }
}
