import { useCallback } from "react";
import { shownKind } from "../../core/model/items.js";
import type { Optimum } from "../../core/model/optimum.js";
import type { Scenario } from "../../core/model/scenario.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { graphql, type ValueInput } from "../api/graphql.js";
import { send } from "../api/send.js";
import { DRAWN_SOLUTION } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";
import type { Model } from "../model/contents.js";
import { listingOf } from "../model/marks.js";
import { measuredOptimum } from "../model/outcome.js";
import { rowOfItem, unknownRowsOf, valueIn } from "../model/unknown-rows.js";
import { type Newest, useNewest } from "../parts/use-newest.js";
import type { Pair } from "../places/use-pair.js";
import type { LocalSolver } from "./local-solver.js";

const EVALUATE = graphql(
  `query Evaluate($key: ID!, $values: [ValueInput!]!) {
    instance(key: $key) { id evaluate(scenarios: [{ values: $values, allowSurprises: true }]) { ...DrawnSolution } }
  }`,
  [DRAWN_SOLUTION],
);

export interface Tried {
  readonly optimum: Optimum;
  readonly listing: unknown;
  readonly method: string;
  /** Absent where the server solved it. */
  readonly milliseconds?: number;
}

/**
 * Solves here, or asks the server for a problem that has no kernel. Nothing is recorded either way. The last outcome
 * stays while values change, but not once the question does.
 */
export function useTrial(
  { instance: { key, revision: newest }, revision, model }: Subject,
  solver: LocalSolver | null,
  scenario: Scenario,
  pair: Pair | null,
): Newest<Tried> {
  const [from, to] = pair ? [pair.from, pair.to] : [];
  const isBehind = revision.id !== newest?.id;
  const solve = useCallback(async () => {
    if (!solver && isBehind) throw new Error("The server tries values on the newest revision only.");
    const ends = from === undefined || to === undefined ? null : { from, to };
    if (ends && (ends.from < 0 || ends.to < 0)) return { model, from, to };
    const tried = await (solver ? solver.run("solve", { scenario, ends }) : onServer(key, model, scenario));
    return { model, from, to, tried };
  }, [key, isBehind, model, solver, scenario, from, to]);
  const { value, ...rest } = useNewest(solve);
  return { ...rest, value: value?.model === model && value.from === from && value.to === to ? value.tried : undefined };
}

async function onServer(key: string, model: Model, scenario: Scenario): Promise<Tried> {
  const surprising = scenario.surprises.flatMap((surprise) => rowOfItem(model, surprise) ?? []);
  const values = [...unknownRowsOf(model), ...surprising].map((row): ValueInput => {
    const value = valueIn(scenario, row);
    const named = { key: row.key, ...(row.index < 0 && { kind: shownKind(row.kind) }) };
    return row.weighted && value !== UNAVAILABLE ? { ...named, value } : { ...named, available: value !== UNAVAILABLE };
  });
  const [solution] = (await send("query", EVALUATE, { key, values })).instance?.evaluate ?? [];
  return { optimum: measuredOptimum(model.problem, solution), listing: listingOf(solution), method: solution.method };
}
