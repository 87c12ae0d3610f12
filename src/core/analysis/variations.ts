import { type Extreme, extremeValues, favourableEndOf } from "../model/extremes.js";
import type { Optimum } from "../model/optimum.js";
import type { Traits } from "../model/problem.js";
import { PENDING, UNAVAILABLE, type Values } from "../model/values.js";
import type { Solvers } from "./solvers.js";

const OPTIMUM_FIELDS = ["status", "objective", "count", "served", "unserved"] as const;

/** Complete values, with their optimum. */
export interface Baseline {
  readonly values: Values;
  readonly optimum: Optimum;
}

export function withValue(values: Values, unknown: number, value: number): Values {
  const varied = values.slice();
  varied[unknown] = value;
  return varied;
}

/**
 * The optima when one unknown of a group is varied alone. Most unknowns do not matter, and one solve can show it:
 * if the optimum stays put with the whole group at its best, or at its worst, no lesser change that way moves it.
 */
export class Variations {
  readonly solvers: Solvers;
  readonly traits: Traits;
  readonly values: Values;
  readonly #optimum: Optimum;
  readonly #group: readonly number[];
  readonly #scratch: Values;
  readonly #staysPut: Partial<Record<Extreme, boolean>> = {};
  readonly #solved = new Map<string, Optimum>();

  constructor(solvers: Solvers, { values, optimum }: Baseline, group: readonly number[]) {
    this.solvers = solvers;
    this.traits = solvers.problem.traits(solvers.instance.data);
    this.values = values;
    this.#optimum = optimum;
    this.#group = group;
    this.#scratch = values.slice();
  }

  optimumAt(unknown: number, value: number): Optimum {
    const now = this.values[unknown];
    if (value === now || this.#cannotMatter(unknown, now, value)) return this.#optimum;
    const key = `${unknown} ${value}`;
    let optimum = this.#solved.get(key);
    if (!optimum) {
      this.#scratch[unknown] = value;
      optimum = this.solvers.solve(this.#scratch);
      this.#scratch[unknown] = now;
      this.#solved.set(key, optimum);
    }
    return optimum;
  }

  #cannotMatter(unknown: number, now: number, value: number): boolean {
    const { favourable } = this.traits;
    if (!favourable || this.#group.length === 1) return false;
    const end = favourableEndOf(this.solvers.instance.unknowns, unknown, favourable);
    const isBetter = value !== UNAVAILABLE && (now === UNAVAILABLE || value < now === (end === "low"));
    const extreme = isBetter ? "best" : "worst";
    this.#staysPut[extreme] ??= this.#staysPutAt(favourable, extreme);
    return this.#staysPut[extreme];
  }

  #staysPutAt(favourable: "low" | "high", extreme: Extreme): boolean {
    const open = this.values.slice();
    for (const unknown of this.#group) open[unknown] = PENDING;
    const optimum = this.solvers.solve(extremeValues(open, this.solvers.instance.unknowns, favourable, extreme));
    return OPTIMUM_FIELDS.every((field) => optimum[field] === this.#optimum[field]);
  }
}
