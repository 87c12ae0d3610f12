import type { Network } from "../route-network.js";

/** Some of a network's arcs, grouped by head: those into `v` are `first[v]` up to `first[v + 1]`. */
export interface IncomingArcs {
  readonly first: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array;
  /** Each one's number in the network. */
  readonly arc: Int32Array;
}

export interface SplitArcs {
  /** The arcs that lead to a higher number, and the others. */
  readonly onward: IncomingArcs;
  readonly backward: IncomingArcs;
}

/** Of the arcs into a vertex, the usual winner comes first, so that the rest fail their comparisons predictably. */
export function splitArcs({ unknownAt, first, head, weight }: Network, usualLeaving: Float64Array): SplitArcs {
  const tail = new Int32Array(head.length);
  for (let vertex = 0; vertex < unknownAt.length; vertex++) tail.fill(vertex, first[vertex], first[vertex + 1]);
  const usual = weight.map((own, arc) => usualLeaving[tail[arc]] + own);
  const sorted = head.map((_, arc) => arc).sort((a, b) => head[a] - head[b] || usual[a] - usual[b] || a - b);
  const incoming = (arcs: Int32Array): IncomingArcs => {
    const firstInto = new Int32Array(first.length);
    for (const arc of arcs) firstInto[head[arc] + 1]++;
    for (let vertex = 1; vertex < first.length; vertex++) firstInto[vertex] += firstInto[vertex - 1];
    return {
      first: firstInto,
      tail: arcs.map((arc) => tail[arc]),
      head: arcs.map((arc) => head[arc]),
      weight: Float64Array.from(arcs, (arc) => weight[arc]),
      arc: arcs,
    };
  };
  return {
    onward: incoming(sorted.filter((arc) => tail[arc] < head[arc])),
    backward: incoming(sorted.filter((arc) => tail[arc] > head[arc])),
  };
}
