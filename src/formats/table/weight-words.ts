import type { WordWeightInput } from "../../core/model/input.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";

const MOST_LISTED = 8;

/** The weights that words such as "yes" and "maybe" stand for, whatever their case. */
export class WeightWords {
  readonly #weights = new Map<string, number>();

  constructor(given: readonly WordWeightInput[], place: Place) {
    for (const { word, weight } of given) {
      if (folded(word) === "") throw badInput("`weights` has an empty word", { place });
      if (this.#weights.has(folded(word))) throw badInput(`\`weights\` has the word ${quote(word)} twice`, { place });
      this.#weights.set(folded(word), weight);
    }
  }

  get isEmpty(): boolean {
    return this.#weights.size === 0;
  }

  weightOf(cell: string): number | undefined {
    return this.isEmpty ? undefined : this.#weights.get(folded(cell));
  }

  /** What a refusal adds, given the column's cells that are no numbers. */
  advice(cells: Iterable<string>): string {
    const unweighed = new Map<string, string>();
    for (const cell of cells) {
      if (this.weightOf(cell) === undefined && !unweighed.has(folded(cell))) unweighed.set(folded(cell), cell);
      if (unweighed.size > MOST_LISTED) break;
    }
    const words = [...unweighed.values()].map((word, at) => (at < MOST_LISTED ? quote(word) : "…"));
    return `if its words stand for weights, give \`weights\` a number for ${words.join(", ")}`;
  }
}

function folded(word: string): string {
  return word.trim().normalize("NFC").toLowerCase();
}
