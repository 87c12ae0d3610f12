import type { Highs } from "highs";
import type { Program } from "./program.js";

/** What HiGHS takes for an optimum. Nothing is believed before it is checked. */
export interface ClaimedOptimum {
  readonly point: Float64Array;
  readonly prices: Float64Array;
}

/** The limits at which HiGHS drops or refuses numbers are as wide, and its tolerances as tight, as it allows. */
const OPTIONS = {
  output_flag: false,
  solver: "simplex",
  infinite_bound: Number.MAX_VALUE,
  infinite_cost: Number.MAX_VALUE,
  large_matrix_value: Number.MAX_VALUE,
  small_matrix_value: 1e-12,
  primal_feasibility_tolerance: 1e-10,
  dual_feasibility_tolerance: 1e-10,
};

let loading: Promise<Highs> | undefined;
let highs: Highs | undefined;

export async function loadHighs(): Promise<void> {
  loading ??= import("highs").then((module) => {
    // The package's types describe its CommonJS build, whose default export lies one level deeper.
    const load = module.default as unknown as typeof module.default.default;
    return load({ print: () => {}, printErr: () => {} });
  });
  highs = await loading;
}

/** Null where HiGHS finds no optimum, for whatever reason. Each run starts afresh, so equal programs get equal claims. */
export function runHighs(program: Program, presolve: boolean): ClaimedOptimum | null {
  if (!highs) throw new Error("The solver of linear programs is used before it was loaded");
  const { cost, lower, upper, rowLower, rowUpper, first, row, coefficient } = program;
  const size = { numCols: cost.length, numRows: rowLower.length };
  const model = highs.createModel();
  try {
    model.options.set({
      ...OPTIONS,
      presolve: presolve ? "on" : "off",
      // Far more than any program needs: it only ends a run that has lost its way.
      simplex_iteration_limit: Math.min(2 ** 31 - 1, 10_000 + 200 * (size.numCols + size.numRows)),
    });
    model.passModel({
      ...size,
      colCost: cost,
      colLower: lower,
      colUpper: upper,
      rowLower,
      rowUpper,
      matrix: { ...size, format: "csc", starts: first, indices: row, values: coefficient },
    });
    const { optimal, unknown } = highs.constants.modelStatus;
    const { modelStatus } = model.run();
    // "Unknown" is an optimum that misses HiGHS's absolute tolerances, and may yet meet relative ones.
    if (modelStatus !== optimal && modelStatus !== unknown) return null;
    const { colValue, rowDual } = model.getSolution();
    return { point: colValue, prices: rowDual };
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return null;
    throw error;
  } finally {
    model.dispose();
  }
}
