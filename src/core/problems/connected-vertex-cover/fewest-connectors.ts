import { UnionFind } from "../../algorithms/graph/union-find.js";
import { INSIDE, type PartialCover, UNDECIDED } from "./partial-cover.js";

/** A vertex, the components of the cover that it touches as bits, and how many they are. */
interface Connector {
  readonly vertex: number;
  readonly touches: bigint;
  readonly count: number;
}

/** A set of components that hang together, and the last connector that it took. */
interface Step {
  readonly joined: bigint;
  readonly missing: number;
  readonly vertex: number;
  readonly previous: Step | null;
}

/**
 * The fewest undecided vertices that make a cover connected, or null if that takes more than `most`. No two of them
 * are neighbours, so a breadth-first search over the sets of components joined to the first finds them.
 */
export function fewestConnectors(cover: PartialCover, most: number): number[] | null {
  const { bitOf, count } = components(cover);
  const connectors = distinctConnectors(cover, bitOf);
  const mostJoinedByOne = connectors.reduce((largest, connector) => Math.max(largest, connector.count - 1), 0);
  const seen = new Set<bigint>();
  let layer: Step[] = [{ joined: 1n, missing: count - 1, vertex: -1, previous: null }];
  for (let left = most; layer.length > 0; left--) {
    const nextLayer: Step[] = [];
    for (const step of layer) {
      if (step.missing === 0) return verticesOf(step);
      if (step.missing > left * mostJoinedByOne) continue;
      for (const { vertex, touches } of connectors) {
        const joined = step.joined | touches;
        if ((step.joined & touches) === 0n || joined === step.joined || seen.has(joined)) continue;
        seen.add(joined);
        nextLayer.push({ joined, missing: step.missing - bitCount(joined ^ step.joined), vertex, previous: step });
      }
    }
    layer = nextLayer;
  }
  return null;
}

function components(cover: PartialCover): { bitOf: (vertex: number) => bigint; count: number } {
  const { first, head } = cover.arcs;
  const sets = new UnionFind(cover.state.length);
  const inside = cover.inside();
  for (const vertex of inside) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      if (cover.state[head[arc]] === INSIDE) sets.union(vertex, head[arc]);
    }
  }
  const roots = inside.filter((vertex) => sets.find(vertex) === vertex);
  const bits = new Map(roots.map((root, component) => [root, 1n << BigInt(component)]));
  return { bitOf: (vertex) => bits.get(sets.find(vertex)) ?? 0n, count: roots.length };
}

/** One vertex for each set of two or more components that some vertex touches. */
function distinctConnectors({ arcs, state }: PartialCover, bitOf: (vertex: number) => bigint): Connector[] {
  const vertexOf = new Map<bigint, number>();
  for (let vertex = 0; vertex < state.length; vertex++) {
    if (state[vertex] !== UNDECIDED) continue;
    let touches = 0n;
    for (let arc = arcs.first[vertex]; arc < arcs.first[vertex + 1]; arc++) touches |= bitOf(arcs.head[arc]);
    if (!vertexOf.has(touches)) vertexOf.set(touches, vertex);
  }
  const connectors = Array.from(vertexOf, ([touches, vertex]) => ({ vertex, touches, count: bitCount(touches) }));
  return connectors.filter(({ count }) => count > 1);
}

function verticesOf(last: Step): number[] {
  const vertices: number[] = [];
  for (let step = last; step.previous; step = step.previous) vertices.push(step.vertex);
  return vertices;
}

function bitCount(bits: bigint): number {
  let count = 0;
  for (let left = bits; left > 0n; left &= left - 1n) count++;
  return count;
}
