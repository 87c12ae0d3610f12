import type { Absences, Bipartite } from "../disjoint-paths/matching.js";
import type { Graph } from "../graph/graph.js";
import type { GraphInput } from "../input.js";
import type { Keys } from "../keys.js";
import type { Instance } from "../problem.js";
import { kindOf, type Unknowns } from "../unknowns.js";
import { UNAVAILABLE, type Values } from "../values.js";

export interface BipartiteMatchingInput {
  readonly graph: GraphInput;
}

export interface BipartiteMatchingData {
  readonly graph: Graph & { readonly rightVertices: Keys };
}

export type MatchingInstance = Instance<BipartiteMatchingData>;

/** Each list ascends, and holds only what is available. */
export interface BipartiteMatchingListing {
  readonly edges: Int32Array;
  readonly unmatchedLeft: Int32Array;
  readonly unmatchedRight: Int32Array;
  /** König's cover: as many vertices as pairs, which between them touch every available edge. */
  readonly coverLeft: Int32Array;
  readonly coverRight: Int32Array;
}

export function bipartiteOf({ graph }: BipartiteMatchingData): Bipartite {
  return { leftCount: graph.vertices.count, rightCount: graph.rightVertices.count, tail: graph.tail, head: graph.head };
}

/** Sets each unknown item's mark: 1 if it is gone, else 0. */
export function markAbsences(absent: Absences, unknowns: Unknowns, values: Values): Absences {
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    const kind = kindOf(unknowns, unknown);
    const marks = kind === "EDGE" ? absent.edge : kind === "LEFT" ? absent.left : absent.right;
    marks[unknowns.item[unknown]] = Number(values[unknown] === UNAVAILABLE);
  }
  return absent;
}
