import { FullGreedy } from "../../algorithms/greedy/full-greedy.js";
import type { Instance } from "../../model/problem.js";
import { groundSetOf, type MatroidBasisData } from "./basis-data.js";
import type { MatroidBasisKernel } from "./basis-kernel.js";
import { columnScan } from "./column-scan.js";
import type { LinearMinor } from "./linear-minor.js";
import { type Matrix, matrixModulo } from "./matrix.js";

/**
 * Costs in steps of elimination, fitted to random matroids of 400 to 4,000 elements with 10 to 1,000 unknowns. They
 * are good to a factor of about 2.
 */
const STEPS = { forEachLink: 30, forEachEntry: 30, ofKernel: (entries: number): number => 0.4 * entries ** 1.5 };
/** A kernel that takes fewer is as quick as the write of a reveal, and is always used. */
const SMALL = 50_000;

/** Contracting fills a sparse matroid in, so eliminating a large kernel can take longer than greedy on the whole. */
export function slowerThanFullBasis(
  { draws }: MatroidBasisKernel,
  instance: Instance<MatroidBasisData>,
): string | null {
  const [{ minor }] = draws;
  const { matroid } = instance.data;
  if (minor.type !== "matrix" || matroid.type === "quotas") return null;
  const onKernel = draws.length * STEPS.ofKernel(minor.row.length);
  if (onKernel < SMALL) return null;
  const [size, unit] = matroid.type === "matrix" ? [matroid.row.length, "entries"] : [matroid.slot.length, "links"];
  const inFull =
    matroid.type === "matrix"
      ? draws.length * (STEPS.forEachEntry * size + eliminationSteps(matroid, minor, instance))
      : STEPS.forEachLink * size;
  if (onKernel <= inFull) return null;
  return (
    `The kernel is a matrix with ${minor.row.length} entries, which takes longer to solve than the whole matroid's ` +
    `${size} ${unit}. Each reveal is solved in full.`
  );
}

/** A matrix's size does not tell how far it fills in, so this counts the steps of one full solve. */
function eliminationSteps(matrix: Matrix, { prime }: LinearMinor, instance: Instance<MatroidBasisData>): number {
  const tally = { steps: 0 };
  const usual = instance.unknowns.defaults.map((weight) => (Number.isNaN(weight) ? 0 : weight));
  new FullGreedy(groundSetOf(instance)).solve(usual, [columnScan(matrixModulo(matrix, prime), tally)]);
  return tally.steps;
}
