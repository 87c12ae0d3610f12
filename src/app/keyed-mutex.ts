import { isUnavailable } from "../store/database/database-errors.js";

/**
 * Runs the pieces of work that share a key one after another, in the order in which they came. Those that wait behind
 * one that finds the database gone fail with it, or each would add its own time-out to the wait of all the rest.
 */
export class KeyedMutex {
  readonly #last = new Map<string, Promise<unknown>>();

  /** All keys are queued for at once, so no two pieces of work can wait for each other. */
  async run<Result>(keys: readonly string[], work: () => Promise<Result>): Promise<Result> {
    const earlier = keys.flatMap((key) => this.#last.get(key) ?? []);
    const own = earlier.length === 0 ? work() : Promise.all(earlier.map(outagesOnly)).then(work);
    for (const key of keys) this.#last.set(key, own);
    try {
      return await own;
    } finally {
      for (const key of keys) if (this.#last.get(key) === own) this.#last.delete(key);
    }
  }
}

function outagesOnly(work: Promise<unknown>): Promise<unknown> {
  return work.catch((error) => (isUnavailable(error) ? Promise.reject(error) : undefined));
}
