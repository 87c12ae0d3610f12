import { type Scan, takeEach } from "../../algorithms/greedy/full-greedy.js";
import type { Transversal } from "./transversal.js";

const HOPELESS = 2 ** 31 - 1;

/**
 * The full solver's augmenting paths: depth first, with Pothen and Fan's look ahead for a free slot. It writes each
 * taken element's slot to `slotOf`. The slots that a failed search saw are never searched again.
 */
export function slotScan({ slots, first, slot }: Transversal, slotOf: Int32Array): Scan {
  const holder = new Int32Array(slots.count);
  const seenIn = new Int32Array(slots.count);
  const seen = new Int32Array(slots.count);
  const lookAhead = new Int32Array(first.length);
  const nextEdge = new Int32Array(first.length);
  const path = new Int32Array(slots.count + 1);
  let search = 0;

  const freeSlotOf = (element: number): number => {
    for (; lookAhead[element] < first[element + 1]; lookAhead[element]++) {
      if (holder[slot[lookAhead[element]]] < 0) return slot[lookAhead[element]];
    }
    return -1;
  };

  const augment = (length: number, freeSlot: number): void => {
    for (let depth = length, target = freeSlot; depth >= 0; depth--) {
      const left = slotOf[path[depth]];
      holder[target] = path[depth];
      slotOf[path[depth]] = target;
      target = left;
    }
  };

  const findsSlot = (newcomer: number): boolean => {
    let seenCount = 0;
    search++;
    path[0] = newcomer;
    nextEdge[newcomer] = first[newcomer];
    for (let depth = 0; depth >= 0; ) {
      const element = path[depth];
      const freeSlot = freeSlotOf(element);
      if (freeSlot >= 0) {
        augment(depth, freeSlot);
        return true;
      }
      if (nextEdge[element] === first[element + 1]) {
        depth--;
        continue;
      }
      const wanted = slot[nextEdge[element]++];
      if (seenIn[wanted] >= search) continue;
      seenIn[wanted] = search;
      seen[seenCount++] = wanted;
      path[++depth] = holder[wanted];
      nextEdge[holder[wanted]] = first[holder[wanted]];
    }
    while (seenCount > 0) seenIn[seen[--seenCount]] = HOPELESS;
    return false;
  };

  return (order, taken) => {
    holder.fill(-1);
    seenIn.fill(0);
    lookAhead.set(first);
    search = 0;
    return takeEach(order, taken, slots.count, findsSlot);
  };
}
