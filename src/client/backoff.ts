const FIRST_PAUSE_MILLISECONDS = 100;
export const LONGEST_PAUSE_MILLISECONDS = 5000;

/** Pauses that double with each failure, with jitter so that clients do not return all at once. */
export class Backoff {
  #failures = 0;

  get hasFailed(): boolean {
    return this.#failures > 0;
  }

  /** Counts a failure, and gives the milliseconds to wait after it. */
  nextPause(): number {
    const longest = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** this.#failures++, LONGEST_PAUSE_MILLISECONDS);
    return Math.round(longest * (0.5 + Math.random() / 2));
  }

  reset(): void {
    this.#failures = 0;
  }
}
