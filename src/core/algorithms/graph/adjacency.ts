/** The arcs out of vertex `v` are `first[v]` up to `first[v + 1]`; arc `a` leads to `head[a]` along `edge[a]`. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly edge: Int32Array;
}

/** Groups edges by their tails, in their own order. Swap `tail` and `head` for the arcs into each vertex. */
export function adjacency(vertexCount: number, tail: Int32Array, head: Int32Array, bothWays = false): Adjacency {
  const first = new Int32Array(vertexCount + 1);
  for (let listed = 0; listed < tail.length; listed++) {
    first[tail[listed] + 1]++;
    if (bothWays) first[head[listed] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) first[vertex + 1] += first[vertex];
  const next = first.slice(0, vertexCount);
  const arcs = { first, head: new Int32Array(first[vertexCount]), edge: new Int32Array(first[vertexCount]) };
  for (let listed = 0; listed < tail.length; listed++) {
    const forward = next[tail[listed]]++;
    arcs.head[forward] = head[listed];
    arcs.edge[forward] = listed;
    if (!bothWays) continue;
    const backward = next[head[listed]]++;
    arcs.head[backward] = tail[listed];
    arcs.edge[backward] = listed;
  }
  return arcs;
}
