import type { Keys } from "../../model/keys.js";

/** A graph as registered: edge `e` runs from `tail[e]` to `head[e]`. Loops and parallel edges are allowed. */
export interface Graph {
  /** In a bipartite graph, the left side, which `tail` counts. */
  readonly vertices: Keys;
  /** The side that `head` counts in a bipartite graph; else null. */
  readonly rightVertices: Keys | null;
  readonly edges: Keys;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** NaN where none is listed, which only an unknown may be. Null where the problem has no weights. */
  readonly weight: Float64Array | null;
  readonly directed: boolean;
  /** 1 for each vertex that may be an end of a route, flow or path but never inside one. Null where there is none. */
  readonly zone: Uint8Array | null;
  /** For maps only: x and y of each vertex in turn, NaN where not known. Null where none is. */
  readonly position: Float64Array | null;
}

export interface WeightedGraph extends Graph {
  readonly weight: Float64Array;
}
