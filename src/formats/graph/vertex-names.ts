import type { GraphReading } from "../../core/algorithms/graph/graph.js";
import { asKey } from "../../core/model/key.js";
import { indexOfKey, KeysBuilder } from "../../core/model/keys.js";
import { type Place, quote } from "../../core/model/refusal.js";
import { Alike } from "../doubts/alike.js";
import type { ReadingReport } from "../reading-report.js";

/** The names that nodes have beside their keys, noted while the graph is still being read. */
export class VertexNames {
  /** Null for a name that several have. */
  readonly #bearers = new Map<string, { key: string; place: Place } | null>();

  note(key: string, text: string, place: Place): void {
    const name = asKey(text.trim());
    if (name !== null && name !== key) this.#bearers.set(name, this.#bearers.has(name) ? null : { key, place });
  }

  /** The graph with those that name one vertex alone. */
  onto(reading: GraphReading, report: ReadingReport): GraphReading {
    const { graph } = reading;
    const [names, keys, taken] = [new KeysBuilder(), new KeysBuilder(), new Alike()];
    for (const [name, bearer] of this.#bearers) {
      if (!bearer) continue;
      if ([graph.vertices, graph.rightVertices ?? graph.vertices].some((side) => indexOfKey(side, name) >= 0)) {
        taken.add(quote(name), bearer.place, name);
      } else {
        names.intern(name);
        keys.intern(bearer.key);
      }
    }
    const found = `${taken.counted("node has", "nodes have")} another's id for a name (${taken.examples})`;
    taken.warn(report, `${found}: in a request it is the id that counts`);
    if (names.count === 0) return reading;
    return { ...reading, graph: { ...graph, aliases: { names: names.finish(), keys: keys.finish() } } };
  }
}
