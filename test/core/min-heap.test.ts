import fc from "fast-check";
import { expect, it } from "vitest";
import { MinHeap } from "../../src/core/algorithms/graph/min-heap.js";

it("always gives up an item with the least key", () => {
  const steps = fc.array(fc.option(fc.nat(40), { freq: 4 }), { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(steps, (keys) => {
      const heap = new MinHeap();
      const held = new Map();
      [...keys, ...keys.map(() => null)].forEach((key, item) => {
        if (key !== null) {
          heap.push(item, key);
          held.set(item, key);
        } else if (held.size > 0) {
          const least = Math.min(...held.values());
          const [minKey, popped] = [heap.minKey, heap.pop()];
          expect([minKey, held.get(popped)]).toEqual([least, least]);
          held.delete(popped);
        }
      });
      expect([heap.size, heap.minKey]).toEqual([0, Infinity]);
    }),
    { numRuns: 30 },
  );
});
