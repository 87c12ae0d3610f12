import { isReal } from "../../model/extremes.js";
import type { FileInput } from "../../model/input.js";
import { INFEASIBLE, optimal, UNBOUNDED } from "../../model/optimum.js";
import type { Typed } from "../../model/presentation.js";
import type { Problem } from "../../model/problem.js";
import { Refusal } from "../../model/refusal.js";
import type { LinearModel } from "../../model/sources.js";
import { kindOf } from "../../model/unknowns.js";
import { costOfPoint, isFeasible } from "./certificates.js";
import { type LinearProgramData, type LinearProgramListing, type Program, revealedProgram } from "./program.js";
import { type LinearSolution, programPresentation } from "./program-presentation.js";
import { loadHighs } from "./run-highs.js";
import { solveProgram } from "./solve-program.js";

export interface LinearProgramInput {
  readonly file: FileInput;
}

export type { LinearProgramData, LinearProgramListing };

/** A constraint's weight is its right-hand side, and a variable's its coefficient in the objective. */
export const linearProgram: Problem<LinearProgramInput, LinearProgramData, never, LinearProgramListing> &
  Typed<{ linearProgram: LinearProgramInput }, LinearSolution> = {
  name: "linear-program",
  field: "linearProgram",
  presentation: programPresentation,

  define: async ({ file }, sources) => ({ data: await sources.linearModel(file) }),

  items: ({ constraints, rightSide, variables, cost }) => [
    { kind: "CONSTRAINT", keys: constraints, weight: rightSide, unknown: {} },
    { kind: "VARIABLE", keys: variables, weight: cost, unknown: { alwaysAvailable: true } },
  ],
  size: ({ constraints }) => ({ vertices: null, items: constraints.count }),
  traits: ({ maximize }) => ({ goal: maximize ? "MAXIMIZE" : "MINIMIZE", favourable: null, objective: "other" }),

  reduction: {
    notApplicable:
      "No small kernel exists for a linear program: with k unknown constraints, the answers can spell out any list " +
      "of 2^(k/2) yes-or-no facts about the others, so nothing shorter could give them all, and unknown costs are " +
      "no easier (Fafianie, Kratsch and Quyen, Theorem 6). Each reveal is solved in full.",
  },

  // A constraint that fails only allows more.
  hurtBy: "nothing",
  load: loadHighs,

  fullSolver: (instance) => (values) => {
    const program = revealedProgram(instance, values);
    const outcome = solveProgram(program);
    if (typeof outcome === "string") return { optimum: { INFEASIBLE, UNBOUNDED }[outcome], listing: null };
    const objective = objectiveOf(instance.data, program, outcome);
    // Any larger, and it would be read as one that owes its size to a value without limit.
    if (isReal(objective)) return { optimum: optimal(objective), listing: { values: outcome } };
    throw new Refusal("LIMIT_EXCEEDED", `the optimum of ${objective} is too large to report: choose larger units`);
  },

  appraise(instance, values, listing, strictly) {
    const { unknowns } = instance;
    const program = revealedProgram(instance, values);
    const strictRows = strictly ? [...unknowns.item].filter((_, at) => kindOf(unknowns, at) === "CONSTRAINT") : [];
    return isFeasible(program, listing.values, strictRows) ? objectiveOf(instance.data, program, listing.values) : null;
  },

  chosen: ({ values }) => ({ kind: "VARIABLE", items: Int32Array.from(values.keys()).filter((j) => values[j] !== 0) }),
  listingOf({ variables }, items, earlier) {
    if (!earlier) return null;
    const values = new Float64Array(variables.count);
    for (const [at, value] of earlier.values.filter((own) => own !== 0).entries()) values[items[at]] = value;
    return { values };
  },
};

function objectiveOf({ maximize, constant }: LinearModel, program: Program, point: Float64Array): number {
  const sign = maximize ? -1 : 1;
  const total = costOfPoint(program, point);
  total.add(sign * constant);
  return sign * total.value + 0; // turns -0 into 0
}
