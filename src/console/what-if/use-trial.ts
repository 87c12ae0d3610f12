import { useCallback } from "react";
import type { Values } from "../../core/model/values.js";
import { graphql } from "../api/graphql.js";
import { send } from "../api/send.js";
import { DRAWN_SOLUTION } from "../frame/operations.js";
import type { Subject } from "../frame/subject.js";
import { listingOf } from "../model/marks.js";
import { valueInputOf } from "../model/unknown-rows.js";
import type { ShownOutcome } from "../parts/format.js";
import { useNewest } from "../parts/use-newest.js";
import type { Pair } from "../places/use-pair.js";
import type { LocalSolver } from "./local-solver.js";

const EVALUATE = graphql(
  `query Evaluate($key: ID!, $values: [ValueInput!]!) {
    instance(key: $key) { id evaluate(scenarios: [{ values: $values }]) { ...DrawnSolution } }
  }`,
  [DRAWN_SOLUTION],
);

export interface Tried {
  readonly optimum: ShownOutcome;
  readonly listing: unknown;
  /** Absent where the server solved it. */
  readonly milliseconds?: number;
}

/** Solves on the kernel here, or asks the server where there is none. Nothing is recorded either way. */
export function useTrial(
  { instance: { key }, unknowns }: Subject,
  solver: LocalSolver | null,
  values: Values,
  pair: Pair | null,
): ReturnType<typeof useNewest<Tried>> {
  const [from, to] = pair ? [pair.from, pair.to] : [];
  const solve = useCallback((): Promise<Tried> | null => {
    const ends = from === undefined || to === undefined ? null : { from, to };
    if (ends && (ends.from < 0 || ends.to < 0 || !solver)) return null;
    if (solver) return solver.run("solve", { values, ends });
    const inputs = unknowns.map((row) => valueInputOf(row, values[row.index]));
    return send("query", EVALUATE, { key, values: inputs }).then(({ instance }) => {
      const [optimum] = instance?.evaluate ?? [];
      return { optimum, listing: listingOf(optimum) };
    });
  }, [key, unknowns, solver, values, from, to]);
  return useNewest(solve);
}
