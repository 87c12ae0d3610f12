import { type Optimum, type Solution, sameObjective, sameOptimum } from "../../core/model/optimum.js";
import type { Values } from "../../core/model/values.js";
import { type Materials, type Workbench, workbenchFor } from "./workbench.js";

/** What the database says of one solved snapshot. */
export interface Claim {
  readonly values: Values;
  readonly recorded: Optimum;
  /** By piece: under "" the solution's items, and under any other a question with its solution. */
  readonly listings: ReadonlyMap<string, unknown>;
}

/** What is wrong with each claim, if anything, by the whole instance. */
export async function auditClaims(task: {
  materials: Materials;
  claims: readonly Claim[];
}): Promise<(string | null)[]> {
  const workbench = await workbenchFor(task.materials).ready();
  return task.claims.map(({ values, recorded, listings }) => {
    const { optimum } = workbench.listInFull(values);
    if (!sameOptimum(optimum, recorded)) {
      return `records ${JSON.stringify(recorded)}, but the whole instance gives ${JSON.stringify(optimum)}`;
    }
    for (const [piece, stored] of listings) {
      if (!isOptimal(workbench, values, optimum, piece, stored))
        return "has a stored listing that is no optimal solution";
    }
    return null;
  });
}

/** An altered listing may be of any shape, and so make a problem's code throw. */
function isOptimal(workbench: Workbench, values: Values, optimum: Optimum, piece: string, stored: unknown): boolean {
  const reaches = (listing: unknown, { objective }: Optimum): boolean =>
    sameObjective(
      listing === null ? null : (workbench.problem.appraise(workbench.instance, values, listing) ?? NaN),
      objective,
    );
  try {
    if (piece === "") return reaches(stored, optimum);
    const { question, ...shown } = stored as Solution & { question: unknown };
    const right = workbench.answer(values, question) as Solution;
    return sameOptimum(shown.optimum, right.optimum) && reaches(shown.listing, right.optimum);
  } catch {
    return false;
  }
}
