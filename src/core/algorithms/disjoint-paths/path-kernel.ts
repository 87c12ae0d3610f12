import { type Optimum, optimal } from "../../model/optimum.js";
import type { Size } from "../../model/problem.js";
import { AVAILABLE, UNAVAILABLE, type Values } from "../../model/values.js";
import { Random } from "../random.js";
import { applyCheapRules } from "./cheap-rules.js";
import { type MatchingForm, pathForm } from "./matching-form.js";
import { drawPathMatrices, type PathMatrices } from "./path-matrices.js";
import { FREE, nodesOf, type PathNetwork, SINK_NODE, SOURCE_NODE } from "./path-network.js";
import { rankCounter } from "./rank-counter.js";
import { searchCounter } from "./search-counter.js";
import { StepBudget } from "./step-budget.js";

/** Enough to eliminate a sparse network of some hundred thousand nodes, in a few seconds. */
const ELIMINATION_STEPS = 1e9;
/** Up to these sizes, solving every scenario ahead takes about a millisecond. */
const MOST_TABULATED = { unknowns: 10, items: 400 };

/** The objective is `base`, less the unknowns that are gone, plus the disjoint paths between the ports that they open. */
export interface PathKernel {
  readonly base: number;
  readonly unknownCount: number;
  readonly paths: PathNetwork | PathMatrices;
  /** Kept for drawing the reduced instance, which is only worked out on request. */
  readonly seed: number;
}

/** Keeps the smaller of the network and its matrix, which for k unknowns is at most 2k × 2k. */
export function pathKernel(form: MatchingForm, seed: number, budget = new StepBudget(ELIMINATION_STEPS)): PathKernel {
  const { base, network: whole } = pathForm(form);
  const network = applyCheapRules(whole);
  const entries = nodesOf(network, SOURCE_NODE).length * nodesOf(network, SINK_NODE).length;
  const matrices = network.tail.length > entries ? drawPathMatrices(network, new Random(seed), budget) : null;
  return { base, unknownCount: form.leftOf.length, paths: matrices ?? network, seed };
}

/** An unknown whose ports were pruned counts as a vertex, for a solve still has to read it. */
export function pathKernelSize({ paths, unknownCount }: PathKernel): Size {
  if ("draws" in paths) {
    return { vertices: paths.rows + paths.columns, items: paths.draws[0].filter((entry) => entry !== 0).length };
  }
  const withPorts = new Set(paths.port.filter((port) => port !== FREE)).size;
  return { vertices: paths.role.length + unknownCount - withPorts, items: paths.tail.length };
}

export function pathKernelErrorBound({ paths }: PathKernel): number {
  return "draws" in paths ? paths.errorBound : 0;
}

export function pathKernelSolver(kernel: PathKernel): (values: Values) => Optimum {
  const { base, unknownCount, paths } = kernel;
  const countPaths = "draws" in paths ? rankCounter(paths) : searchCounter(paths);
  const solve = (values: Values): Optimum => optimal(base - countGone(values) + countPaths(values));
  const isTiny = unknownCount <= MOST_TABULATED.unknowns && pathKernelSize(kernel).items <= MOST_TABULATED.items;
  return isTiny ? tabulated(solve, unknownCount) : solve;
}

function countGone(values: Values): number {
  let gone = 0;
  for (let unknown = 0; unknown < values.length; unknown++) gone += Number(values[unknown] === UNAVAILABLE);
  return gone;
}

/** A scenario's number has a bit for each unknown that is gone. */
function tabulated(solve: (values: Values) => Optimum, unknownCount: number): (values: Values) => Optimum {
  const trial = new Float64Array(unknownCount);
  const table = Array.from({ length: 2 ** unknownCount }, (_, scenario) => {
    for (let bit = 0; bit < unknownCount; bit++) trial[bit] = (scenario >> bit) & 1 ? UNAVAILABLE : AVAILABLE;
    return solve(trial);
  });
  return (values) => {
    let scenario = 0;
    for (let bit = 0; bit < unknownCount; bit++) scenario |= Number(values[bit] === UNAVAILABLE) << bit;
    return table[scenario];
  };
}
