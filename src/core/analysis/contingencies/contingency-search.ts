import { noiseAmong, ROUNDING } from "../../algorithms/sum.js";
import { compareSeverities, isWorse, type Severity } from "../../model/measures.js";
import type { Optimum } from "../../model/optimum.js";
import { kindOf } from "../../model/unknowns.js";
import type { Solvers } from "../solvers.js";
import { FailureOutcomes } from "./failure-outcomes.js";
import {
  type Block,
  type BlockJob,
  type Branch,
  type ContingencyQuestion,
  type FailedSet,
  type SearchJob,
  type SearchState,
  startSearch,
  tooManySets,
} from "./search-state.js";

/** Fewer keys than this are quicker to try one by one than as a block. */
const SMALLEST_BLOCK = 4;

/** The worst sets of keys that fail together, worst first. In each, every key matters. */
export function worstFailures(solvers: Solvers, question: ContingencyQuestion): FailedSet[] {
  const state = startSearch(question);
  const search = new ContingencySearch(solvers, question, state);
  while (state.jobs.length > 0) search.step();
  return state.worst;
}

/**
 * Branch and bound. In most problems a failure never helps, so one solve with a whole block of keys failed bounds what
 * each of them can do. That finds the keys which the present solution relies on, without listing it, and rules out
 * the blocks that cannot reach the worst sets so far.
 */
export class ContingencySearch {
  readonly #solvers: Solvers;
  readonly #question: ContingencyQuestion;
  readonly #state: SearchState;
  readonly #outcomes: FailureOutcomes;
  readonly #neverHelps: boolean;
  /** For a forest or a basis, the most elements that one key takes away; else null. */
  readonly #mostLost: number | null;

  constructor(solvers: Solvers, question: ContingencyQuestion, state: SearchState) {
    const { favourable, objective } = solvers.problem.traits(solvers.instance.data);
    this.#solvers = solvers;
    this.#question = question;
    this.#state = state;
    this.#outcomes = new FailureOutcomes(solvers, question, state);
    this.#neverHelps = favourable !== null;
    this.#mostLost =
      objective === "basis" ? question.keys.reduce((most, { members }) => Math.max(most, members.length), 0) : null;
  }

  /** Does the next job, which takes three solves at most. */
  step(): void {
    const job = this.#state.jobs.pop() as SearchJob;
    if (job.step === "rate") this.#rate(job);
    else if (job.step === "clear") this.#clear(job);
    else if (job.step === "complete") this.#complete(job);
    else if (job.step === "extend") this.#extend(job.branch, job.next);
    else if (job.step === "rank") this.#rank();
    else this.#start();
  }

