import { type Balance, powerOfTwo } from "./balance.js";
import type { Program } from "./program.js";

/** Which of the limits, or of the costs, is brought to about 1. */
export type Anchor = "smallest" | "middle" | "largest";

/** A program in other units. All factors are powers of two, so nothing is rounded. */
export interface Rescaled {
  readonly program: Program;
  /** What turns its variables, and its rows' prices, into the original's. */
  readonly variableUnit: Float64Array;
  readonly priceUnit: Float64Array;
}

export function unscaled(program: Program): Rescaled {
  return { program, variableUnit: program.cost.map(() => 1), priceUnit: program.rowLower.map(() => 1) };
}

/** Applies a balance, and then one unit to all limits and another to all costs. */
export function rescale(
  original: Program,
  { rowFactor, columnFactor }: Balance,
  limitAnchor: Anchor,
  costAnchor: Anchor,
): Rescaled {
  const balanced = scaled(original, rowFactor, columnFactor, 1);
  const limitUnit = unitOf([balanced.lower, balanced.upper, balanced.rowLower, balanced.rowUpper], limitAnchor);
  const costUnit = unitOf([balanced.cost], costAnchor) * limitUnit;
  const variableUnit = columnFactor.map((factor) => factor * limitUnit);
  const rowScale = rowFactor.map((factor) => factor / limitUnit);
  return {
    program: scaled(original, rowScale, variableUnit, costUnit),
    variableUnit,
    priceUnit: rowScale.map((factor) => factor * costUnit),
  };
}

/** With costs of about a million, so that HiGHS's tolerance of 1e-10 hides only their last digits. */
export function magnified({ program, variableUnit, priceUnit }: Rescaled): Rescaled {
  const costUnit = unitOf([program.cost], "middle") / 2 ** 20;
  return {
    program: { ...program, cost: program.cost.map((cost) => cost / costUnit) },
    variableUnit,
    priceUnit: priceUnit.map((unit) => unit * costUnit),
  };
}

function scaled(program: Program, rowFactor: Float64Array, columnFactor: Float64Array, costUnit: number): Program {
  const { first, row } = program;
  const coefficient = program.coefficient.slice();
  for (let j = 0; j < columnFactor.length; j++) {
    for (let at = first[j]; at < first[j + 1]; at++) coefficient[at] *= rowFactor[row[at]] * columnFactor[j];
  }
  return {
    first,
    row,
    coefficient,
    cost: program.cost.map((cost, j) => (cost * columnFactor[j]) / costUnit),
    lower: program.lower.map((limit, j) => limit / columnFactor[j]),
    upper: program.upper.map((limit, j) => limit / columnFactor[j]),
    rowLower: program.rowLower.map((limit, i) => limit * rowFactor[i]),
    rowUpper: program.rowUpper.map((limit, i) => limit * rowFactor[i]),
  };
}

function unitOf(lists: readonly Float64Array[], anchor: Anchor): number {
  const sizes = Float64Array.from(lists.flatMap((list) => Array.from(list, Math.abs)))
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  const at = { smallest: 0, middle: sizes.length >> 1, largest: sizes.length - 1 }[anchor];
  return sizes.length === 0 ? 1 : powerOfTwo(Math.log2(sizes[at]));
}
