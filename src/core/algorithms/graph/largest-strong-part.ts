import { adjacency } from "./adjacency.js";
import type { Graph } from "./graph.js";

const UNSEEN = 0;
const FINISHED = 2 ** 31 - 1;

/**
 * The vertices of the strongly connected part that has the most, and of equals the one with the lowest vertex.
 * Tarjan's algorithm with its own stack, in O(n + m).
 */
export function largestStrongPart({ vertices: { count }, tail, head, directed }: Graph): Int32Array {
  const arcs = adjacency(count, tail, head, !directed);
  const nextArc = arcs.first.slice(0, count);
  const [order, low, path, open] = Array.from({ length: 4 }, () => new Int32Array(count));
  let [seen, depth, openCount] = [0, 0, 0];
  let largest = new Int32Array(0);

  function enter(vertex: number): void {
    order[vertex] = low[vertex] = ++seen;
    path[depth++] = open[openCount++] = vertex;
  }

  function closePart(root: number): void {
    const end = openCount;
    do order[open[--openCount]] = FINISHED;
    while (open[openCount] !== root);
    if (end - openCount < largest.length) return;
    const part = open.slice(openCount, end).sort();
    if (part.length > largest.length || part[0] < largest[0]) largest = part;
  }

  for (let start = 0; start < count; start++) {
    if (order[start] === UNSEEN) enter(start);
    while (depth > 0) {
      const vertex = path[depth - 1];
      if (nextArc[vertex] < arcs.first[vertex + 1]) {
        const next = arcs.head[nextArc[vertex]++];
        if (order[next] === UNSEEN) enter(next);
        else low[vertex] = Math.min(low[vertex], order[next]);
        continue;
      }
      depth--;
      if (low[vertex] === order[vertex]) closePart(vertex);
      else low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[vertex]);
    }
  }
  return largest;
}
