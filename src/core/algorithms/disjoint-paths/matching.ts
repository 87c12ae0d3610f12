import { type Adjacency, adjacency } from "../graph/adjacency.js";

/** Edge `e` joins the left vertex `tail[e]` to the right vertex `head[e]`. */
export interface Bipartite {
  readonly leftCount: number;
  readonly rightCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** 1 for each vertex or edge that is not available. */
export interface Absences {
  readonly left: Uint8Array;
  readonly right: Uint8Array;
  readonly edge: Uint8Array;
}

export function noAbsences({ leftCount, rightCount, tail }: Bipartite): Absences {
  return { left: new Uint8Array(leftCount), right: new Uint8Array(rightCount), edge: new Uint8Array(tail.length) };
}

export interface MatchingSide {
  readonly arcs: Adjacency;
  /** Each vertex's partner on the other side, or -1. */
  readonly partner: Int32Array;
  /** The edge to that partner, where there is one. */
  readonly edge: Int32Array;
}

/** A bipartite graph and a matching in it, at first empty, as seen from either side. */
export class PartnerArrays {
  readonly left: MatchingSide;
  readonly right: MatchingSide;
  /** Holds the `partner` and `edge` of both sides, so that one copy saves or restores the matching. */
  readonly state: Int32Array;

  constructor({ leftCount, rightCount, tail, head }: Bipartite) {
    const state = new Int32Array(2 * (leftCount + rightCount)).fill(-1);
    const side = (start: number, count: number, arcs: Adjacency): MatchingSide => ({
      arcs,
      partner: state.subarray(start, start + count),
      edge: state.subarray(start + count, start + 2 * count),
    });
    this.state = state;
    this.left = side(0, leftCount, adjacency(leftCount, tail, head));
    this.right = side(2 * leftCount, rightCount, adjacency(rightCount, head, tail));
  }
}

/** A search tree: each far vertex in it was reached from the near vertex `parent`, along `edge`. */
export interface AlternatingTree {
  readonly parent: Int32Array;
  readonly edge: Int32Array;
}

export function treeInto(far: MatchingSide): AlternatingTree {
  return { parent: new Int32Array(far.partner.length), edge: new Int32Array(far.partner.length) };
}

/** Swaps the pairs along the tree's path from its unmatched root to the unmatched far vertex `end`. */
export function augment(near: MatchingSide, far: MatchingSide, tree: AlternatingTree, end: number): void {
  for (let vertex = end; vertex >= 0; ) {
    const parent = tree.parent[vertex];
    const former = near.partner[parent];
    near.partner[parent] = vertex;
    far.partner[vertex] = parent;
    near.edge[parent] = far.edge[vertex] = tree.edge[vertex];
    vertex = former;
  }
}
