/** Storing a new number takes about as long as this many steps. */
export const STEPS_TO_STORE = 32;
/** No elimination or torso makes more arcs than this, which bounds its memory whatever the budget. */
export const MOST_NEW_ARCS = 6e6;

/** A limit on work, in steps of about one multiplication. It reads no clock, so every replica stops at the same point. */
export class StepBudget {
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
