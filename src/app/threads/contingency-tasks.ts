import { deserialize, serialize } from "node:v8";
import { ContingencySearch } from "../../core/analysis/contingencies/contingency-search.js";
import { type FailureKey, failureKeys } from "../../core/analysis/contingencies/failure-keys.js";
import { type SearchState, startSearch } from "../../core/analysis/contingencies/search-state.js";
import type { Optimum } from "../../core/model/optimum.js";
import { denseValues } from "../../core/model/scenario.js";
import { solverFor } from "./packed-revision.js";
import type { Task } from "./solving-tasks.js";
import { SLICE_MILLISECONDS } from "./time-slice.js";

export interface ContingencyRequest {
  readonly size: number;
  readonly among?: readonly string[] | null;
  readonly first: number;
}

export interface FoundFailure {
  readonly failed: readonly FailureKey[];
  readonly optimum: Optimum;
}

/** A slice lasts at least this many times as long as taking the search up again, which grows with the keys. */
const LEAST_WORK = 4;

/** One time slice of a search. Until it is done it gives its state, as bytes that the event loop need not look into. */
export async function searchFailures(
  task: Task & { request: ContingencyRequest; mostSolves: number; paused: Uint8Array | null },
): Promise<Uint8Array | FoundFailure[]> {
  const { scenario, request, mostSolves, paused } = task;
  const solver = await solverFor(task.revision);
  const start = performance.now();
  const values = denseValues(scenario);
  const keys = failureKeys(solver.instance.unknowns, values, request.among);
  const question = { values, keys, size: request.size, first: request.first, mostSolves };
  const state: SearchState = paused ? deserialize(paused) : startSearch(question);
  const search = new ContingencySearch(solver.varying(scenario), question, state);
  const end = performance.now() + Math.max(SLICE_MILLISECONDS, LEAST_WORK * (performance.now() - start));
  while (state.jobs.length > 0) {
    search.step();
    if (state.jobs.length > 0 && performance.now() >= end) return serialize(state);
  }
  return state.worst.map((set) => ({ failed: set.keys.map((key) => keys[key]), optimum: set.optimum }));
}
