import { INNER_NODE, nodesOf, type PathNetwork } from "./path-network.js";
import { MOST_NEW_ARCS, STEPS_TO_STORE, type StepBudget } from "./step-budget.js";

/** Where the non-zeros lie as the inner nodes are eliminated, each replaced by arcs from those before it to those after. */
export interface EliminationPlan {
  readonly order: readonly number[];
  /** For each node, its successors that are eliminated before it, in that order. */
  readonly earlier: readonly (readonly number[])[];
  /** And its other successors. For a source, these are the sinks that it reaches. */
  readonly later: readonly (readonly number[])[];
}

/** Takes first the nodes with the least in-degree × out-degree. The network has no loop or parallel arc. */
export function planElimination(network: PathNetwork, budget: StepBudget): EliminationPlan | null {
  if (!budget.spend(STEPS_TO_STORE * network.role.length)) return null;
  const graph = new ShrinkingGraph(network);
  for (
    let rest = nodesOf(network, INNER_NODE);
    rest.length > 0;
    rest = rest.filter((node) => !graph.eliminated[node])
  ) {
    if (!budget.spend(STEPS_TO_STORE * rest.length)) return null;
    // Each round tries the cheapest sixteenth, which orders about as well as a heap that follows every change.
    const threshold = Float64Array.from(rest, (node) => graph.cost(node)).sort()[rest.length >> 4];
    for (const node of rest) {
      if (graph.cost(node) <= threshold && !graph.eliminate(node, budget)) return null;
    }
  }
  return { order: graph.order, earlier: graph.earlier, later: graph.later };
}

class ShrinkingGraph {
  readonly order: number[] = [];
  readonly earlier: number[][];
  readonly later: number[][];
  readonly eliminated: Uint8Array;
  /** Eliminated nodes stay listed, but `#inDegree` leaves them out. */
  readonly #predecessors: number[][];
  readonly #inDegree: Int32Array;
  /** The last node seen to have an arc to each. Arcs between nodes that remain never go, so this is never stale. */
  readonly #seenFrom: Int32Array;
  #newArcs = 0;

  constructor({ role, tail, head }: PathNetwork) {
    const lists = (): number[][] => Array.from(role, () => []);
    this.earlier = lists();
    this.later = lists();
    this.eliminated = new Uint8Array(role.length);
    this.#predecessors = lists();
    this.#inDegree = new Int32Array(role.length);
    this.#seenFrom = new Int32Array(role.length).fill(-1);
    for (let arc = 0; arc < tail.length; arc++) this.#addArc(tail[arc], head[arc]);
  }

  cost(node: number): number {
    return this.#inDegree[node] * this.later[node].length;
  }

  /** False where the budget runs out. */
  eliminate(node: number, budget: StepBudget): boolean {
    this.order.push(node);
    this.eliminated[node] = 1;
    for (const next of this.later[node]) this.#inDegree[next]--;
    for (const previous of this.#predecessors[node]) {
      if (this.eliminated[previous]) continue;
      if (!budget.spend(this.#bypass(previous, node)) || this.#newArcs > MOST_NEW_ARCS) return false;
    }
    return true;
  }

  /** Gives `previous` the arcs of `node` instead of the one to it, and returns the steps taken. */
  #bypass(previous: number, node: number): number {
    const seenFrom = this.#seenFrom;
    const own = this.later[previous];
    const taken = this.later[node];
    const before = own.length - 1;
    for (let i = 0; i <= before; i++) {
      if (own[i] === node) own[i] = own[before];
      seenFrom[own[i]] = previous;
    }
    own.pop();
    this.earlier[previous].push(node);
    for (let i = 0; i < taken.length; i++) {
      if (taken[i] !== previous && seenFrom[taken[i]] !== previous) this.#addArc(previous, taken[i]);
    }
    this.#newArcs += own.length - before;
    return before + taken.length + STEPS_TO_STORE * (own.length - before);
  }

  #addArc(tail: number, head: number): void {
    this.later[tail].push(head);
    this.#predecessors[head].push(tail);
    this.#inDegree[head]++;
  }
}
