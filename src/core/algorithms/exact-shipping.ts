import { lesser } from "./decimal-units.js";
import { adjacency } from "./graph/adjacency.js";

/** Arcs out of `root` are supplies, and arcs into it demands. It is the last vertex. No cost is negative. */
export interface WholeNetwork {
  readonly root: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: readonly bigint[];
  readonly capacity: readonly bigint[];
}

interface Label {
  readonly vertex: number;
  readonly distance: bigint;
  /** The arc that led here, forwards or backwards; -1 at the start. */
  readonly arc: number;
}

/**
 * Each arc's flow in a largest flow of least cost, by successive shortest paths in whole numbers of any length. It is
 * many times slower than the solvers in doubles, which turn to it where their numbers differ too much in size.
 */
export function shipExactly({ root, tail, head, cost, capacity }: WholeNetwork): bigint[] {
  // A supply's arc is turned round to take back what is not shipped, at a cost above that of any path.
  const isSupply = (arc: number): boolean => tail[arc] === root;
  const from = tail.map((vertex, arc) => (isSupply(arc) ? head[arc] : vertex));
  const to = head.map((vertex, arc) => (isSupply(arc) ? root : vertex));
  const forfeit = cost.reduce((total, each) => total + each, 1n);
  const arcs = adjacency(root + 1, from, to, true);
  const flow = cost.map(() => 0n);
  const price = new Array<bigint>(root + 1).fill(0n);
  const roomFrom = (vertex: number, arc: number): bigint =>
    from[arc] === vertex ? capacity[arc] - flow[arc] : flow[arc];

  /** Dijkstra's search as far as the root, after which the path that it found has no reduced cost. */
  const search = (start: number): Map<number, Label> => {
    const settled = new Map<number, Label>();
    const heap: Label[] = [{ vertex: start, distance: 0n, arc: -1 }];
    for (;;) {
      const label = popNearest(heap);
      const { vertex, distance } = label;
      if (settled.has(vertex)) continue;
      settled.set(vertex, label);
      if (vertex === root) {
        for (const nearer of settled.values()) price[nearer.vertex] += nearer.distance - distance;
        return settled;
      }
      for (let at = arcs.first[vertex]; at < arcs.first[vertex + 1]; at++) {
        const [next, arc] = [arcs.head[at], arcs.edge[at]];
        if (settled.has(next) || roomFrom(vertex, arc) === 0n) continue;
        const length = isSupply(arc) ? forfeit : from[arc] === vertex ? cost[arc] : -cost[arc];
        pushLabel(heap, { vertex: next, distance: distance + length + price[vertex] - price[next], arc });
      }
    }
  };

  for (let supply = 0; supply < tail.length; supply++) {
    for (let left = isSupply(supply) ? capacity[supply] : 0n; left > 0n; ) {
      const settled = search(from[supply]);
      const steps: (readonly [vertex: number, arc: number])[] = [];
      for (let vertex = root; vertex !== from[supply]; ) {
        const { arc } = settled.get(vertex) as Label;
        vertex = from[arc] + to[arc] - vertex;
        steps.push([vertex, arc]);
      }
      const amount = steps.map((step) => roomFrom(...step)).reduce(lesser, left);
      for (const [vertex, arc] of steps) flow[arc] += from[arc] === vertex ? amount : -amount;
      left -= amount;
    }
  }
  return flow.map((amount, arc) => (isSupply(arc) ? capacity[arc] - amount : amount));
}

function pushLabel(heap: Label[], label: Label): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].distance > label.distance; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = label;
}

function popNearest(heap: Label[]): Label {
  const [nearest] = heap;
  const last = heap.pop() as Label;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].distance < heap[child].distance) child++;
    if (heap[child].distance >= last.distance) break;
    heap[at] = heap[child];
    at = child;
  }
  if (heap.length > 0) heap[at] = last;
  return nearest;
}
