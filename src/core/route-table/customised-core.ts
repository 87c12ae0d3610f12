import { type Adjacency, adjacency } from "../graph/adjacency.js";
import type { Network } from "../shortest-path/network.js";
import type { Links } from "./eliminate.js";
import type { TableKernel } from "./table-kernel.js";

/**
 * The core as a customisable contraction hierarchy (Dibbelt, Strasser and Wagner). Once its links have lengths for
 * one reveal, a pass up and a pass down give the distances from a source to the whole core, with no heap.
 */
export class CustomisedCore {
  readonly #forward: Network;
  readonly #backward: Network;
  readonly #links: Links;
  /** For each vertex, the links that lead up to it. */
  readonly #fromBelow: Adjacency;
  /** The shortest way along each link, and against it, through lower vertices only. It includes its first toll. */
  readonly #up: Float64Array;
  readonly #down: Float64Array;
  /** The same for the vertex being customised, by the link's other end. */
  readonly #upTo: Float64Array;
  readonly #downFrom: Float64Array;
  /** The tolls that the lengths hold for; NaN at first, which equals none. */
  readonly #tolls: Float64Array;

  constructor({ forward, backward, coreSize }: TableKernel, links: Links) {
    const lower = new Int32Array(links.higher.length);
    for (let vertex = 0; vertex < coreSize; vertex++) lower.fill(vertex, links.first[vertex], links.first[vertex + 1]);
    this.#forward = forward;
    this.#backward = backward;
    this.#links = links;
    this.#fromBelow = adjacency(coreSize, links.higher, lower);
    this.#up = new Float64Array(lower.length);
    this.#down = new Float64Array(lower.length);
    this.#upTo = new Float64Array(coreSize);
    this.#downFrom = new Float64Array(coreSize);
    this.#tolls = new Float64Array(coreSize).fill(Number.NaN);
  }

  /** Costs nothing more than a comparison where the tolls are the last ones. */
  customise(tolls: Float64Array): void {
    if (this.#tolls.every((toll, vertex) => toll === tolls[vertex])) return;
    this.#tolls.set(tolls.subarray(0, this.#tolls.length));
    const { first, higher } = this.#links;
    for (let vertex = this.#tolls.length - 1; vertex >= 0; vertex--) {
      this.#takeArcs(vertex);
      this.#takeLowerTriangles(vertex);
      for (let link = first[vertex]; link < first[vertex + 1]; link++) {
        this.#up[link] = this.#upTo[higher[link]];
        this.#down[link] = this.#downFrom[higher[link]];
      }
    }
  }

  /** The vertices that the pass down must visit to reach those in the core among `targets`, in its order. */
  above(targets: Iterable<number>): Int32Array {
    const { first, higher } = this.#links;
    const isNeeded = new Uint8Array(this.#tolls.length);
    const needed: number[] = [];
    for (const target of targets) {
      // The lowest of a vertex's higher neighbours is linked to all the others, so following it finds them too.
      for (let vertex = target; vertex < isNeeded.length && !isNeeded[vertex]; ) {
        isNeeded[vertex] = 1;
        needed.push(vertex);
        if (first[vertex + 1] > first[vertex]) vertex = higher[first[vertex + 1] - 1];
      }
    }
    return Int32Array.from(needed).sort();
  }

  /** Turns the distances at which a source enters the core into its true distances to the `needed` vertices. */
  spread(distance: Float64Array, needed: Int32Array): void {
    this.#passUp(distance);
    this.#passDown(distance, needed);
  }

  #passUp(distance: Float64Array): void {
    const { first, higher } = this.#links;
    const up = this.#up;
    for (let vertex = first.length - 2; vertex > 0; vertex--) {
      const reached = distance[vertex];
      if (reached === Infinity) continue;
      for (let link = first[vertex], end = first[vertex + 1]; link < end; link++) {
        const length = reached + up[link];
        if (length < distance[higher[link]]) distance[higher[link]] = length;
      }
    }
  }

  #passDown(distance: Float64Array, needed: Int32Array): void {
    const { first, higher } = this.#links;
    const down = this.#down;
    for (let i = 0; i < needed.length; i++) {
      const vertex = needed[i];
      let shortest = distance[vertex];
      for (let link = first[vertex], end = first[vertex + 1]; link < end; link++) {
        const length = distance[higher[link]] + down[link];
        if (length < shortest) shortest = length;
      }
      distance[vertex] = shortest;
    }
  }

  #takeArcs(vertex: number): void {
    const { first, higher } = this.#links;
    const forward = this.#forward;
    const backward = this.#backward;
    for (let link = first[vertex]; link < first[vertex + 1]; link++) {
      this.#upTo[higher[link]] = Infinity;
      this.#downFrom[higher[link]] = Infinity;
    }
    for (let arc = forward.first[vertex]; arc < forward.first[vertex + 1]; arc++) {
      this.#upTo[forward.head[arc]] = this.#tolls[vertex] + forward.weight[arc];
    }
    for (let arc = backward.first[vertex]; arc < backward.first[vertex + 1]; arc++) {
      this.#downFrom[backward.head[arc]] = this.#tolls[backward.head[arc]] + backward.weight[arc];
    }
  }

  /** A way through lower vertices has a highest one, which is linked to both ends and is customised already. */
  #takeLowerTriangles(vertex: number): void {
    const { first, higher } = this.#links;
    const fromBelow = this.#fromBelow;
    const up = this.#up;
    const down = this.#down;
    const upTo = this.#upTo;
    const downFrom = this.#downFrom;
    for (let i = fromBelow.first[vertex]; i < fromBelow.first[vertex + 1]; i++) {
      const own = fromBelow.edge[i];
      const descent = down[own];
      const ascent = up[own];
      for (let link = first[fromBelow.head[i]]; link < own; link++) {
        const other = higher[link];
        if (descent + up[link] < upTo[other]) upTo[other] = descent + up[link];
        if (down[link] + ascent < downFrom[other]) downFrom[other] = down[link] + ascent;
      }
    }
  }
}
