import { grown } from "../../core/algorithms/grown.js";
import { indexOfKey, KeysBuilder, keyAt } from "../../core/model/keys.js";
import type { GraphReading } from "../../core/model/sources.js";

export const X_NAMES = ["x", "x_coord", "longitude", "lon", "lng"];
export const Y_NAMES = ["y", "y_coord", "latitude", "lat"];

/** Vertices' positions by key, noted while the graph is still being read. The first for each key holds. */
export class Positions {
  readonly #keys = new KeysBuilder();
  #position = new Float64Array(16);

  get count(): number {
    return this.#keys.count;
  }

  note(key: string, x: number, y: number): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return;
    const known = this.#keys.count;
    if (this.#keys.intern(key.normalize("NFC")) < known) return;
    this.#position = grown(this.#position, 2 * known + 2);
    this.#position[2 * known] = x;
    this.#position[2 * known + 1] = y;
  }

  /** The graph with these positions, over any that it had. */
  onto(reading: GraphReading): GraphReading {
    if (this.count === 0) return reading;
    const { graph } = reading;
    const position = graph.position?.slice() ?? new Float64Array(2 * graph.vertices.count).fill(Number.NaN);
    for (let noted = 0; noted < this.count; noted++) {
      const vertex = indexOfKey(graph.vertices, keyAt(this.#keys, noted));
      if (vertex < 0) continue;
      position[2 * vertex] = this.#position[2 * noted];
      position[2 * vertex + 1] = this.#position[2 * noted + 1];
    }
    return { ...reading, graph: { ...graph, position } };
  }
}
