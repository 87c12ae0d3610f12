import { addMultiple, PRIME, randomElement } from "../algebra/float-field.js";
import type { Random } from "../random.js";
import { drawFactors } from "./draw-factors.js";
import { type EliminationPlan, planElimination } from "./elimination-plan.js";
import { freeOf, type PathNetwork, portsOf, SINK_NODE, SOURCE_NODE } from "./path-network.js";
import type { StepBudget } from "./step-budget.js";

const PROMISED_ERROR = 1e-9;

/**
 * Matrices of sources × sinks in which the rank of the open rows and columns is the number of disjoint paths, or by
 * bad luck less. Ports come first. The other rows are random mixes of the free sources, and those reach only sink
 * ports, so as many of these rows as there are open sink ports do for all. Likewise for the columns.
 */
export interface PathMatrices {
  readonly rows: number;
  readonly columns: number;
  /** The unknown that opens each of the first rows, and each of the first columns. */
  readonly rowPorts: Int32Array;
  readonly columnPorts: Int32Array;
  /** Independent draws, each laid out by rows. */
  readonly draws: readonly Float64Array[];
  /** The chance, for any one set of open ports, that every draw falls short. */
  readonly errorBound: number;
}

/** Null where the work would pass the budget. */
export function drawPathMatrices(network: PathNetwork, random: Random, budget: StepBudget): PathMatrices | null {
  const [sources, sinks] = [terminalsOf(network, SOURCE_NODE), terminalsOf(network, SINK_NODE)];
  const [rows, columns] = [sources.nodes.length, sinks.nodes.length];
  const mixing = (rows - sources.ports.length) ** 2 * columns + (columns - sinks.ports.length) ** 2 * rows;
  const plan = budget.spend(mixing) && planElimination(network, budget);
  if (!plan) return null;
  const draws: Float64Array[] = [];
  let errorBound = 1;
  for (; errorBound > PROMISED_ERROR; errorBound *= errorBoundOfOne(plan.order.length, Math.min(rows, columns))) {
    const byColumns = schurComplement(network, plan, sources.nodes, sinks.nodes, random);
    const byRows = transposed(mixFreeRows(byColumns, rows, sinks.ports.length, random), rows);
    draws.push(mixFreeRows(byRows, columns, sources.ports.length, random));
  }
  return { rows, columns, rowPorts: sources.ports, columnPorts: sinks.ports, draws, errorBound };
}

/**
 * Proof. Fix the open ports; let there be n inner nodes and r disjoint paths. Give the matrix of `halves` a variable
 * for each edge, and each mix a variable for each coefficient. Its rank is at most the largest matching, n + r, so no
 * draw errs high. Some minor of size n + r is not the zero polynomial (Edmonds; let the mixes pick the free sources and
 * sinks in use), and with at most r mixed rows and r mixed columns its degree is at most n + 3r. With all variables
 * uniform it vanishes with a chance of at most (n + 3r) / p (Schwartz and Zippel).
 *
 * Each pivot is its diagonal variable plus terms that do not hold it, so the pivots are uniform, and independent of
 * each other and of the arcs. None is 0 with a chance of at least 1 - n / p, and given that, the minor vanishes with a
 * chance of at most (n + 3r) / (p - n). Scaling each inner row so that its pivot is -1 changes neither the Schur
 * complement nor the arcs' being uniform, and is what `drawFactors` draws. The complement's rank is n less than the whole's.
 */
function errorBoundOfOne(innerNodes: number, mostPaths: number): number {
  return (innerNodes + 3 * mostPaths) / (PRIME - innerNodes);
}

function terminalsOf(network: PathNetwork, role: number): { nodes: number[]; ports: Int32Array } {
  const ports = portsOf(network, role);
  return { nodes: [...ports, ...freeOf(network, role)], ports: ports.map((node) => network.port[node]) };
}

/** Laid out by sinks. */
function schurComplement(
  network: PathNetwork,
  plan: EliminationPlan,
  sources: readonly number[],
  sinks: readonly number[],
  random: Random,
): Float64Array {
  const { later } = drawFactors(network, plan, random);
  const start = new Int32Array(network.role.length);
  for (const [column, sink] of sinks.entries()) start[sink] = column * sources.length;
  const matrix = new Float64Array(sources.length * sinks.length);
  for (const [row, source] of sources.entries()) {
    for (const [i, sink] of plan.later[source].entries()) matrix[start[sink] + row] = later[source][i];
  }
  return matrix;
}

function mixFreeRows(matrix: Float64Array, width: number, portRows: number, random: Random): Float64Array {
  const free = portRows * width;
  const mixed = matrix.slice().fill(0, free);
  for (let to = free; to < matrix.length; to += width) {
    for (let from = free; from < matrix.length; from += width) {
      addMultiple(mixed, to, randomElement(random), matrix, from, width);
    }
  }
  return mixed;
}

function transposed(matrix: Float64Array, width: number): Float64Array {
  const height = matrix.length / width;
  return matrix.map((_, entry) => matrix[(entry % height) * width + Math.floor(entry / height)]);
}
