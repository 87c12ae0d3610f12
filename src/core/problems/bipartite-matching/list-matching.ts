import type { Absences } from "../../algorithms/disjoint-paths/matching.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { BipartiteMatchingListing } from "./matching-instance.js";

export interface FoundMatching {
  /** Each vertex's partner, or -1. That of an absent right vertex is not read. */
  readonly partnerOfLeft: Int32Array;
  readonly partnerOfRight: Int32Array;
  /** For a left vertex with a partner, the edge between them. */
  readonly edgeOfLeft: Int32Array;
  /** Whether an alternating path from an unmatched left vertex reaches this available right vertex. */
  isReached(right: number): boolean;
}

/** Of each pair, König's cover has the right vertex if that is reached, and else the left one. */
export function listMatching(found: FoundMatching, absent: Absences): Solution<BipartiteMatchingListing> {
  const { partnerOfLeft, partnerOfRight, edgeOfLeft, isReached } = found;
  const [lefts, rights] = [absent.left.length, absent.right.length];
  const isChosen = new Uint8Array(absent.edge.length);
  for (let left = 0; left < lefts; left++) if (partnerOfLeft[left] >= 0) isChosen[edgeOfLeft[left]] = 1;
  const listing = {
    edges: indicesWhere(isChosen.length, (edge) => isChosen[edge] === 1),
    unmatchedLeft: indicesWhere(lefts, (left) => partnerOfLeft[left] < 0 && !absent.left[left]),
    unmatchedRight: indicesWhere(rights, (right) => partnerOfRight[right] < 0 && !absent.right[right]),
    coverLeft: indicesWhere(lefts, (left) => partnerOfLeft[left] >= 0 && !isReached(partnerOfLeft[left])),
    coverRight: indicesWhere(rights, (right) => !absent.right[right] && isReached(right)),
  };
  return { optimum: optimal(listing.edges.length), listing };
}
