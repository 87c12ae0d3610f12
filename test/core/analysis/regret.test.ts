import fc from "fast-check";
import { expect, test } from "vitest";
import { itemsNotIn } from "../../../src/core/analysis/compare-items.js";
import { costOfStaying } from "../../../src/core/analysis/cost-of-staying.js";
import { recommend } from "../../../src/core/analysis/recommend.js";
import { forest, GONE, route, solversFor, toys, weigh } from "./toys.js";

const itemsOf = ({ problem }, { listing }) => [...problem.chosen(listing).items];
const sorted = (set) => set.toSorted().join();

/** Every way to put the pending unknowns at an end of their ranges, or to take them away. */
function corners(known, { min, max, canBeUnavailable }) {
  return [...known].reduce(
    (partial, value, unknown) => {
      const ends = [min[unknown], Math.min(max[unknown], 1000), ...(canBeUnavailable[unknown] ? [GONE] : [])];
      return partial.flatMap((values) => (Number.isNaN(value) ? ends : [value]).map((end) => [...values, end]));
    },
    [[]],
  );
}

test.each(["route", "forest", "basis"])("a recommended %s and its regret are those of brute force", async (kind) => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(toys(kind, { bounded: kind !== "route" }), async (toy) => {
      const solvers = await toy.solvers();
      const { unknowns } = solvers.instance;
      const { min, max, canBeUnavailable, item } = unknowns;
      const known = toy.values().map((value, at) => (toy.items[item[at]].open.isPending ? Number.NaN : value));
      const pending = [...known.keys()].filter((at) => Number.isNaN(known[at]));
      const middle = known.map((value, at) =>
        pending.includes(at) ? (min[at] + (max[at] === Infinity ? min[at] : max[at])) / 2 : value,
      );
      const risk = (set) =>
        pending.filter((at) => set.includes(item[at]) && (canBeUnavailable[at] || max[at] === Infinity)).length;
      const { solution, maxRegret, rival, askNext } = recommend(solvers, known);

      const candidates = toy.solutions(middle);
      const fewest = Math.min(...candidates.map(risk));
      const safest = candidates.filter((set) => risk(set) === fewest);
      expect(solution.optimum.objective).toBe(toy.best(middle, safest));
      if (safest.length === 0) return void expect([maxRegret, askNext]).toEqual([0, []]);
      const own = itemsOf(solvers, solution);
      expect(safest.map(sorted)).toContain(sorted(own));
      expect(weigh(own, toy.weights(middle))).toBe(solution.optimum.objective);
      seen.add(maxRegret && "some");
      if (fewest > 0) return void expect([maxRegret, rival]).toEqual([null, null]);

      const regretAt = (values) => toy.sign * (weigh(own, toy.weights(values)) - toy.best(values)) + 0;
      expect(maxRegret).toBe(Math.max(...corners(known, unknowns).map(regretAt)));
      expect([regretAt(rival.values), rival.optimum.objective]).toEqual([maxRegret, toy.best(rival.values)]);
      const rivals = itemsOf(solvers, rival);
      expect(weigh(rivals, toy.weights(rival.values))).toBe(rival.optimum.objective);
      const contested = pending.filter((at) => own.includes(item[at]) !== rivals.includes(item[at]));
      expect(askNext.toSorted()).toEqual(contested);
      const widths = askNext.map((at) => max[at] - min[at]);
      expect(widths).toEqual(widths.toSorted((a, b) => b - a));
    }),
  );
  expect(seen).toEqual(new Set([null, 0, "some"]));
});

const advise = async (input, unknowns) =>
  recommend(await solversFor(input, unknowns), new Float64Array(unknowns.length).fill(Number.NaN));

test("a huge way round does not blur the choice between risky routes", async () => {
  const unknowns = [1e80, 3e-9, 2e-9].map((min, at) => ({ edge: `${at + 1}`, min }));
  const { solution } = await advise(route("s t 1e80", "s t 3e-9", "s t 2e-9"), unknowns);
  expect([solution.optimum.objective, ...solution.listing.edges]).toEqual([2e-9, 2]);
});

test("regret is neither made of rounding nor lost beside a huge weight", async () => {
  const upTo = (max) => [{ edge: "1", canBeUnavailable: false, min: 0, max }];
  expect(await advise(route("s a 0.1", "a t 0.2", "s t 0.3"), upTo(0.1))).toMatchObject({ maxRegret: 0, askNext: [] });
  const heavy = forest("MINIMIZE", "a b 1", "a b 3", "b c 1e30");
  expect(await advise(heavy, upTo(4))).toMatchObject({ maxRegret: 1, askNext: [0] });
});

test.each(["route", "forest", "basis"])("the cost of staying with a %s is that of brute force", async (kind) => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(toys(kind, { bounded: true }), async (toy) => {
      const solvers = await toy.solvers();
      const values = toy.values();
      const [before, after] = [solvers.list(solvers.instance.unknowns.max), solvers.list(values)];
      if (!before.listing || !after.listing) return;
      const [old, now] = [itemsOf(solvers, before), itemsOf(solvers, after)];
      const stillServes = toy.solutions(values).map(sorted).includes(sorted(old));
      const cost = costOfStaying(solvers, { earlier: before.listing, values, ...after, ...after.optimum });
      expect(cost).toBe(stillServes ? Math.abs(weigh(old, toy.weights(values)) - toy.best(values)) : null);
      expect([...itemsNotIn(Int32Array.from(now), Int32Array.from(old))]).toEqual(
        now.filter((at) => !old.includes(at)),
      );
      seen.add(cost && "some");
    }),
  );
  expect(seen).toEqual(new Set([null, 0, "some"]));
});

test("staying with a flow costs what more could pass, unless it has lost an edge", async () => {
  await fc.assert(
    fc.asyncProperty(toys("flow", { bounded: true }), async (toy) => {
      const solvers = await toy.solvers();
      const { defaults, max } = solvers.instance.unknowns;
      const values = toy.values().map((value, unknown) => (value === GONE ? GONE : max[unknown]));
      const [{ listing: earlier }, after] = [solvers.list(defaults), solvers.list(values)];
      const fits = earlier.edges.every((edge) => toy.weights(values)[edge] !== GONE);
      expect(costOfStaying(solvers, { earlier, values, ...after, ...after.optimum })).toBe(
        fits ? toy.best(values) - toy.best(defaults) : null,
      );
    }),
  );
});
