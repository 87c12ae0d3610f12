import { type Place, quote } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import type { ReadingReport } from "../reading-report.js";
import { isTelling, TOPICS, type Topic } from "../table/column-names.js";
import { wordsOf } from "../table/header.js";
import { Alike } from "./alike.js";

const MOST_NAMES = 1000;

/** Of a node, only its name and position are read. This warns of other data that could change the answer. */
export class NodeData {
  readonly #topics: readonly Topic[];
  readonly #found = new Map<string, { words: string; cells: Alike }>();

  constructor({ capacities }: GraphNeeds) {
    this.#topics = capacities ? [TOPICS.state, TOPICS.amount] : [TOPICS.state];
  }

  note(name: string, cell: string, place: Place): void {
    if (!this.#found.has(name) && this.#found.size < MOST_NAMES)
      this.#found.set(name, { words: wordsOf(name), cells: new Alike() });
    const found = this.#found.get(name);
    if (found && this.#topics.some((topic) => isTelling(topic, found.words, cell))) found.cells.add(quote(cell), place);
  }

  warn(report: ReadingReport): void {
    for (const [name, { cells }] of this.#found) {
      const held = `holds ${cells.examples} for ${cells.counted("node")}`;
      cells.warn(report, `the nodes' ${quote(name)} is not read, yet ${held}: a node gives only its name and position`);
    }
  }
}
