/** The arcs out of vertex `v` are `first[v]` up to `first[v + 1]`; arc `a` leads to `head[a]` along `edge[a]`. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly edge: Int32Array;
}

/** Groups edges by their tails, in their own order. Swap `tail` and `head` for the arcs into each vertex. */
export function adjacency(vertexCount: number, tail: Int32Array, head: Int32Array, bothWays = false): Adjacency {
  const first = new Int32Array(vertexCount + 1);
  for (let e = 0; e < tail.length; e++) {
    first[tail[e] + 1]++;
    if (bothWays) first[head[e] + 1]++;
  }
  for (let v = 0; v < vertexCount; v++) first[v + 1] += first[v];
  const next = first.slice(0, vertexCount);
  const arcs = { first, head: new Int32Array(first[vertexCount]), edge: new Int32Array(first[vertexCount]) };
  for (let e = 0; e < tail.length; e++) {
    const forward = next[tail[e]]++;
    arcs.head[forward] = head[e];
    arcs.edge[forward] = e;
    if (!bothWays) continue;
    const backward = next[head[e]]++;
    arcs.head[backward] = tail[e];
    arcs.edge[backward] = e;
  }
  return arcs;
}
