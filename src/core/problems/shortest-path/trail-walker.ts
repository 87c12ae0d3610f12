import type { Route } from "./route.js";
import { RouteWriter } from "./route-writer.js";
import { EMPTY_TRAIL, type Trails } from "./trails.js";

/** Spells trails out as a route. */
export class TrailWalker {
  readonly #trails: Trails;
  readonly #writer: RouteWriter;

  constructor(trails: Trails) {
    this.#trails = trails;
    this.#writer = new RouteWriter(trails.vertexCount);
  }

  /** Follows the trails on `stack`, the last one first, and leaves it empty. */
  walk(start: number, stack: number[]): Route {
    const { first, second } = this.#trails;
    const writer = this.#writer;
    writer.start(start);
    while (stack.length > 0) {
      let trail = stack.pop() as number;
      if (trail === EMPTY_TRAIL) continue;
      for (; first[trail] >= 0; trail = first[trail]) stack.push(second[trail]);
      writer.step(~first[trail], second[trail]);
    }
    return writer.finish();
  }
}
