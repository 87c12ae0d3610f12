import { isUnavailable } from "../store/database/database-errors.js";

/**
 * Runs the pieces of work that share a key one after another, in the order in which they came. Those that wait behind
 * one that finds the database gone fail with it, or each would add its own time-out to the wait of all the rest.
 */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>();

  async take<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const previous = this.#last.get(key);
    const turn = previous?.then(work, (error) => (isUnavailable(error) ? Promise.reject(error) : work())) ?? work();
    this.#last.set(key, turn);
    try {
      return await turn;
    } finally {
      if (this.#last.get(key) === turn) this.#last.delete(key);
    }
  }
}
