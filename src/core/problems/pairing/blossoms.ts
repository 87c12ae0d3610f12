import { type Adjacency, adjacency } from "../../algorithms/graph/adjacency.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { PairingGraph } from "./pairing-graph.js";

export const SINGLE = -1;
const [UNSEEN, EVEN, ODD, BARRED] = [0, 1, 2, 3];

/** A matching in any graph, which grows by Edmonds's searches for augmenting paths, with blossoms as disjoint sets. */
export class Blossoms {
  readonly graph: PairingGraph;
  readonly arcs: Adjacency;
  /** Each vertex's partner, or `SINGLE`. */
  readonly mate: Int32Array;
  readonly isClosed: Uint8Array;
  /** How many vertices the searches have labelled, for a caller that has a budget. */
  steps = 0;
  readonly #label: Uint8Array;
  /** Where an alternating path to the root goes on from a vertex that it reaches by the matching. */
  readonly #before: Int32Array;
  readonly #base: Int32Array;
  readonly #visitedIn: Float64Array;
  readonly #labelled: Int32Array;
  readonly #queue: Int32Array;
  #labelledCount = 0;
  #queueEnd = 0;
  #walk = 0;

  constructor(graph: PairingGraph) {
    const count = graph.vertexCount;
    this.graph = graph;
    this.arcs = adjacency(count, graph.tail, graph.head, true);
    this.mate = new Int32Array(count).fill(SINGLE);
    this.isClosed = new Uint8Array(graph.tail.length);
    this.#label = new Uint8Array(count);
    this.#before = new Int32Array(count);
    this.#base = new Int32Array(count);
    this.#visitedIn = new Float64Array(count);
    this.#labelled = new Int32Array(count);
    this.#queue = new Int32Array(count);
  }

  /** Opens every vertex and edge. */
  restore(): void {
    this.#label.fill(UNSEEN);
    for (const edge of this.graph.edgeOf) if (edge >= 0) this.isClosed[edge] = 0;
    this.steps = 0;
  }

  /** Keeps searches away from a vertex, which must be single. */
  bar(vertex: number): void {
    this.#label[vertex] = BARRED;
  }

  isBarred(vertex: number): boolean {
    return this.#label[vertex] === BARRED;
  }

  /** Takes away all that the values say is gone, from an empty matching. */
  startWithout(values: Values): void {
    const { vertexOf, edgeOf } = this.graph;
    this.restore();
    this.mate.fill(SINGLE);
    for (let unknown = 0; unknown < values.length; unknown++) {
      if (values[unknown] !== UNAVAILABLE) continue;
      if (vertexOf[unknown] >= 0) this.bar(vertexOf[unknown]);
      if (edgeOf[unknown] >= 0) this.isClosed[edgeOf[unknown]] = 1;
    }
  }

  /** Makes the matching a largest one, and gives the pairs gained. No later path enters the tree of a failed search. */
  maximise(): number {
    let gained = 0;
    for (let root = 0; root < this.mate.length; root++) {
      if (this.mate[root] === SINGLE && !this.isBarred(root) && this.augment(root, BARRED)) gained++;
    }
    return gained;
  }

  /** Finds a partner for a single vertex, if there is a way. */
  augment(root: number, labelOnFailure = UNSEEN): boolean {
    const end = this.#search(root);
    const label = end < 0 ? labelOnFailure : UNSEEN;
    for (let at = 0; at < this.#labelledCount; at++) this.#label[this.#labelled[at]] = label;
    this.steps += this.#labelledCount;
    for (let vertex = end; vertex >= 0; ) {
      const partner = this.#before[vertex];
      const next = this.mate[partner];
      this.mate[vertex] = partner;
      this.mate[partner] = vertex;
      vertex = next;
    }
    return end >= 0;
  }

  /** The matching's edges, ascending: of parallel ones, the first that is open. */
  edges(): Int32Array {
    const { tail, head, vertexCount } = this.graph;
    const { mate, isClosed } = this;
    const edges = new Int32Array(vertexCount >> 1);
    const isListed = new Uint8Array(vertexCount);
    let count = 0;
    for (let edge = 0; edge < tail.length; edge++) {
      if (mate[tail[edge]] !== head[edge] || isClosed[edge] || isListed[tail[edge]]) continue;
      isListed[tail[edge]] = isListed[head[edge]] = 1;
      edges[count++] = edge;
    }
    return edges.slice(0, count);
  }

  /** The single vertex at the end of an augmenting path, or -1. */
  #search(root: number): number {
    const { first, head, edge } = this.arcs;
    const { mate, isClosed } = this;
    const label = this.#label;
    this.#labelledCount = this.#queueEnd = 0;
    this.#mark(root, EVEN);
    for (let next = 0; next < this.#queueEnd; next++) {
      const vertex = this.#queue[next];
      for (let arc = first[vertex], last = first[vertex + 1]; arc < last; arc++) {
        const other = head[arc];
        if (label[other] > EVEN || isClosed[edge[arc]]) continue;
        if (label[other] === UNSEEN) {
          this.#before[other] = vertex;
          if (mate[other] === SINGLE) return other;
          this.#mark(other, ODD);
          this.#mark(mate[other], EVEN);
        } else if (this.#baseOf(vertex) !== this.#baseOf(other)) {
          const base = this.#meeting(vertex, other);
          this.#shrink(vertex, other, base);
          this.#shrink(other, vertex, base);
        }
      }
    }
    return -1;
  }

  #mark(vertex: number, label: number): void {
    this.#label[vertex] = label;
    this.#base[vertex] = vertex;
    this.#labelled[this.#labelledCount++] = vertex;
    if (label === EVEN) this.#queue[this.#queueEnd++] = vertex;
  }

  #baseOf(vertex: number): number {
    const base = this.#base;
    let at = vertex;
    while (base[at] !== at) at = base[at] = base[base[at]];
    return at;
  }

  /** The first base that the ways from two even vertices to the root share. It steps along both in turn. */
  #meeting(one: number, other: number): number {
    const walk = ++this.#walk;
    for (let here = one, there = other; ; ) {
      if (here >= 0) {
        const base = this.#baseOf(here);
        if (this.#visitedIn[base] === walk) return base;
        this.#visitedIn[base] = walk;
        here = this.mate[base] === SINGLE ? -1 : this.#before[this.mate[base]];
      }
      const waiting = there;
      there = here;
      here = waiting;
    }
  }

  /** Joins one side of an odd cycle to its base. Its odd vertices turn even, as they can be reached the other way. */
  #shrink(start: number, across: number, base: number): void {
    for (let vertex = start, from = across; this.#baseOf(vertex) !== base; vertex = this.#before[from]) {
      this.#before[vertex] = from;
      from = this.mate[vertex];
      if (this.#label[from] === ODD) {
        this.#label[from] = EVEN;
        this.#queue[this.#queueEnd++] = from;
      }
      if (this.#base[vertex] === vertex) this.#base[vertex] = base;
      if (this.#base[from] === from) this.#base[from] = base;
    }
  }
}
