import { adjacency } from "../../algorithms/graph/adjacency.js";

export const SOURCE = 0;
export const TARGET = 1;

/** What can pass between two vertices, in whole units: `forward` from tail to head, and `backward`. */
export interface Link {
  readonly tail: number;
  readonly head: number;
  readonly forward: bigint;
  readonly backward: bigint;
}

/** Its capacities are the most that a reveal can give it. */
export interface UnknownLink extends Link {
  readonly unknown: number;
}

/** What the rules work on. Each keeps the capacity of a minimum cut under every reveal. */
export interface FlowNetwork {
  readonly vertexCount: number;
  readonly known: readonly Link[];
  readonly unknown: readonly UnknownLink[];
}

/** The same cuts seen from the target: every link is turned round, and source and target change places. */
export function mirrored({ vertexCount, known, unknown }: FlowNetwork): FlowNetwork {
  const swap = (vertex: number): number => (vertex > TARGET ? vertex : SOURCE + TARGET - vertex);
  const mirror = <Kind extends Link>(link: Kind): Kind => ({ ...link, tail: swap(link.head), head: swap(link.tail) });
  return { vertexCount, known: known.map(mirror), unknown: unknown.map(mirror) };
}

export function reversedLinks(links: readonly Link[]): Link[] {
  return links.map(({ tail, head, forward, backward }) => ({ tail: head, head: tail, forward, backward }));
}

/** 1 for the source, the target and each vertex of an unknown. */
export function markEnds({ vertexCount, unknown }: FlowNetwork): Uint8Array {
  const isEnd = new Uint8Array(vertexCount).fill(1, SOURCE, TARGET + 1);
  for (const { tail, head } of unknown) isEnd[tail] = isEnd[head] = 1;
  return isEnd;
}

/** Each vertex as its own representative, for a rule to change and pass to `merged`. */
export function unmerged({ vertexCount }: FlowNetwork): Int32Array {
  return new Int32Array(vertexCount).map((_, vertex) => vertex);
}

/** No cut counts a loop, an arc into the source or one out of the target. */
export function canBeCut(from: number, to: number): boolean {
  return from !== to && to !== SOURCE && from !== TARGET;
}

/**
 * Merges each vertex into its representative, adds up parallel known links, and drops what lies on no walk from the
 * source to the target: such a vertex can join one of them at no cost. Those left are numbered afresh.
 */
export function merged(network: FlowNetwork, representative: Int32Array = unmerged(network)): FlowNetwork {
  const known = addedUp(network.vertexCount, renamed(network.known, representative));
  const unknown = renamed(network.unknown, representative);
  const links = known.concat(unknown);
  const fromSource = reachable(network.vertexCount, links, SOURCE);
  const toTarget = reachable(network.vertexCount, reversedLinks(links), TARGET);
  let vertexCount = 0;
  const number = representative.map((_, vertex) =>
    vertex <= TARGET || (fromSource[vertex] && toTarget[vertex]) ? vertexCount++ : -1,
  );
  return { vertexCount, known: renamed(known, number), unknown: renamed(unknown, number) };
}

/** Leaves out links at a vertex named -1, and those that no cut counts. */
function renamed<Kind extends Link>(links: readonly Kind[], name: Int32Array): Kind[] {
  const kept: Kind[] = [];
  for (const link of links) {
    const tail = name[link.tail];
    const head = name[link.head];
    const forward = canBeCut(tail, head) ? link.forward : 0n;
    const backward = canBeCut(head, tail) ? link.backward : 0n;
    if (tail >= 0 && head >= 0 && (forward > 0n || backward > 0n))
      kept.push({ ...link, tail, head, forward, backward });
  }
  return kept;
}

function addedUp(vertexCount: number, links: readonly Link[]): Link[] {
  const { first, head, edge } = adjacency(vertexCount, tailsOf(links), headsOf(links), true);
  const sums: { -readonly [Field in keyof Link]: Link[Field] }[] = [];
  const lastSum = new Int32Array(vertexCount).fill(-1);
  for (let tail = 0; tail < vertexCount; tail++) {
    const start = sums.length;
    for (let arc = first[tail]; arc < first[tail + 1]; arc++) {
      const to = head[arc];
      if (to < tail) continue;
      if (lastSum[to] < start) lastSum[to] = sums.push({ tail, head: to, forward: 0n, backward: 0n }) - 1;
      const link = links[edge[arc]];
      sums[lastSum[to]].forward += link.tail === tail ? link.forward : link.backward;
      sums[lastSum[to]].backward += link.tail === tail ? link.backward : link.forward;
    }
  }
  return sums;
}

function reachable(vertexCount: number, links: readonly Link[], start: number): Uint8Array {
  const { first, head, edge } = adjacency(vertexCount, tailsOf(links), headsOf(links), true);
  const isReached = new Uint8Array(vertexCount).fill(1, start, start + 1);
  const queue = [start];
  for (const vertex of queue) {
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      const link = links[edge[arc]];
      if (isReached[head[arc]] || (link.tail === vertex ? link.forward : link.backward) === 0n) continue;
      isReached[head[arc]] = 1;
      queue.push(head[arc]);
    }
  }
  return isReached;
}

export function tailsOf(links: readonly Link[]): Int32Array {
  return new Int32Array(links.length).map((_, link) => links[link].tail);
}

export function headsOf(links: readonly Link[]): Int32Array {
  return new Int32Array(links.length).map((_, link) => links[link].head);
}
