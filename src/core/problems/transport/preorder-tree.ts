/** A longer one is copied sooner in one call than in a loop. */
const LONG_STRETCH = 100;

/** A rooted spanning tree as plain data, in which every subtree is one stretch of `order`. The root comes first. */
export interface PreorderTree {
  readonly parent: Int32Array;
  /** The arc that joins a vertex to its parent. */
  readonly link: Int32Array;
  readonly order: Int32Array;
  /** Where a vertex's stretch starts, and how long it is. */
  readonly position: Int32Array;
  readonly size: Int32Array;
}

export const TREE_PARTS = ["parent", "link", "order", "position", "size"] as const;

/** A tree whose root is the last vertex, with its vertices numbered anew in order. So a subtree lies together in memory. */
export function inPreorder(parent: Int32Array, link: Int32Array): { tree: PreorderTree; number: Int32Array } {
  const root = parent.length - 1;
  const [firstChild, nextSibling] = [new Int32Array(root + 1).fill(-1), new Int32Array(root)];
  for (let vertex = 0; vertex < root; vertex++) {
    nextSibling[vertex] = firstChild[parent[vertex]];
    firstChild[parent[vertex]] = vertex;
  }
  const [order, position, size] = [0, 0, 1].map((start) => new Int32Array(root + 1).fill(start));
  for (let at = 0, waiting = [root]; at <= root; at++) {
    const vertex = waiting.pop() as number;
    order[at] = vertex;
    position[vertex] = at;
    for (let child = firstChild[vertex]; child >= 0; child = nextSibling[child]) waiting.push(child);
  }
  for (let at = root; at > 0; at--) size[parent[order[at]]] += size[order[at]];
  const inOrder = (list: Int32Array): Int32Array => order.map((vertex) => list[vertex]);
  const tree = {
    parent: inOrder(parent).map((vertex) => position[vertex]),
    link: inOrder(link),
    order: inOrder(position),
    position: inOrder(position),
    size: inOrder(size),
  };
  return { tree, number: position };
}

export function isBelow({ position, size }: PreorderTree, vertex: number, top: number): boolean {
  return (position[vertex] - position[top]) >>> 0 < size[top];
}

/** Cuts off the subtree below `cut`, and hangs it by its vertex `top` and an arc from a vertex outside it. */
export function regraft(
  tree: PreorderTree,
  cut: number,
  top: number,
  arc: number,
  above: number,
  scratch: Int32Array,
): void {
  const { parent, link, order, position, size } = tree;
  const start = position[cut];
  const moved = size[cut];
  // It becomes the first child or the last, whichever lets fewer others shift.
  const [first, last] = [position[above] + 1, position[above] + size[above]];
  const slot = start - first < last - start - moved ? first : last;
  let shared = parent[cut];
  for (; !isBelow(tree, above, shared); shared = parent[shared]) size[shared] -= moved;
  for (let vertex = above; vertex !== shared; vertex = parent[vertex]) size[vertex] += moved;

  // Each vertex on the way up to the cut is followed by what it had below it, less the part that is now above.
  let length = 0;
  for (let vertex = top, newParent = above, newLink = arc, inner = position[top]; newParent !== cut; ) {
    const done = length;
    const end = position[vertex] + size[vertex];
    length = append(scratch, length, order, position[vertex], inner);
    length = append(scratch, length, order, inner + done, end);
    inner = position[vertex];
    size[vertex] = moved - done;
    const formerParent = parent[vertex];
    const formerLink = link[vertex];
    parent[vertex] = newParent;
    link[vertex] = newLink;
    newParent = vertex;
    newLink = formerLink;
    vertex = formerParent;
  }

  const target = slot <= start ? slot : slot - moved;
  if (slot <= start) order.copyWithin(slot + moved, slot, start);
  else order.copyWithin(start, start + moved, slot);
  order.set(scratch.subarray(0, moved), target);
  notePositions(order, position, Math.min(slot, start), Math.max(slot, start + moved));
}

function append(list: Int32Array, length: number, from: Int32Array, start: number, end: number): number {
  if (end - start > LONG_STRETCH) list.set(from.subarray(start, end), length);
  else for (let at = start; at < end; at++) list[length + at - start] = from[at];
  return length + end - start;
}

function notePositions(order: Int32Array, position: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) position[order[at]] = at;
}
