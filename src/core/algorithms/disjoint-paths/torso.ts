import { ArcList } from "./arc-list.js";
import { type PathNetwork, successors } from "./path-network.js";
import { MOST_NEW_ARCS, STEPS_TO_STORE, type StepBudget } from "./step-budget.js";

/**
 * Bypasses the marked inner nodes: an arc joins two others wherever a path through marked nodes alone did. Every cut
 * that holds no marked node parts just what it parted before. The marked nodes stay, without arcs. Null past the budget.
 */
export function torso(network: PathNetwork, bypassed: Uint8Array, budget: StepBudget): PathNetwork | null {
  const arcs = new ArcList();
  const finished = forEachReach(network, bypassed, budget, (from, to) => {
    if (bypassed[to]) return 0;
    arcs.add(from, to);
    return arcs.count - network.tail.length > MOST_NEW_ARCS ? Number.POSITIVE_INFINITY : STEPS_TO_STORE;
  });
  return finished ? { ...network, ...arcs.finish() } : null;
}

/**
 * Visits each unmarked node with every other node that it reaches through marked nodes alone. `visit` returns the
 * steps that it took. False where the budget ran out.
 */
export function forEachReach(
  network: PathNetwork,
  bypassed: Uint8Array,
  budget: StepBudget,
  visit: (from: number, to: number) => number,
): boolean {
  const { first, head } = successors(network);
  const seenFrom = new Int32Array(bypassed.length).fill(-1);
  const queue = new Int32Array(bypassed.length);
  for (let from = 0; from < bypassed.length; from++) {
    if (bypassed[from]) continue;
    queue[0] = seenFrom[from] = from;
    let steps = 1;
    for (let at = 0, queued = 1; at < queued; at++) {
      const node = queue[at];
      steps += first[node + 1] - first[node];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const to = head[arc];
        if (seenFrom[to] === from) continue;
        seenFrom[to] = from;
        steps += visit(from, to);
        if (bypassed[to]) queue[queued++] = to;
      }
    }
    if (!budget.spend(steps)) return false;
  }
  return true;
}
