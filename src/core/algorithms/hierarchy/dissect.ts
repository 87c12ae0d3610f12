import { SeparatorFinder } from "./separator-finder.js";
import { partsWithout, peel, type Skeleton } from "./skeleton.js";

/** A part of at most this many vertices is not cut further. Its vertices are the bits of one number. */
const SMALL_PART = 32;

/**
 * An order in which to remove the vertices that adds few links, by nested dissection: a separator goes after all that
 * it parts. Null where finding the separators takes more than `steps`, as in a graph that has no small ones.
 */
export function dissect(whole: Skeleton, steps: number): Int32Array | null {
  const order = new Int32Array(whole.name.length);
  const rest = peel(whole, order);
  const core = { ...rest, name: rest.name.map((_, vertex) => vertex) };
  const finder = new SeparatorFinder(core.name.length, steps);
  const byLeastDegree = smallPartOrderer(core);
  const parts = partsWithout(core, new Int32Array(0));
  let end = order.length;
  for (let part = parts.pop(); part; part = parts.pop()) {
    if (part.name.length <= SMALL_PART) {
      for (const vertex of byLeastDegree(part.name).reverse()) order[--end] = rest.name[vertex];
      continue;
    }
    const separator = finder.find(part);
    if (finder.stepsLeft <= 0) return null;
    for (const vertex of separator) order[--end] = rest.name[part.name[vertex]];
    for (const smaller of partsWithout(part, separator)) parts.push(smaller);
  }
  return order;
}

/** Orders a small part by least degree. Neighbours outside it count too, though beyond 32 of them some share a bit. */
function smallPartOrderer({ name, first, neighbour }: Skeleton): (part: Int32Array) => number[] {
  const place = new Int32Array(name.length).fill(-1);
  const inside = new Int32Array(SMALL_PART);
  const outside = new Int32Array(SMALL_PART);

  function readNeighbours(part: Int32Array): void {
    const placed = Array.from(part);
    for (let member = 0; member < part.length; member++) place[part[member]] = member;
    for (let member = 0; member < part.length; member++) {
      inside[member] = outside[member] = 0;
      for (let at = first[part[member]]; at < first[part[member] + 1]; at++) {
        const next = neighbour[at];
        if (place[next] < 0) place[next] = placed.push(next) - 1;
        (place[next] < part.length ? inside : outside)[member] |= 1 << (place[next] & 31);
      }
    }
    for (const vertex of placed) place[vertex] = -1;
  }

  return (part) => {
    readNeighbours(part);
    const order: number[] = [];
    for (let left = -1 >>> (32 - part.length); left !== 0; ) {
      let best = -1;
      for (let bits = left, least = Infinity; bits !== 0; bits &= bits - 1) {
        const member = lowestBit(bits);
        const degree = bitCount(inside[member] & left & ~(1 << member)) + bitCount(outside[member]);
        if (degree >= least) continue;
        least = degree;
        best = member;
      }
      left &= ~(1 << best);
      order.push(part[best]);
      for (let bits = inside[best] & left; bits !== 0; bits &= bits - 1) {
        inside[lowestBit(bits)] |= inside[best];
        outside[lowestBit(bits)] |= outside[best];
      }
    }
    return order;
  };
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
