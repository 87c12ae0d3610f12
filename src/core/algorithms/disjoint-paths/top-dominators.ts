import { nodesOf, type PathNetwork, SOURCE_NODE, successors, walkedBackwards } from "./path-network.js";

/**
 * For each node of a pruned network, the first node that every path from the sources to it passes: perhaps itself.
 * A node's immediate dominator is the nearest common dominator of its parent and its semidominator (Lengauer and
 * Tarjan), so it has one exactly if those two have the same top. Takes O(arcs × log nodes).
 */
export function topDominators(network: PathNetwork): Int32Array {
  const tree = depthFirstTree(network);
  const semi = semidominators(network, tree);
  const top = new Int32Array(network.role.length);
  for (let place = 1; place < tree.node.length; place++) {
    const node = tree.node[place];
    const above = semi[place] === ROOT ? -1 : top[tree.node[semi[place]]];
    top[node] = above >= 0 && above === top[tree.node[tree.parent[place]]] ? above : node;
  }
  return top;
}

/** The place of an imagined node with an arc to every source. */
const ROOT = 0;

/** Nodes have places from 1, in the order in which the search meets them. `parent` leads from place to place. */
interface Tree {
  readonly place: Int32Array;
  readonly node: Int32Array;
  readonly parent: Int32Array;
}

function depthFirstTree(network: PathNetwork): Tree {
  const { first, head } = successors(network);
  const count = network.role.length;
  const [place, node, parent] = [new Int32Array(count), new Int32Array(count + 1), new Int32Array(count + 1)];
  const nextArc = first.slice();
  let placed = 0;
  const enter = (entered: number, from: number): number => {
    place[entered] = ++placed;
    node[placed] = entered;
    parent[placed] = from;
    return placed;
  };
  for (const source of nodesOf(network, SOURCE_NODE)) {
    for (let at = enter(source, ROOT); at !== ROOT; ) {
      const arc = nextArc[node[at]]++;
      if (arc === first[node[at] + 1]) at = parent[at];
      else if (place[head[arc]] === 0) at = enter(head[arc], at);
    }
  }
  return { place, node, parent };
}

function semidominators(network: PathNetwork, { place, node, parent }: Tree): Int32Array {
  const { first, head: tail } = successors(walkedBackwards(network));
  const semi = parent.slice();
  // For a place that is done, `least` is the least semidominator on the tree's path from it up to before `ancestor`.
  const [ancestor, least, path] = [parent.slice(), parent.slice(), new Int32Array(node.length)];
  const leastAbove = (start: number, current: number): number => {
    let length = 0;
    for (let at = start; ancestor[at] > current; at = ancestor[at]) path[length++] = at;
    while (length > 0) {
      const at = path[--length];
      least[at] = Math.min(least[at], least[ancestor[at]]);
      ancestor[at] = ancestor[ancestor[at]];
    }
    return least[start];
  };
  for (let current = node.length - 1; current > ROOT; current--) {
    for (let arc = first[node[current]]; arc < first[node[current] + 1]; arc++) {
      const from = place[tail[arc]];
      semi[current] = Math.min(semi[current], from > current ? leastAbove(from, current) : from);
    }
    least[current] = semi[current];
  }
  return semi;
}
