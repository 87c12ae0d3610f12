import { sameObjective } from "#dist/core/model/optimum.js";

/** A missing route may be given as null or as Infinity. */
export function requireSameObjective(who: string, given: number | null, expected: number | null): void {
  const finite = (objective: number | null): number | null => (objective === Infinity ? null : objective);
  if (!sameObjective(finite(given), finite(expected))) throw disagreement(who, given, expected);
}

export function disagreement(who: string, given: unknown, expected: unknown): Error {
  return new Error(`${who} gives ${JSON.stringify(given)}, where ${JSON.stringify(expected)} is expected`);
}
