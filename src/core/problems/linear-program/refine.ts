import { DecimalSum } from "../../algorithms/decimal-sum.js";
import { powerOfTwo } from "./balance.js";
import { costOfPoint, doubtOfCost, isFeasible, rowsAt, type Terms, TIE } from "./certificates.js";
import type { Program, ProgramOutcome } from "./program.js";
import type { ClaimedOptimum } from "./run-highs.js";

/** A limit this many times further off than the largest doubt has no say in a correction. */
const FAR = 2 ** 20;

/**
 * A point that holds to 1e-9 of large terms can be wholly wrong in small ones. Where it misses a limit or its proof
 * by more than rounding, the program is solved again around it, magnified (iterative refinement, after Gleixner,
 * Steffy and Wolter). Null where the point is in doubt and no better one can be confirmed.
 */
export function refine(
  program: Program,
  { point, prices }: ClaimedOptimum,
  solve: (correction: Program) => ProgramOutcome | null,
): ProgramOutcome | null {
  const { cost, lower, upper, rowLower, rowUpper } = program;
  const rows = rowsAt(program, point);
  const misses = rows.map((terms, i) => terms.missOf(rowLower[i], rowUpper[i]));
  const { gap, noise } = doubtOfCost(program, point, prices);
  if (gap === 0 && misses.every((miss, i) => miss <= rows[i].harmless)) return point;

  const dearest = cost.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const doubt = misses.reduce((most, miss) => Math.max(most, miss), gap / (dearest || 1));
  const unit = powerOfTwo(Math.log2(doubt));
  const step = solve(around(program, point, rows, unit));
  if (!(step instanceof Float64Array)) {
    // Limits that are meant to meet, such as a third that is written in twelve digits, miss each other by this much.
    if (misses.every((miss, i) => miss <= rows[i].excusable)) return point;
    return step === "INFEASIBLE" ? step : null;
  }
  const [before, change] = [costOfPoint(program, point), Math.abs(costOfPoint(program, step).value * unit)];
  if (change <= Math.max(TIE * before.size, before.value === 0 ? noise : 0)) return point;
  const moved = point.map((value, j) => new DecimalSum().add(value).add(step[j] * unit).value);
  const refined = moved.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]) + 0);
  return isFeasible(program, refined) ? refined : null;
}

/** The program in steps of `unit` from the point, without the limits that are far off. Numbers count as written. */
function around(program: Program, point: Float64Array, rows: readonly Terms[], unit: number): Program {
  const { first, row, coefficient } = program;
  const sums = rows.map(() => new DecimalSum());
  for (let j = 0; j < point.length; j++) {
    for (let at = first[j]; point[j] !== 0 && at < first[j + 1]; at++) sums[row[at]].add(coefficient[at], point[j]);
  }
  const distance = (limit: number, reached: DecimalSum, size: number, open: number): number => {
    if (!Number.isFinite(limit)) return open;
    const room = -reached.add(-limit).value;
    reached.add(limit);
    return Math.abs(room) > Math.max(FAR * unit, size / FAR) ? open : room / unit;
  };
  const ofVariables = (limits: Float64Array, open: number): Float64Array =>
    limits.map((limit, j) => distance(limit, new DecimalSum().add(point[j]), Math.abs(point[j]), open));
  const ofRows = (limits: Float64Array, open: number): Float64Array =>
    limits.map((limit, i) => distance(limit, sums[i], rows[i].size, open));
  return {
    ...program,
    lower: ofVariables(program.lower, -Infinity),
    upper: ofVariables(program.upper, Infinity),
    rowLower: ofRows(program.rowLower, -Infinity),
    rowUpper: ofRows(program.rowUpper, Infinity),
  };
}
