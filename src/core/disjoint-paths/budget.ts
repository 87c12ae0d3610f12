/** Storing a number counts as this many steps, so that a budget bounds memory too. */
export const STEPS_TO_STORE = 32;

/** A limit on work, in steps of about one multiplication. It reads no clock, so every replica stops at the same point. */
export class Budget {
  #left: number;

  constructor(steps: number) {
    this.#left = steps;
  }

  /** False once more has been asked for than there was. */
  spend(steps: number): boolean {
    this.#left -= steps;
    return this.#left >= 0;
  }
}
