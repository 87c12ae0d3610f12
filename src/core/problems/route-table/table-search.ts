import type { Values } from "../../model/values.js";
import { tollsAt } from "../shortest-path/tolls.js";
import { CustomisedCore, LANES } from "./customised-core.js";
import { Descents } from "./descents.js";
import { HalfSearch } from "./half-search.js";
import type { CoreKernel } from "./table-kernel.js";

/** Routes reach a table's targets from the core, or without ever climbing as high. */
interface Approaches {
  readonly fromCore: Descents;
  readonly fromSlopes: Descents;
}

/** Finds distances between a table kernel's vertices, by their numbers in the kernel. */
export class TableSearch {
  readonly #core: { readonly unknownAt: Int32Array };
  readonly #coreSize: number;
  readonly #tolls: Float64Array;
  readonly #forward: HalfSearch;
  readonly #backward: HalfSearch;
  readonly #customised: CustomisedCore | null;

  constructor(kernel: CoreKernel) {
    const { forward, backward, coreSize } = kernel;
    this.#core = { unknownAt: forward.unknownAt.subarray(0, coreSize) };
    this.#coreSize = coreSize;
    this.#tolls = new Float64Array(forward.unknownAt.length);
    this.#forward = new HalfSearch(forward, backward, coreSize, this.#tolls);
    this.#backward = new HalfSearch(backward, forward, coreSize, this.#tolls);
    this.#customised = CustomisedCore.of(kernel);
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

  /** Each row climbs from its source, crosses the core, and joins each target's descents. */
  table(values: Values, sources: Int32Array, targets: Int32Array): Float64Array {
    tollsAt(this.#core, values, this.#tolls);
    const approaches = this.#approachesTo(targets);
    const table = new Float64Array(sources.length * targets.length).fill(Infinity);
    const rows = Array.from(sources, (_, row) => table.subarray(row * targets.length, (row + 1) * targets.length));
    if (this.#customised) this.#spreadRows(this.#customised, sources, approaches, rows);
    else this.#searchRows(sources, approaches, rows);
    return table;
  }

  #spreadRows(core: CustomisedCore, sources: Int32Array, approaches: Approaches, rows: Float64Array[]): void {
    const forward = this.#forward;
    core.customise(this.#tolls);
    const aboveExits = core.above(approaches.fromCore.vertices);
    for (let start = 0; start < sources.length; start += LANES) {
      const batch = rows.slice(start, start + LANES);
      const entries: number[] = [];
      core.distances.fill(Infinity);
      for (const [lane, row] of batch.entries()) {
        for (const vertex of forward.climb(sources[start + lane])) {
          if (vertex >= this.#coreSize) continue;
          core.distances[LANES * vertex + lane] = forward.distance[vertex];
          entries.push(vertex);
        }
        approaches.fromSlopes.join(row, forward.distance);
      }
      core.spread(core.above(entries), aboveExits);
      for (const [lane, row] of batch.entries()) approaches.fromCore.join(row, core.distances, LANES, lane);
    }
  }

  #searchRows(sources: Int32Array, { fromCore, fromSlopes }: Approaches, rows: Float64Array[]): void {
    const forward = this.#forward;
    for (const [at, row] of rows.entries()) {
      forward.climb(sources[at]);
      while (forward.frontier.size > 0) forward.advance(this.#backward.distance);
      fromSlopes.join(row, forward.distance);
      fromCore.join(row, forward.distance);
    }
  }

  #approachesTo(targets: Int32Array): Approaches {
    const [fromCore, fromSlopes] = [new Descents(), new Descents()];
    for (const target of targets) {
      for (const vertex of this.#backward.climb(target)) {
        const descents = vertex < this.#coreSize ? fromCore : fromSlopes;
        descents.add(vertex, this.#tolls[vertex] + this.#backward.distance[vertex]);
      }
      fromCore.endColumn();
      fromSlopes.endColumn();
    }
    return { fromCore, fromSlopes };
  }
}
