import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";

const FRESH = 0;
const ON_PATH = 1;
const SETTLED = 2;

/** Edges in the direction in which they carry a positive amount. */
export interface Preflow {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly amount: Float64Array;
}

/**
 * What each edge carries in a flow without cycles that delivers as much as the preflow does. One depth-first search
 * cancels the cycles that it closes, and leaves each vertex sending no more than its successors pass on.
 */
export function settlePreflow(preflow: Preflow, vertexCount: number, source: number, target: number): Float64Array {
  const exits = adjacency(vertexCount, preflow.from, preflow.to);
  const left = Float64Array.from(exits.edge, (edge) => preflow.amount[edge]);
  const settled = new Float64Array(left.length);
  const state = new Uint8Array(vertexCount);
  const wanted = new Float64Array(vertexCount);
  const currentArc = exits.first.slice();
  const path = [source];
  state[source] = ON_PATH;
  state[target] = SETTLED;
  wanted[target] = Infinity;
  while (path.length > 0) {
    const vertex = path[path.length - 1];
    const arc = currentArc[vertex];
    const next = exits.head[arc];
    if (arc === exits.first[vertex + 1]) {
      settleVertex(vertex, exits, left, wanted, settled);
      state[vertex] = SETTLED;
      path.pop();
    } else if (left[arc] === 0 || state[next] === SETTLED) {
      currentArc[vertex]++;
    } else if (state[next] === FRESH) {
      state[next] = ON_PATH;
      path.push(next);
    } else {
      const firstEmptied = cancelCycle(path, path.lastIndexOf(next), currentArc, left);
      for (const abandoned of path.splice(firstEmptied + 1)) state[abandoned] = FRESH;
    }
  }
  return settled;
}

function settleVertex(
  vertex: number,
  { first, head, edge }: Adjacency,
  left: Float64Array,
  wanted: Float64Array,
  settled: Float64Array,
): void {
  for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
    const amount = Math.min(left[arc], wanted[head[arc]]);
    settled[edge[arc]] = amount;
    wanted[head[arc]] -= amount;
    wanted[vertex] += amount;
  }
}

/** Returns where on the path the first arc is that it empties. */
function cancelCycle(path: readonly number[], start: number, currentArc: Int32Array, left: Float64Array): number {
  let narrowest = start;
  for (let at = start; at < path.length; at++) {
    if (left[currentArc[path[at]]] < left[currentArc[path[narrowest]]]) narrowest = at;
  }
  const amount = left[currentArc[path[narrowest]]];
  for (let at = start; at < path.length; at++) left[currentArc[path[at]]] -= amount;
  return narrowest;
}
