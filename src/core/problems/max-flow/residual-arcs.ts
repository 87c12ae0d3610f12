import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";

/** Each edge as two arcs: `along[e]` from its tail to its head, and that arc's `twin` back. */
export interface ResidualArcs extends Adjacency {
  readonly along: Int32Array;
  readonly twin: Int32Array;
}

export function residualArcs(vertexCount: number, tail: Int32Array, head: Int32Array): ResidualArcs {
  const arcs = adjacency(vertexCount, tail, head, true);
  const along = new Int32Array(tail.length);
  const twin = new Int32Array(arcs.edge.length);
  const earlier = new Int32Array(tail.length).fill(-1);
  for (let arc = 0; arc < twin.length; arc++) {
    const edge = arcs.edge[arc];
    if (arcs.head[arc] === head[edge]) along[edge] = arc;
    if (earlier[edge] >= 0) {
      twin[arc] = earlier[edge];
      twin[earlier[edge]] = arc;
    }
    earlier[edge] = arc;
  }
  return { ...arcs, along, twin };
}
