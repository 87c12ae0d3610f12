import { type AlternatingTree, augment, type Bipartite, PartnerArrays, treeInto } from "./matching.js";

/** The base matching. It begins greedily: each left vertex in turn takes its first edge to an unmatched vertex. */
export function maximumMatching(graph: Bipartite): PartnerArrays {
  const matching = new PartnerArrays(graph);
  const forest: Forest = {
    ...treeInto(matching.right),
    seen: new Uint8Array(graph.rightCount),
    root: new Int32Array(graph.leftCount),
    queue: new Int32Array(graph.leftCount),
  };
  while (growForest(matching, forest)) forest.seen.fill(0);
  return matching;
}

interface Forest extends AlternatingTree {
  readonly seen: Uint8Array;
  readonly root: Int32Array;
  readonly queue: Int32Array;
}

/** Grows disjoint trees from all unmatched left vertices at once, each until it augments. False if none did. */
function growForest({ left, right }: PartnerArrays, forest: Forest): boolean {
  const { seen, root, queue } = forest;
  const { first, head, edge } = left.arcs;
  let queued = 0;
  let grew = false;
  for (let vertex = 0; vertex < root.length; vertex++) {
    if (left.partner[vertex] < 0) queue[queued++] = root[vertex] = vertex;
  }
  for (let at = 0; at < queued; at++) {
    const vertex = queue[at];
    for (let arc = first[vertex]; arc < first[vertex + 1] && left.partner[root[vertex]] < 0; arc++) {
      const next = head[arc];
      if (seen[next]) continue;
      seen[next] = 1;
      forest.parent[next] = vertex;
      forest.edge[next] = edge[arc];
      const partner = right.partner[next];
      if (partner >= 0) {
        root[partner] = root[vertex];
        queue[queued++] = partner;
      } else {
        augment(left, right, forest, next);
        grew = true;
      }
    }
  }
  return grew;
}
