import { isWorse, type Severity, severityReader } from "../../model/measures.js";
import type { Optimum, Solution } from "../../model/optimum.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { Solvers } from "../solvers.js";
import { type ContingencyQuestion, type SearchState, tooManySets } from "./search-state.js";

/** Solves with some keys failed, counts the solves, and keeps the worst sets. Keys are positions in the state's `order`. */
export class FailureOutcomes {
  readonly severityOf: (optimum: Optimum) => Severity;
  readonly #solvers: Solvers;
  readonly #question: ContingencyQuestion;
  readonly #state: SearchState;
  readonly #scratch: Values;

  constructor(solvers: Solvers, question: ContingencyQuestion, state: SearchState) {
    const { problem, instance } = solvers;
    this.severityOf = severityReader(problem.presentation.measures, problem.traits(instance.data).goal);
    this.#solvers = solvers;
    this.#question = question;
    this.#state = state;
    this.#scratch = question.values.slice();
  }

  membersOf(key: number): readonly number[] {
    return this.#question.keys[this.#state.order[key]].members;
  }

  overlap(few: readonly number[], many: readonly number[]): boolean {
    const lost = new Set(few.flatMap((key) => this.membersOf(key)));
    return many.some((key) => this.membersOf(key).some((member) => lost.has(member)));
  }

  alone(key: number): Optimum {
    return this.#state.alone[this.#state.order[key]];
  }

  solve(...failed: (readonly number[])[]): Optimum {
    return this.#solvers.solve(this.#valuesWithout(failed));
  }

  list(failed: readonly number[]): Solution {
    return this.#solvers.list(this.#valuesWithout([failed]));
  }

  isWorse(one: Optimum, other: Optimum): boolean {
    return isWorse(this.severityOf(one), this.severityOf(other));
  }

  /** What a set has to be worse than, to be listed; null while there is room. */
  get threshold(): Severity | null {
    const last = this.#state.worst[this.#question.first - 1];
    return last ? this.severityOf(last.optimum) : null;
  }

  /** Keeps the set if it is among the worst and each of its keys matters. `before` is the outcome without its last key. */
  offer(failed: readonly number[], optimum: Optimum, before: Optimum): void {
    const { threshold } = this;
    if (!this.isWorse(optimum, before) || (threshold && !isWorse(this.severityOf(optimum), threshold))) return;
    for (let spared = 0; spared < failed.length - 1; spared++) {
      const others = failed.toSpliced(spared, 1);
      if (!this.isWorse(optimum, others.length === 1 ? this.alone(others[0]) : this.solve(others))) return;
    }
    const { worst, order } = this.#state;
    const place = worst.findLastIndex((set) => !this.isWorse(optimum, set.optimum)) + 1;
    worst.splice(place, 0, { keys: failed.map((key) => order[key]).sort((a, b) => a - b), optimum });
    worst.splice(this.#question.first);
  }

  #valuesWithout(failed: readonly (readonly number[])[]): Values {
    if (++this.#state.solves > this.#question.mostSolves) throw tooManySets(this.#question);
    const values = this.#scratch;
    values.set(this.#question.values);
    for (const keys of failed)
      for (const key of keys) for (const member of this.membersOf(key)) values[member] = UNAVAILABLE;
    return values;
  }
}
