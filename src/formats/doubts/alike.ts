import type { Place } from "../../core/model/refusal.js";
import type { ReadingReport } from "../reading-report.js";

const EXAMPLES = 3;

/** Counts findings of one kind, so that they make one warning with three examples, at the place of the first. */
export class Alike {
  count = 0;
  readonly #examples = new Set<string>();
  #first: { place?: Place; key?: string } = {};
  #hasMore = false;

  /** An example that is shown already only counts. */
  add(example: string, place?: Place, key?: string): void {
    if (this.count++ === 0) this.#first = { place, key };
    if (this.#examples.size < EXAMPLES) this.#examples.add(example);
    else this.#hasMore ||= !this.#examples.has(example);
  }

  /** Such as "1 row" or "2 rows". */
  counted(one: string, many = `${one}s`): string {
    return `${this.count} ${this.count === 1 ? one : many}`;
  }

  get examples(): string {
    return [...this.#examples, ...(this.#hasMore ? ["…"] : [])].join(", ");
  }

  /** Does nothing where nothing was found. */
  warn(report: ReadingReport, message: string): void {
    if (this.count > 0) report.warn(message, this.#first);
  }
}
