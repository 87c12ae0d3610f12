import { indicesWhere } from "../../algorithms/indices-where.js";
import type { PairingGraph } from "./pairing-graph.js";

const NONE = -1;

/** Under every reveal, the graph that this came from has `pairs` more. */
export interface Folded extends PairingGraph {
  readonly pairs: number;
  /** For each vertex, one of those that were merged into it; and each edge as it was registered. */
  readonly formerVertex: Int32Array;
  readonly formerEdge: Int32Array;
}

/**
 * Karp and Sipser's two exact rules, each of which wins a pair. A vertex with one neighbour is paired with it. A vertex
 * with two can have whichever the rest leaves over, so it goes and they become one. Neither rule touches a vertex that
 * is unknown or ends an unknown edge.
 */
export function fold(graph: PairingGraph): Folded {
  const { vertexCount, tail, head, vertexOf, edgeOf } = graph;
  const isUnknown = new Uint8Array(tail.length);
  const isSpared = new Uint8Array(vertexCount);
  for (const vertex of vertexOf) if (vertex >= 0) isSpared[vertex] = 1;
  for (const edge of edgeOf) if (edge >= 0) isUnknown[edge] = isSpared[tail[edge]] = isSpared[head[edge]] = 1;

  const lists = new NeighbourLists(graph);
  const waiting = Array.from(isSpared.keys());
  let pairs = 0;
  for (let vertex = waiting.pop(); vertex !== undefined; vertex = waiting.pop()) {
    if (lists.standIn(vertex) !== vertex || isSpared[vertex]) continue;
    const neighbours = lists.firstThree(vertex);
    if (neighbours.length === 0 || neighbours.length === 3 || neighbours.some((each) => isSpared[each])) continue;
    pairs++;
    lists.remove(vertex, waiting);
    if (neighbours.length === 1) lists.remove(neighbours[0], waiting);
    else lists.merge(neighbours[0], neighbours[1], waiting);
  }

  const joined = new Set<number>();
  const formerEdge = indicesWhere(
    tail.length,
    (edge) => lists.standIn(tail[edge]) !== lists.standIn(head[edge]),
  ).filter((edge) => {
    const [low, high] = [lists.standIn(tail[edge]), lists.standIn(head[edge])].sort((a, b) => a - b);
    if (low === NONE || isUnknown[edge]) return low !== NONE;
    return joined.size < joined.add(low * vertexCount + high).size;
  });
  const number = new Int32Array(vertexCount).fill(NONE);
  const formerVertex: number[] = [];
  const [newTail, newHead] = [tail, head].map((ends) =>
    formerEdge.map((edge) => {
      const vertex = lists.standIn(ends[edge]);
      if (number[vertex] === NONE) number[vertex] = formerVertex.push(vertex) - 1;
      return number[vertex];
    }),
  );
  const position = new Int32Array(tail.length).fill(NONE);
  formerEdge.forEach((edge, at) => {
    position[edge] = at;
  });
  return {
    vertexCount: formerVertex.length,
    tail: newTail,
    head: newHead,
    vertexOf: vertexOf.map((vertex) => (vertex < 0 ? NONE : number[vertex])),
    edgeOf: edgeOf.map((edge) => (edge < 0 ? NONE : position[edge])),
    pairs,
    formerVertex: Int32Array.from(formerVertex),
    formerEdge,
  };
}

/** Linked lists of edges' halves, which are rid of loops, twins and removed vertices only as they are read. */
class NeighbourLists {
  readonly #graph: PairingGraph;
  readonly #first: Int32Array;
  /** Half `2e` of an edge lies at its tail, and `2e + 1` at its head. */
  readonly #next: Int32Array;
  /** At least the list's length. */
  readonly #length: Int32Array;
  readonly #mergedInto: Int32Array;
  readonly #isRemoved: Uint8Array;

  constructor(graph: PairingGraph) {
    const { vertexCount, tail, head } = graph;
    this.#graph = graph;
    this.#first = new Int32Array(vertexCount).fill(NONE);
    this.#next = new Int32Array(2 * tail.length);
    this.#length = new Int32Array(vertexCount);
    this.#mergedInto = this.#length.map((_, vertex) => vertex);
    this.#isRemoved = new Uint8Array(vertexCount);
    for (let half = 0; half < this.#next.length; half++) this.#prepend((half & 1 ? head : tail)[half >> 1], half);
  }

  /** What a vertex has become, or `NONE`. */
  standIn(vertex: number): number {
    const into = this.#mergedInto;
    let at = vertex;
    while (into[at] !== at) at = into[at] = into[into[at]];
    return this.#isRemoved[at] ? NONE : at;
  }

  firstThree(vertex: number): number[] {
    const found: number[] = [];
    for (let half = this.#first[vertex], kept = NONE; half !== NONE && found.length < 3; half = this.#next[half]) {
      const other = this.#across(half);
      if (other !== NONE && other !== vertex && !found.includes(other)) {
        found.push(other);
        kept = half;
      } else if (kept === NONE) this.#first[vertex] = this.#next[half];
      else this.#next[kept] = this.#next[half];
    }
    return found;
  }

  /** This and `merge` add to `affected` each vertex that may have lost a neighbour. */
  remove(vertex: number, affected: number[]): void {
    this.#isRemoved[vertex] = 1;
    for (let half = this.#first[vertex]; half !== NONE; half = this.#next[half]) this.#note(half, affected);
  }

  merge(one: number, other: number, affected: number[]): void {
    const [smaller, larger] = this.#length[one] < this.#length[other] ? [one, other] : [other, one];
    this.#mergedInto[smaller] = larger;
    for (let half = this.#first[smaller]; half !== NONE; ) {
      const following = this.#next[half];
      this.#note(half, affected);
      this.#prepend(larger, half);
      half = following;
    }
    affected.push(larger);
  }

  #across(half: number): number {
    return this.standIn((half & 1 ? this.#graph.tail : this.#graph.head)[half >> 1]);
  }

  #note(half: number, affected: number[]): void {
    const other = this.#across(half);
    if (other !== NONE) affected.push(other);
  }

  #prepend(vertex: number, half: number): void {
    this.#next[half] = this.#first[vertex];
    this.#first[vertex] = half;
    this.#length[vertex]++;
  }
}
