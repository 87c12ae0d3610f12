import { ArcList } from "../../algorithms/disjoint-paths/arc-list.js";
import type { MatchingForm } from "../../algorithms/disjoint-paths/matching-form.js";
import { kindOf, unknownOfItem } from "../../model/unknowns.js";
import { bipartiteOf, type MatchingInstance } from "./matching-instance.js";

/**
 * Turns each unknown edge into a path of three, whose two new vertices go with it. While they are there they add
 * exactly one pair: the middle edge, or the two outer ones in place of the edge itself.
 */
export function subdivide({ data, unknowns }: MatchingInstance): MatchingForm {
  const { leftCount, rightCount, tail, head } = bipartiteOf(data);
  const itemsOf = (kind: string): Int32Array =>
    unknowns.item.map((item, unknown) => (kindOf(unknowns, unknown) === kind ? item : -1));
  const [leftOf, rightOf] = [itemsOf("LEFT"), itemsOf("RIGHT")];
  const edges = new ArcList();
  let added = 0;
  unknownOfItem(unknowns, "EDGE", tail.length).forEach((unknown, edge) => {
    if (unknown < 0) {
      edges.add(tail[edge], head[edge]);
      return;
    }
    leftOf[unknown] = leftCount + added;
    rightOf[unknown] = rightCount + added++;
    edges.add(tail[edge], rightOf[unknown]);
    edges.add(leftOf[unknown], rightOf[unknown]);
    edges.add(leftOf[unknown], head[edge]);
  });
  return {
    leftCount: leftCount + added,
    rightCount: rightCount + added,
    ...edges.finish(),
    leftOf,
    rightOf,
    surplus: added,
  };
}
