import type { Absences, Bipartite } from "../../algorithms/disjoint-paths/matching.js";
import type { Graph } from "../../algorithms/graph/graph.js";
import type { GraphInput } from "../../model/input.js";
import type { ItemKind } from "../../model/items.js";
import type { Keys } from "../../model/keys.js";
import type { Instance } from "../../model/problem.js";
import { kindOf, type Unknowns } from "../../model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";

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
    marksOf(absent, kindOf(unknowns, unknown))[unknowns.item[unknown]] = Number(values[unknown] === UNAVAILABLE);
  }
  return absent;
}

export function marksOf(absent: Absences, kind: ItemKind): Uint8Array {
  return kind === "EDGE" ? absent.edge : kind === "LEFT" ? absent.left : absent.right;
}
