import { MinHeap } from "../../algorithms/graph/min-heap.js";
import { type Network, positionsIn } from "../shortest-path/route-network.js";

/** Beyond this much work for each arc, or in all, a search for each row is the better way to fill a table. */
const WORK_PER_ARC = 1000;
const MOST_WORK = 2e8;

/**
 * Links that hold whatever the tolls are: `v` is linked to `higher[first[v]]` up to `higher[first[v + 1]]`, which all
 * have lower numbers than `v`, rise in number, and are linked to each other.
 */
export interface Links {
  readonly first: Int32Array;
  readonly higher: Int32Array;
}

export interface Elimination {
  /** The network's vertices, the last to go first. The links speak of positions in this list. */
  readonly order: Int32Array;
  readonly links: Links;
}

/** Removes the vertex of least degree, again and again, linking all its neighbours. Null where that gets too dense. */
export function eliminate(network: Network): Elimination | null {
  const neighbours = neighboursOf(network);
  const order = new Int32Array(neighbours.length);
  const isGone = new Uint8Array(neighbours.length);
  const queue = new MinHeap();
  const merge = merger(neighbours.length);
  let workLeft = Math.min(WORK_PER_ARC * network.head.length, MOST_WORK);
  for (const [vertex, around] of neighbours.entries()) queue.push(vertex, around.length);
  for (let left = order.length; left > 0; ) {
    const degree = queue.minKey;
    const vertex = queue.pop();
    if (isGone[vertex] || degree !== neighbours[vertex].length) continue;
    isGone[vertex] = 1;
    order[--left] = vertex;
    for (const neighbour of neighbours[vertex]) {
      workLeft -= degree + neighbours[neighbour].length;
      merge(neighbours, vertex, neighbour);
      queue.push(neighbour, neighbours[neighbour].length);
    }
    if (workLeft < 0) return null;
  }
  return { order, links: linksOf(order, neighbours) };
}

function neighboursOf({ unknownAt, first, head }: Network): number[][] {
  const neighbours = Array.from(unknownAt, (): number[] => []);
  for (let tail = 0; tail < unknownAt.length; tail++) {
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      neighbours[tail].push(head[arc]);
      neighbours[head[arc]].push(tail);
    }
  }
  return neighbours.map((around) => [...new Set(around)]);
}

/** Gives `heir` the neighbours of `gone` in its place. */
function merger(vertexCount: number): (neighbours: number[][], gone: number, heir: number) => void {
  const seenIn = new Int32Array(vertexCount);
  let round = 0;
  return (neighbours, gone, heir) => {
    const own = neighbours[heir];
    const inherited = neighbours[gone];
    own[own.indexOf(gone)] = own[own.length - 1];
    own.pop();
    seenIn[heir] = ++round;
    for (let i = 0; i < own.length; i++) seenIn[own[i]] = round;
    for (let i = 0; i < inherited.length; i++) if (seenIn[inherited[i]] !== round) own.push(inherited[i]);
  };
}

function linksOf(order: Int32Array, neighbours: readonly number[][]): Links {
  const position = positionsIn(order, order.length);
  const first = new Int32Array(order.length + 1);
  for (let at = 0; at < order.length; at++) first[at + 1] = first[at] + neighbours[order[at]].length;
  const higher = new Int32Array(first[order.length]);
  for (let at = 0; at < order.length; at++) {
    higher.set(Int32Array.from(neighbours[order[at]], (neighbour) => position[neighbour]).sort(), first[at]);
  }
  return { first, higher };
}
