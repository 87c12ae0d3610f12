import type { Instance } from "../../model/problem.js";
import type { LinearModel } from "../../model/sources.js";
import { fillIn } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";

export type LinearProgramData = LinearModel;

export interface LinearProgramListing {
  /** For every variable. */
  readonly values: Float64Array;
}

/** Minimise `cost · x` with `lower ≤ x ≤ upper` and `rowLower ≤ A x ≤ rowUpper`; A is stored as in `LinearModel`. */
export interface Program extends Pick<LinearModel, "cost" | "lower" | "upper" | "first" | "row" | "coefficient"> {
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
}

/** An optimal point, or why there is none. */
export type ProgramOutcome = Float64Array | "INFEASIBLE" | "UNBOUNDED";

/** The model under these values. An unavailable constraint stays, with no limits. */
export function revealedProgram({ data, unknowns }: Instance<LinearModel>, values: Values): Program {
  const { maximize, lower, upper, below, above, first, row, coefficient } = data;
  const rightSide = fillIn(data.rightSide.slice(), unknowns, "CONSTRAINT", values);
  return {
    cost: fillIn(data.cost.slice(), unknowns, "VARIABLE", values).map((cost) => (maximize ? -cost : cost)),
    lower,
    upper,
    rowLower: rightSide.map((side, i) => (side === UNAVAILABLE ? -Infinity : side - below[i])),
    rowUpper: rightSide.map((side, i) => (side === UNAVAILABLE ? Infinity : side + above[i])),
    first,
    row,
    coefficient,
  };
}

/** Lets each row be broken either way, and minimises by how much. It always has an optimum, of 0 if `program` is feasible. */
export function leastViolation(program: Program): Program {
  const { cost, lower, upper, first, row, coefficient } = program;
  const slacks = 2 * program.rowLower.length;
  const extended = (known: ArrayLike<number>, further: (slack: number) => number): Float64Array =>
    new Float64Array(known.length + slacks).map((_, at) =>
      at < known.length ? known[at] : further(at - known.length),
    );
  return {
    ...program,
    cost: extended(new Float64Array(cost.length), () => 1),
    lower: extended(lower, () => 0),
    upper: extended(upper, () => Infinity),
    first: Int32Array.from(extended(first, (slack) => row.length + slack + 1)),
    row: Int32Array.from(extended(row, (slack) => slack >> 1)),
    coefficient: extended(coefficient, (slack) => (slack % 2 === 0 ? 1 : -1)),
  };
}

/** The directions in which a feasible point can move for ever, with each step cut to a length of at most 1. */
export function endlessDirections(program: Program): Program {
  const still = (limits: Float64Array, open: number): Float64Array =>
    limits.map((limit) => (Number.isFinite(limit) ? 0 : open));
  return {
    ...program,
    lower: still(program.lower, -1),
    upper: still(program.upper, 1),
    rowLower: still(program.rowLower, -Infinity),
    rowUpper: still(program.rowUpper, Infinity),
  };
}
