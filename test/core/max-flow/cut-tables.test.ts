import fc from "fast-check";
import { expect, it } from "vitest";
import { sameObjective } from "../../../src/core/model/optimum.js";
import { tabulateParts } from "../../../src/core/problems/max-flow/cut-tables.js";
import { kernelSolver } from "../../../src/core/problems/max-flow/flow-kernel.js";
import { capacities, cheapestCut } from "./cheapest-cut.js";

// The rules leave little of a small network, so these are tabulated as they are drawn.
it.each(Object.keys(capacities))("tables of cuts give the cheapest cut, on %s capacities and any budget", (kind) => {
  const capacity = capacities[kind];
  const link = fc
    .record({ tail: fc.nat(7), head: fc.nat(7), forward: capacity, backward: capacity, value: capacity })
    .filter(({ tail, head }) => tail !== head);
  const links = (most) => fc.array(link, { minLength: most >> 1, maxLength: most, size: "max" });
  const counts = { tables: 0, untabulated: 0 };
  fc.assert(
    fc.property(links(6), links(14), fc.boolean(), fc.constantFrom(0, 300, 1e9), (open, known, directed, steps) => {
      const network = {
        vertexCount: 8,
        directed,
        tail: Int32Array.from([...open, ...known], ({ tail }) => tail),
        head: Int32Array.from([...open, ...known], ({ head }) => head),
        unknown: Int32Array.from(open.keys()),
        forward: Float64Array.from(known, ({ forward }) => forward),
        backward: Float64Array.from(known, ({ backward }) => backward),
      };
      const max = Float64Array.from(open, ({ forward }) => forward || Infinity);
      const parts = tabulateParts(network, max, steps);
      counts.tables += parts.tables.length;
      counts.untabulated += parts.rest.unknown.length;
      for (const field of ["value", "backward"]) {
        const values = max.map((most, at) => Math.min(most, open[at][field]));
        const revealed = open.map((each, at) => ({
          ...each,
          forward: values[at],
          backward: directed ? 0 : values[at],
        }));
        const cheapest = cheapestCut([...revealed, ...known], 0);
        // A kernel of release 0.1.0 has no parts.
        for (const kernel of [{ ...network, parts }, network]) {
          expect(sameObjective(kernelSolver(kernel)(values).objective, cheapest)).toBe(true);
        }
      }
    }),
  );
  expect(Math.min(counts.tables, counts.untabulated)).toBeGreaterThan(50);
});
