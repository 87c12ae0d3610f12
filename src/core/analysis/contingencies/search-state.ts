import type { Optimum } from "../../model/optimum.js";
import { badInput, Refusal } from "../../model/refusal.js";
import type { Values } from "../../model/values.js";
import type { FailureKey } from "./failure-keys.js";

const LARGEST_SIZE = 3;
export const MOST_CONTINGENCIES = 1000;

export interface ContingencyQuestion {
  /** Complete. */
  readonly values: Values;
  readonly keys: readonly FailureKey[];
  readonly size: number;
  readonly first: number;
  readonly mostSolves: number;
}

/** Keys that fail together, by their positions in the question, ascending. */
export interface FailedSet {
  readonly keys: readonly number[];
  readonly optimum: Optimum;
}

/** Some keys that have failed, and what may join them. A key is named by its position in the search's `order`. */
export interface Branch {
  readonly failed: readonly number[];
  readonly optimum: Optimum;
  /** 1 for a key that has failed, or whose sets an earlier branch has covered. */
  readonly excluded: Uint8Array;
  /** Unless one of these fails too, the outcome gets no worse. */
  readonly suspects: number[];
  /** Keys that can all fail at no loss. */
  readonly harmless: number[];
}

/** Keys from `from` up to `to`. */
export interface Block {
  readonly from: number;
  readonly to: number;
}

export type BlockJob = Block &
  ({ readonly step: "rate" } | { readonly step: "clear" | "complete"; readonly branch: Branch });

export type SearchJob =
  | BlockJob
  | { readonly step: "start" | "rank" }
  | { readonly step: "extend"; readonly branch: Branch; readonly next: number };

/** All of a search as plain data, so that it can pause after any step and go on in another thread. */
export interface SearchState {
  /** The last one is next. */
  readonly jobs: SearchJob[];
  /** The question's keys. Once they are rated, the one that is worst alone comes first. */
  order: number[];
  /** With nothing failed, and with each of the question's keys alone. */
  baseline: Optimum | null;
  readonly alone: Optimum[];
  readonly ofBlocks: Map<string, Optimum>;
  /** The worst so far, worst first. */
  readonly worst: FailedSet[];
  solves: number;
}

export function startSearch({ keys, size, first }: ContingencyQuestion): SearchState {
  if (!(Number.isInteger(size) && size >= 1 && size <= LARGEST_SIZE)) {
    throw badInput(`\`size\` is from 1 to ${LARGEST_SIZE}, not ${size}`);
  }
  if (!(Number.isInteger(first) && first >= 0)) throw badInput(`\`first\` is a whole number from 0, not ${first}`);
  if (first > MOST_CONTINGENCIES) {
    throw new Refusal("LIMIT_EXCEEDED", `\`first\` is ${first}, and at most ${MOST_CONTINGENCIES} sets are listed`);
  }
  const jobs: SearchJob[] = first > 0 && keys.length >= size ? [{ step: "start" }] : [];
  return { jobs, order: [...keys.keys()], baseline: null, alone: [], ofBlocks: new Map(), worst: [], solves: 0 };
}

export function tooManySets({ keys, size, mostSolves }: ContingencyQuestion): Refusal {
  const sets = `the failures of ${size} among ${keys.length} keys`;
  return new Refusal(
    "LIMIT_EXCEEDED",
    `ranking ${sets} takes more than the ${mostSolves} solves that are allowed: name fewer in \`among\`, or lower \`size\``,
  );
}
