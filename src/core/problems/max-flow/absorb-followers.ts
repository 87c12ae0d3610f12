import { canBeCut, type FlowNetwork, type Link, markEnds, merged, SOURCE, TARGET } from "./flow-network.js";

/** A busier vertex is left alone, so that each step takes constant time. */
const MOST_NEIGHBOURS = 32;

/** For each vertex, its capacity to each neighbour. Two neighbours list each other, if only with 0. */
type Exits = readonly Map<number, bigint>[];

/** Removes each vertex, other than an end, whose side of a cut follows from its neighbours' sides alone. */
export function absorbFollowers(network: FlowNetwork): FlowNetwork {
  const exits = Array.from({ length: network.vertexCount }, () => new Map<number, bigint>());
  for (const { tail, head, forward, backward } of network.known) join(exits, tail, head, forward, backward);
  const isEnd = markEnds(network);
  const isWaiting = new Uint8Array(network.vertexCount).fill(1);
  const waiting = [...exits.keys()];
  for (let vertex = waiting.pop(); vertex !== undefined; vertex = waiting.pop()) {
    isWaiting[vertex] = 0;
    if (isEnd[vertex] || exits[vertex].size > MOST_NEIGHBOURS) continue;
    const links = linksAt(exits, vertex);
    if (!bridge(exits, links) && !joinLeader(exits, links)) continue;
    exits[vertex].clear();
    for (const { head } of links) {
      exits[head].delete(vertex);
      if (!isWaiting[head]) waiting.push(head);
      isWaiting[head] = 1;
    }
  }
  const known = exits.flatMap((_, vertex) => linksAt(exits, vertex).filter(({ head }) => head > vertex));
  return merged({ ...network, known });
}

/** A cut that parts a vertex's only two neighbours takes the cheaper of its links, and any other cut neither. */
function bridge(exits: Exits, links: readonly Link[]): boolean {
  if (links.length !== 2) return false;
  const [a, b] = links;
  join(exits, a.head, b.head, smaller(a.backward, b.forward), smaller(b.backward, a.forward));
  return true;
}

/**
 * A vertex never gains by leaving a neighbour that can fill all its other exits, and take all its other entries.
 * The source is never on the target's side, so it need meet only the first condition, and the target the second.
 */
function joinLeader(exits: Exits, links: readonly Link[]): boolean {
  const leaving = links.reduce((sum, { forward }) => sum + forward, 0n);
  const entering = links.reduce((sum, { backward }) => sum + backward, 0n);
  const leader = links.find(({ head, forward, backward }) => {
    const both = forward + backward;
    return (head === TARGET || both >= leaving) && (head === SOURCE || both >= entering);
  });
  if (!leader) return false;
  for (const link of links) if (link !== leader) join(exits, leader.head, link.head, link.forward, link.backward);
  return true;
}

function linksAt(exits: Exits, tail: number): Link[] {
  const links: Link[] = [];
  for (const [head, forward] of exits[tail]) links.push({ tail, head, forward, backward: exits[head].get(tail) ?? 0n });
  return links;
}

function join(exits: Exits, tail: number, head: number, forward: bigint, backward: bigint): void {
  const there = canBeCut(tail, head) ? forward : 0n;
  const back = canBeCut(head, tail) ? backward : 0n;
  if (there === 0n && back === 0n) return;
  exits[tail].set(head, (exits[tail].get(head) ?? 0n) + there);
  exits[head].set(tail, (exits[head].get(tail) ?? 0n) + back);
}

function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}
