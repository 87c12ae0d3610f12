import { tollsAt } from "../shortest-path/tolls.js";
import type { Values } from "../values.js";
import { CustomisedCore } from "./customised-core.js";
import { HalfSearch } from "./half-search.js";
import type { TableKernel } from "./table-kernel.js";

/** For each target `t`, from `first[t]` up to `first[t + 1]`: the vertices from which routes descend to it, and how far. */
interface Descents {
  readonly first: Int32Array;
  readonly vertex: Int32Array;
  readonly length: Float64Array;
}

/** Finds distances between a table kernel's vertices, by their numbers in the kernel. */
export class TableSearch {
  readonly #core: { readonly unknownAt: Int32Array };
  readonly #tolls: Float64Array;
  readonly #forward: HalfSearch;
  readonly #backward: HalfSearch;
  readonly #customised: CustomisedCore | null;

  constructor(kernel: TableKernel) {
    const { forward, backward, coreSize, links } = kernel;
    this.#core = { unknownAt: forward.unknownAt.subarray(0, coreSize) };
    this.#tolls = new Float64Array(forward.unknownAt.length);
    this.#forward = new HalfSearch(forward, backward, coreSize, this.#tolls);
    this.#backward = new HalfSearch(backward, forward, coreSize, this.#tolls);
    this.#customised = links && new CustomisedCore(kernel, links);
  }

  /** Climbs from both ends, then runs a two-way Dijkstra in the core. New values need no preparation. */
  pair(values: Values, source: number, target: number): number {
    const forward = this.#forward;
    const backward = this.#backward;
    tollsAt(this.#core, values, this.#tolls);
    backward.climb(target);
    for (const vertex of forward.climb(source)) forward.meet(vertex, backward.distance);
    while (forward.frontier.minKey + backward.frontier.minKey < Math.min(forward.shortest, backward.shortest)) {
      if (forward.frontier.size <= backward.frontier.size) forward.advance(backward.distance);
      else backward.advance(forward.distance);
    }
    return Math.min(forward.shortest, backward.shortest);
  }

  /** The trails of the route that `pair` last found, from the target back to the source. */
  trails(): number[] {
    const { meeting } = this.#forward.shortest <= this.#backward.shortest ? this.#forward : this.#backward;
    return this.#backward.trailsFrom(meeting).reverse().concat(this.#forward.trailsFrom(meeting));
  }

  /** Each row climbs from its source, spreads over the core, and joins each target's descents. */
  table(values: Values, sources: Int32Array, targets: Int32Array): Float64Array {
    const forward = this.#forward;
    const customised = this.#customised;
    tollsAt(this.#core, values, this.#tolls);
    customised?.customise(this.#tolls);
    const descents = this.#descentsTo(targets);
    const needed = customised?.above(descents.vertex);
    const table = new Float64Array(sources.length * targets.length);
    for (let row = 0; row < sources.length; row++) {
      forward.climb(sources[row]);
      if (customised && needed) customised.spread(forward.distance, needed);
      else while (forward.frontier.size > 0) forward.advance(this.#backward.distance);
      join(forward.distance, descents, table.subarray(row * targets.length, (row + 1) * targets.length));
    }
    return table;
  }

  #descentsTo(targets: Int32Array): Descents {
    const first = new Int32Array(targets.length + 1);
    const vertices: number[] = [];
    const lengths: number[] = [];
    for (let column = 0; column < targets.length; column++) {
      for (const vertex of this.#backward.climb(targets[column])) {
        vertices.push(vertex);
        lengths.push(this.#tolls[vertex] + this.#backward.distance[vertex]);
      }
      first[column + 1] = vertices.length;
    }
    return { first, vertex: new Int32Array(vertices), length: new Float64Array(lengths) };
  }
}

function join(distance: Float64Array, { first, vertex, length }: Descents, row: Float64Array): void {
  for (let column = 0; column < row.length; column++) {
    let shortest = Infinity;
    for (let i = first[column], end = first[column + 1]; i < end; i++) {
      const whole = distance[vertex[i]] + length[i];
      if (whole < shortest) shortest = whole;
    }
    row[column] = shortest;
  }
}
