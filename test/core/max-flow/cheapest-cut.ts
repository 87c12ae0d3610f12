import fc from "fast-check";

export const capacities = {
  whole: fc.nat(4),
  fractional: fc.nat(12).map((tenths) => tenths / 10),
  "far apart": fc.constantFrom(5e-324, 1e-300, 1e-20, 3e-20, 0.1, 1, 1 + 2 ** -52, 2 ** 53, 1e20, 1e20 + 16384, 1e100),
};

/** Tries every set of vertices that holds 0 and not 1. Capacities are numbers or bigints, as `zero` is. */
export function cheapestCut(links, zero) {
  const vertexCount = Math.max(2, ...links.flatMap(({ tail, head }) => [tail + 1, head + 1]));
  let cheapest = Infinity;
  for (let side = 1; side < 2 ** vertexCount; side += 4) {
    let cost = zero;
    for (const { tail, head, forward, backward } of links) {
      const leaves = ((side >> tail) & 1) - ((side >> head) & 1);
      if (leaves !== 0) cost += leaves > 0 ? forward : backward;
    }
    if (cost < cheapest) cheapest = cost;
  }
  return cheapest;
}
