import { type Optimum, type Solution, sameObjective, sameOptimum } from "../../core/model/optimum.js";
import type { Scenario } from "../../core/model/scenario.js";
import type { Solver } from "../../core/solver.js";
import { type PackedRevision, solverFor } from "./packed-revision.js";

/** What the database says of one solved snapshot. */
export interface Claim {
  readonly scenario: Scenario;
  readonly recorded: Optimum;
  /** By piece: under "" the solution's items, and under any other a question with its solution. */
  readonly listings: ReadonlyMap<string, unknown>;
}

/** What is wrong with each claim, if anything, by the whole instance. */
export async function auditClaims(task: {
  revision: PackedRevision;
  claims: readonly Claim[];
}): Promise<(string | null)[]> {
  const solver = await solverFor(task.revision);
  return task.claims.map(({ scenario, recorded, listings }) => {
    const { optimum } = solver.listInFull(scenario);
    if (!sameOptimum(optimum, recorded)) {
      return `records ${JSON.stringify(recorded)}, but the whole instance gives ${JSON.stringify(optimum)}`;
    }
    for (const [piece, stored] of listings) {
      if (!isOptimal(solver, scenario, optimum, piece, stored))
        return "has a stored listing that is no optimal solution";
    }
    return null;
  });
}

/** An altered listing may be of any shape, and so make a problem's code throw. */
function isOptimal(solver: Solver, scenario: Scenario, optimum: Optimum, piece: string, stored: unknown): boolean {
  const reaches = (listing: unknown, { objective }: Optimum): boolean =>
    sameObjective(listing === null ? null : (solver.appraise(scenario, listing) ?? Number.NaN), objective);
  try {
    if (piece === "") return reaches(stored, optimum);
    const { question, ...shown } = stored as Solution & { question: unknown };
    const right = solver.answerInFull(scenario, question) as Solution;
    return sameOptimum(shown.optimum, right.optimum) && reaches(shown.listing, right.optimum);
  } catch {
    return false;
  }
}
