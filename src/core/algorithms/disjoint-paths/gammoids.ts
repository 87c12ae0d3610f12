import { addMultiple } from "../algebra/float-field.js";
import type { Random } from "../random.js";
import { drawFactors } from "./draw-factors.js";
import { planElimination } from "./elimination-plan.js";
import { nodesOf, type PathNetwork, SINK_NODE, SOURCE_NODE } from "./path-network.js";
import { STEPS_TO_STORE, type StepBudget } from "./step-budget.js";

/** One vector for each node, laid end to end. */
export interface NodeVectors {
  readonly length: number;
  readonly elements: Float64Array;
}

/**
 * The vectors of sources and inner nodes in `fromSources` are independent only if disjoint paths lead to those nodes
 * from the sources, and but for bad luck always then. `toSinks` is its mirror.
 */
export interface Gammoids {
  readonly fromSources: NodeVectors;
  readonly toSinks: NodeVectors;
}

/** Back-substitutes through one elimination. Null past the budget. */
export function drawGammoids(network: PathNetwork, random: Random, budget: StepBudget): Gammoids | null {
  const [sources, sinks] = [nodesOf(network, SOURCE_NODE), nodesOf(network, SINK_NODE)];
  const plan = planElimination(network, budget);
  if (!plan) return null;
  const arcs = [...plan.earlier, ...plan.later].reduce((sum, list) => sum + list.length, 0);
  if (!budget.spend((arcs + 4 * STEPS_TO_STORE * network.role.length) * (sources.length + sinks.length))) return null;
  const weights = drawFactors(network, plan, random);
  const [fromSources, toSinks] = [unitVectors(network, sources), unitVectors(network, sinks)];
  const backwards = plan.order.toReversed();
  for (const node of [...sources, ...backwards]) {
    for (const [i, next] of plan.earlier[node].entries()) add(fromSources, next, weights.earlier[node][i], node);
  }
  for (const node of backwards) {
    for (const [i, next] of plan.later[node].entries()) add(toSinks, node, weights.later[node][i], next);
  }
  return { fromSources, toSinks };
}

function unitVectors({ role }: PathNetwork, terminals: Int32Array): NodeVectors {
  const { length } = terminals;
  const elements = new Float64Array(role.length * length);
  for (const [position, node] of terminals.entries()) elements[node * length + position] = 1;
  return { length, elements };
}

function add({ length, elements }: NodeVectors, to: number, factor: number, from: number): void {
  addMultiple(elements, to * length, factor, elements, from * length, length);
}
