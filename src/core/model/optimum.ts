export const SOLUTION_STATUSES = ["OPTIMAL", "INFEASIBLE", "UNBOUNDED"] as const;
export type SolutionStatus = (typeof SOLUTION_STATUSES)[number];

/** The ways in which an optimum is found. All are exact. */
export const METHODS = ["KERNEL", "FULL", "HIERARCHY"] as const;
export type Method = (typeof METHODS)[number];

/** What is known of a solution without listing its items. */
export interface Optimum {
  readonly status: SolutionStatus;
  /** Null unless OPTIMAL, and where the problem has no single objective. */
  readonly objective: number | null;
  /** A forest's components, a basis's rank or an assignment's pairs; else 0. */
  readonly count: number;
  /** The demand that a transport meets, and the rest of it. No other problem has these. */
  readonly served?: number;
  readonly unserved?: number;
}

export interface Solution<Listing = unknown> {
  readonly optimum: Optimum;
  /** Null unless OPTIMAL. */
  readonly listing: Listing | null;
}

export interface Solved {
  readonly optimum: Optimum;
  readonly method: Method;
}

export const INFEASIBLE: Optimum = { status: "INFEASIBLE", objective: null, count: 0 };
export const UNBOUNDED: Optimum = { status: "UNBOUNDED", objective: null, count: 0 };

export function optimal(objective: number, count = 0): Optimum {
  return { status: "OPTIMAL", objective: objective + 0, count }; // adding 0 turns -0 into 0
}

/** Whether two objectives are the same, to the relative 1e-9 that is promised. */
export function sameObjective(a: number | null, b: number | null): boolean {
  if (a === null || b === null) return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

export function sameOptimum(a: Optimum, b: Optimum): boolean {
  if (a.status !== b.status || a.count !== b.count) return false;
  return sameObjective(a.objective, b.objective) && sameObjective(a.served ?? null, b.served ?? null);
}