  #start(): void {
    if (this.#solvers.problem.hurtBy === "nothing") return;
    const { keys, size } = this.#question;
    if (!this.#neverHelps) this.#requireRoom(keys.length, this.#solvers.problem.hurtBy ? size - 1 : size);
    this.#state.baseline = this.#outcomes.solve();
    this.#state.jobs.push({ step: "rank" }, { step: "rate", from: 0, to: keys.length });
  }

  /** Finds what each key does alone. */
  #rate(job: BlockJob): void {
    const keys = keysIn(job);
    const { alone } = this.#state;
    const baseline = this.#state.baseline as Optimum;
    if (keys.length === 1) alone[job.from] = this.#outcomes.solve(keys);
    else if (!this.#isBlock(keys) || this.#outcomes.isWorse(this.#outcomes.solve(keys), baseline)) this.#split(job);
    else for (const key of keys) alone[key] = baseline;
  }

  /** The keys that are worst alone go first, since their sets raise the threshold soonest. */
  #rank(): void {
    const { alone, order } = this.#state;
    const optimum = this.#state.baseline as Optimum;
    const outcomes = this.#outcomes;
    const severities = alone.map(outcomes.severityOf);
    order.sort((a, b) => compareSeverities(severities[b], severities[a]) || a - b);
    const all = [...order.keys()];
    if (this.#question.size === 1) {
      for (const key of all) outcomes.offer([key], outcomes.alone(key), optimum);
      return;
    }
    const suspects = all.filter((key) => !this.#neverHelps || outcomes.isWorse(outcomes.alone(key), optimum));
    if (this.#mostLost === null) this.#requireRoom(suspects.length, this.#question.size - 1);
    this.#open({ failed: [], optimum, excluded: new Uint8Array(order.length), suspects, harmless: [] });
  }

  #open(branch: Branch): void {
    const everyKey = { branch, from: 0, to: branch.excluded.length };
    const missing = this.#question.size - branch.failed.length;
    if (branch.optimum.status === "INFEASIBLE" && (this.#neverHelps || missing === 1)) return;
    if (this.#losesTooFew(branch.optimum, missing)) return;
    if (missing === 1) {
      if (this.#solvers.problem.hurtBy === "chosen") this.#excludeUnchosen(branch);
      this.#state.jobs.push({ step: "complete", ...everyKey });
    } else {
      this.#state.jobs.push({ step: "extend", branch, next: 0 }, { step: "clear", ...everyKey });
    }
  }

  /** Sorts keys into suspects and harmless ones. A set with no suspect is no worse than all the harmless together. */
  #clear(job: BlockJob & { branch: Branch }): void {
    const { failed, optimum, excluded, suspects, harmless } = job.branch;
    const isSuspect = new Set(suspects);
    const keys = keysIn(job).filter((key) => !excluded[key] && !isSuspect.has(key));
    if (keys.length === 0) return;
    if (!this.#outcomes.isWorse(this.#outcomes.solve(failed, harmless, keys), optimum)) {
      for (const key of keys) harmless.push(key);
    } else if (keys.length === 1) suspects.push(keys[0]);
    else this.#split(job);
  }

  /** Takes up the sets that hold the next suspect, and none of those before it. */
  #extend(branch: Branch, next: number): void {
    const key = branch.suspects[next];
    if (key === undefined) return;
    this.#state.jobs.push({ step: "extend", branch, next: next + 1 });
    branch.excluded[key] = 1;
    const failed = [...branch.failed, key];
    const missing = this.#question.size - failed.length;
    if (this.#losesTooFew(this.#outcomes.alone(key), this.#question.size - 1)) return;
    const optimum = failed.length === 1 ? this.#outcomes.alone(key) : this.#outcomes.solve(failed);
    const suspects = missing > 1 ? branch.suspects.slice(next + 1) : [];
    this.#open({ failed, optimum, excluded: branch.excluded.slice(), suspects, harmless: [] });
  }

  /** Tries each key of a block as the last of a set. */
  #complete(job: BlockJob & { branch: Branch }): void {
    const { failed, optimum, excluded } = job.branch;
    const keys = keysIn(job).filter((key) => !excluded[key]);
    if (keys.length === 0) return;
    if (keys.length === 1) this.#outcomes.offer([...failed, keys[0]], this.#outcomes.solve(failed, keys), optimum);
    else if (!this.#isBlock(keys) || this.#holdsHope(job, keys)) this.#split(job);
  }

  #holdsHope(job: Block & { branch: Branch }, keys: readonly number[]): boolean {
    const outcomes = this.#outcomes;
    const { failed, optimum } = job.branch;
    const isBounded = this.#mostLost !== null && !outcomes.overlap(failed, keysIn(job));
    const withBlock = outcomes.solve(failed, isBounded ? keysIn(job) : keys);
    if (!outcomes.isWorse(withBlock, optimum)) return false;
    const { threshold } = outcomes;
    if (!threshold) return true;
    return isWorse(isBounded ? this.#basisBound(job, withBlock, keys[0]) : outcomes.severityOf(withBlock), threshold);
  }

  /**
   * A matroid's losses are supermodular: keys apart from a block cost no more beside one of its keys than beside all.
   * So no set is worse than that cost added to the outcome of the block's worst key alone.
   */
  #basisBound(block: Block, withBlock: Optimum, worstKey: number): Severity {
    const outcomes = this.#outcomes;
    const name = `${block.from} ${block.to}`;
    const ofBlock = this.#state.ofBlocks.get(name) ?? outcomes.solve(keysIn(block));
    this.#state.ofBlocks.set(name, ofBlock);
    const [both, without, single] = [withBlock, ofBlock, outcomes.alone(worstKey)].map(outcomes.severityOf);
    const noise = noiseAmong([both[2], without[2], single[2]], 4 * ROUNDING);
    return [0, both[1] - without[1] + single[1], both[2] - without[2] + single[2] + noise];
  }

  /** Each element that a basis loses lowers its rank by one at most. */
  #losesTooFew(optimum: Optimum, furtherKeys: number): boolean {
    const { threshold } = this.#outcomes;
    if (this.#mostLost === null || !threshold) return false;
    return this.#outcomes.severityOf(optimum)[1] + furtherKeys * this.#mostLost < threshold[1];
  }

  #excludeUnchosen({ failed, excluded }: Branch): void {
    const { problem, instance } = this.#solvers;
    const { listing } = this.#outcomes.list(failed);
    if (listing === null) return;
    const { kind, items } = problem.chosen(listing);
    const isChosen = (unknown: number): boolean =>
      kindOf(instance.unknowns, unknown) === kind && items.includes(instance.unknowns.item[unknown]);
    for (const key of excluded.keys()) if (!this.#outcomes.membersOf(key).some(isChosen)) excluded[key] = 1;
  }

  #isBlock(keys: readonly number[]): boolean {
    return this.#neverHelps && keys.length >= SMALLEST_BLOCK;
  }

  #split(job: BlockJob): void {
    const middle = (job.from + job.to) >> 1;
    this.#state.jobs.push({ ...job, from: middle }, { ...job, to: middle });
  }

  /** Refuses at once where it takes a solve for each of too many sets. */
  #requireRoom(keyCount: number, size: number): void {
    let sets = 1;
    for (let taken = 0; taken < size; taken++) sets *= (keyCount - taken) / (taken + 1);
    if (sets > this.#question.mostSolves) throw tooManySets(this.#question);
  }
}

function keysIn({ from, to }: Block): number[] {
  const keys: number[] = [];
  for (let key = from; key < to; key++) keys.push(key);
  return keys;
}
