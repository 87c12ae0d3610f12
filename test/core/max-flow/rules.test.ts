import fc from "fast-check";
import { expect, it } from "vitest";
import { absorbFollowers } from "../../../src/core/problems/max-flow/absorb-followers.js";
import { merged, mirrored } from "../../../src/core/problems/max-flow/flow-network.js";
import { growSource } from "../../../src/core/problems/max-flow/grow-source.js";
import { mergeInseparable } from "../../../src/core/problems/max-flow/merge-inseparable.js";
import { mergeSurroundings } from "../../../src/core/problems/max-flow/merge-surroundings.js";
import { cheapestCut } from "./cheapest-cut.js";

const capacity = fc.nat(3).map(BigInt);
const link = fc.record({ tail: fc.nat(7), head: fc.nat(7), forward: capacity, backward: capacity });
const networks = fc.record({
  vertexCount: fc.constant(8),
  known: fc.array(link, { minLength: 6, maxLength: 18, size: "max" }),
  unknown: fc.array(link, { maxLength: 3 }).map((links) => links.map((link, unknown) => ({ ...link, unknown }))),
});

/** The minimum cut under each way of giving the unknowns nothing, 1 or their most. */
function cutsOf({ known, unknown }, unknownCount) {
  return Array.from({ length: 3 ** unknownCount }, (_, reveal) => {
    const revealed = unknown.map((link) => {
      const most = [0n, 1n, 3n][Math.floor(reveal / 3 ** link.unknown) % 3];
      const limited = (capacity) => (capacity < most ? capacity : most);
      return { ...link, forward: limited(link.forward), backward: limited(link.backward) };
    });
    return cheapestCut([...known, ...revealed], 0n);
  });
}

// Together, the early rules leave little of a small network for the later ones to be tried on.
it.each([absorbFollowers, growSource, mergeInseparable, mergeSurroundings].map((rule) => [rule.name, rule]))(
  "%s alone keeps every minimum cut, from either end",
  (_, rule) => {
    let removed = 0;
    fc.assert(
      fc.property(networks, fc.boolean(), (network, isMirrored) => {
        const before = merged(isMirrored ? mirrored(network) : network);
        const after = rule(before);
        removed += before.vertexCount - after.vertexCount;
        expect(cutsOf(after, network.unknown.length)).toEqual(cutsOf(network, network.unknown.length));
      }),
    );
    expect(removed).toBeGreaterThan(20);
  },
);
