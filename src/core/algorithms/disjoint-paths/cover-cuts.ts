import { Span } from "../algebra/float-field-span.js";
import type { Random } from "../random.js";
import { mergeDominated, prune } from "./cheap-rules.js";
import { drawTensors, tensorLength } from "./node-tensors.js";
import { distances, INNER_NODE, nodesOf, type PathNetwork, walkedBackwards } from "./path-network.js";
import type { StepBudget } from "./step-budget.js";
import { torso } from "./torso.js";

/**
 * Theorem 4: the torso on a set that holds a minimum cut between any sources and any sinks. With a sources and b sinks
 * it has at most a × b × (min(a, b) - 1) inner nodes. Takes what the cheap rules leave. Null past the budget.
 */
export function coverCuts(network: PathNetwork, random: Random, budget: StepBudget): PathNetwork | null {
  let current = network;
  while (nodesOf(current, INNER_NODE).length > tensorLength(current)) {
    const needless = needlessNodes(current, random, budget);
    const smaller = needless && torso(current, marked(current, needless), budget);
    if (!smaller) return null;
    current = mergeDominated(prune(smaller));
  }
  return current;
}

/**
 * Some inner nodes that can be bypassed together. Any one node outside a basis of the tensors can be, but that changes
 * the others' tensors: of two nodes in a row, either may go, yet not both.
 */
function needlessNodes(network: PathNetwork, random: Random, budget: StepBudget): number[] | null {
  const split = splitByBasis(network, random, budget);
  if (!split) return null;
  const { basis, others } = split;
  // Bypassing never lowers a rank, so a basis of the whole space stays one, whatever goes.
  if (basis.length === tensorLength(network)) return others;
  for (let size = others.length; size > 1; size >>= 1) {
    const spanned = stillSpanned(network, basis, others.slice(-size), random, budget);
    if (!spanned || 2 * spanned.length >= size) return spanned;
  }
  return others.slice(-1);
}

/** Nodes near the sources and sinks are tried first, since the most cuts need them. */
function splitByBasis(
  network: PathNetwork,
  random: Random,
  budget: StepBudget,
): { basis: number[]; others: number[] } | null {
  const length = tensorLength(network);
  const inner = nodesOf(network, INNER_NODE);
  const tensorOf =
    budget.spend(length ** 3 / 2 + 2 * length * inner.length) &&
    drawTensors(network, marked(network, []), random, budget);
  if (!tensorOf) return null;
  const [fromSources, toSinks] = [distances(network), distances(walkedBackwards(network))];
  const depth = (node: number): number => Math.min(fromSources[node], toSinks[node]);
  const span = new Span(length, random);
  const [basis, others]: number[][] = [[], []];
  for (const node of inner.sort((a, b) => depth(a) - depth(b) || a - b)) {
    (span.rank < length && span.add(tensorOf(node)) ? basis : others).push(node);
  }
  return { basis, others };
}

/**
 * The members of a batch that the basis spans even in the torso without the whole batch. Each network on the way there
 * is that torso with special weights, and the basis stays independent in it, so they are spanned at every step.
 */
function stillSpanned(
  network: PathNetwork,
  basis: readonly number[],
  batch: readonly number[],
  random: Random,
  budget: StepBudget,
): number[] | null {
  const length = tensorLength(network);
  const tensorOf =
    budget.spend(length * (basis.length ** 2 / 2 + 2 * batch.length)) &&
    drawTensors(network, marked(network, batch), random, budget);
  if (!tensorOf) return null;
  const span = new Span(length, random);
  return basis.every((node) => span.add(tensorOf(node))) ? batch.filter((node) => span.holds(tensorOf(node))) : [];
}

function marked({ role }: PathNetwork, nodes: readonly number[]): Uint8Array {
  const marks = new Uint8Array(role.length);
  for (const node of nodes) marks[node] = 1;
  return marks;
}
