import { OUTSIDE, type PartialCover } from "./partial-cover.js";

/** Hopcroft and Tarjan's search for the vertices without which those that are not outside would fall apart. */
export function cutVertices({ arcs: { first, head }, state }: PartialCover, root: number): number[] {
  const order = new Int32Array(state.length);
  const low = new Int32Array(state.length);
  const currentArc = first.slice();
  const found: number[] = [];
  const path = [root];
  let visited = 1;
  let rootBranches = 0;
  order[root] = low[root] = 1;
  for (;;) {
    const vertex = path[path.length - 1];
    if (currentArc[vertex] < first[vertex + 1]) {
      const next = head[currentArc[vertex]++];
      if (state[next] === OUTSIDE) continue;
      if (order[next] > 0) low[vertex] = Math.min(low[vertex], order[next]);
      else {
        order[next] = low[next] = ++visited;
        path.push(next);
      }
      continue;
    }
    if (vertex === root) return found;
    path.pop();
    const parent = path[path.length - 1];
    low[parent] = Math.min(low[parent], low[vertex]);
    if (parent === root ? ++rootBranches > 1 : low[vertex] >= order[parent]) found.push(parent);
  }
}
