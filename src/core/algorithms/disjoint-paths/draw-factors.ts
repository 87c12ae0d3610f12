import { randomElement, residue } from "../algebra/float-field.js";
import type { Random } from "../random.js";
import type { EliminationPlan } from "./elimination-plan.js";
import { nodesOf, type PathNetwork, SOURCE_NODE, successors } from "./path-network.js";

/** The weights of the arcs that a plan lists under the same names. */
export interface Factors {
  readonly earlier: readonly Float64Array[];
  readonly later: readonly Float64Array[];
}

/**
 * Draws a weight for each arc, and eliminates the inner nodes from the matrix of `halves`. The sources' `later`
 * weights are then the Schur complement. Each diagonal entry is taken to be whatever makes its pivot -1, so nothing
 * is divided and no pivot is 0; `errorBoundOfOne` shows that this is as good as drawing it.
 */
export function drawFactors(network: PathNetwork, plan: EliminationPlan, random: Random): Factors {
  const { first, head } = successors(network);
  const earlier = new Array<Float64Array>(network.role.length);
  const later = new Array<Float64Array>(network.role.length);
  const row = new Float64Array(network.role.length);
  for (const node of [...plan.order, ...nodesOf(network, SOURCE_NODE)]) {
    for (let arc = first[node]; arc < first[node + 1]; arc++) row[head[arc]] = randomElement(random);
    for (const pivot of plan.earlier[node]) addScattered(row, row[pivot], plan.later[pivot], later[pivot]);
    earlier[node] = takeOut(row, plan.earlier[node]);
    later[node] = takeOut(row, plan.later[node]);
    row[node] = 0;
  }
  return { earlier, later };
}

function addScattered(row: Float64Array, factor: number, nodes: readonly number[], weights: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) row[nodes[i]] = residue(row[nodes[i]] + factor * weights[i]);
}

function takeOut(row: Float64Array, nodes: readonly number[]): Float64Array {
  const weights = new Float64Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    weights[i] = row[nodes[i]];
    row[nodes[i]] = 0;
  }
  return weights;
}
