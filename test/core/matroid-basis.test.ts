import fc from "fast-check";
import { expect, test } from "vitest";
import { FullGreedy, takeEach } from "../../src/core/algorithms/greedy/full-greedy.js";
import { Random } from "../../src/core/algorithms/random.js";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { inlineSources } from "../../src/core/model/sources.js";
import { LIMITLESS, UNAVAILABLE } from "../../src/core/model/values.js";
import { groundSetOf } from "../../src/core/problems/matroid-basis/basis-data.js";
import { denseRows } from "../../src/core/problems/matroid-basis/linear-minor.js";
import { matroidBasis, slotKey } from "../../src/core/problems/matroid-basis/matroid-basis.js";
import { oracleBasis } from "../../src/core/problems/matroid-basis/oracle-basis.js";
import { holdProblem } from "../support/hold-problem.js";
import {
  basesAmong,
  bestWeight,
  everyScenario,
  goals,
  holdAppraisal,
  subsetsOf,
  unknownsOf,
  weighings,
  weightsUnder,
} from "./basis-cases.js";
import { smallMatroids } from "./small-matroids.js";

const { reduction } = matroidBasis;
const elementsOf = (weights) => weights.map((weight, at) => ({ key: `${at + 1}`, weight }));
const fewerRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };

function smallInstances(matroids) {
  return fc
    .array(weighings, { minLength: 1, maxLength: 6 })
    .chain((weighed) =>
      fc.record({ weighed: fc.constant(weighed), drawn: matroids(weighed.length), goal: goals, seed: fc.nat() }),
    );
}

async function holdAgainstBruteForce(problem, { weighed, drawn: { matroid, isIndependent }, goal, seed }) {
  const unknowns = unknownsOf(weighed, "element", 3);
  const scenarios = everyScenario(unknowns);
  const independentSets = subsetsOf(weighed.length).filter(isIndependent);
  const basesUnder = (scenario) => basesAmong(independentSets, weightsUnder(weighed, scenario));
  const listings = [];
  const { instance, kernel } = await holdProblem(problem, {
    input: { matroid, elements: elementsOf(weighed.map(({ weight }) => weight)), goal },
    unknowns,
    scenarios,
    seed,
    expected: (scenario) => bestWeight(basesUnder(scenario), goal),
    witness(listing, scenario) {
      expect(basesUnder(scenario).map(({ set }) => set.join())).toContain(listing.elements.join());
      listings.push(listing);
    },
  });
  expect(problem.reduction.size(kernel).items).toBeLessThanOrEqual(2 * unknowns.length);
  expect(problem.reduction.errorBound(kernel)).toBeLessThanOrEqual(1e-9);
  const scenario = scenarios.at(-1);
  const listingOf = (elements) => ({ elements, slots: null });
  if (weighed.length < 5)
    holdAppraisal(problem, instance, {
      scenario,
      bases: basesUnder(scenario),
      elementCount: weighed.length,
      listingOf,
    });
  return { instance, listings };
}

/** The objective and rank by the kernel, its lift and the full solver. */
function answers(instance, values = [], kernel = reduction.reduce(instance, 1)) {
  const revealed = Float64Array.from(values);
  const optima = [
    reduction.solver(kernel)(revealed),
    reduction.lifter(kernel, instance)(revealed).optimum,
    matroidBasis.fullSolver(instance)(revealed).optimum,
  ];
  return optima.map(({ objective, count }) => [objective, count]);
}
const thrice = (objective, rank) => Array(3).fill([objective, rank]);
const define = (matroid, weights, unknowns = [], sources = inlineSources) =>
  defineInstance(matroidBasis, { matroid, elements: elementsOf(weights) }, unknowns, sources);

test.each(Object.keys(smallMatroids))("%s agree with brute force in every scenario", (name) =>
  fc.assert(
    fc.asyncProperty(smallInstances(smallMatroids[name]), async (small) => {
      const { instance, listings } = await holdAgainstBruteForce(matroidBasis, small);
      const pairs = small.drawn.matroid.transversal?.edges.map(({ from, to }) => `${from} ${to}`);
      const isSeated = ({ elements, slots }) =>
        new Set(slots).size === elements.length &&
        elements.every((element, at) => pairs.includes(`${slotKey(instance.data, slots[at])} ${element + 1}`));
      expect(listings.every(pairs ? isSeated : ({ slots }) => slots === null)).toBe(true);
    }),
    fewerRuns,
  ),
);

test("a matroid given by an oracle agrees with brute force in every scenario", () =>
  fc.assert(
    fc.asyncProperty(smallInstances(smallMatroids.transversals), async (small) => {
      await holdAgainstBruteForce(
        oracleBasis((keys) => small.drawn.isIndependent(keys.map((key) => key - 1))),
        small,
      );
    }),
    fewerRuns,
  ));

test("a solve asks the oracle at most twice for each unknown", async () => {
  let calls = 0;
  const anyFifty = oracleBasis((keys) => ++calls > 0 && keys.length <= 50);
  const elements = elementsOf([...Array(100).keys()]);
  const instance = await defineInstance(anyFifty, { elements }, [{ element: "1" }, { element: "100" }]);
  const solve = anyFifty.reduction.solver(anyFifty.reduction.reduce(instance, 1));
  calls = 0;
  expect(solve(Float64Array.of(UNAVAILABLE, -1))).toEqual({ status: "OPTIMAL", objective: 1224, count: 50 });
  expect(calls).toBeLessThanOrEqual(4);
});

test.each(["matrix", "transversal"])("a %s of over a thousand elements agrees with the full solver", async (type) => {
  const random = new Random(3);
  const [rowCount, columnCount] = [1100, 1300];
  const column = Int32Array.from({ length: 3 * columnCount }, (_, at) => at % columnCount);
  const row = column.map((at) => (at + random.below(12)) % rowCount);
  const value = Array.from(row, () => ["1", "-1", "0.5"][random.below(3)]);
  const sources = { ...inlineSources, matrix: async () => ({ rowCount, columnCount, row, column, value }) };
  const edges = Array.from(row, (slot, at) => ({ from: `${slot}`, to: `${column[at] + 1}` }));
  const matroid = type === "matrix" ? { matrix: { file: { name: "band" } } } : { transversal: { edges } };
  const weights = Array.from({ length: columnCount }, () => random.below(50));
  const unknowns = Array.from({ length: 100 }, (_, at) => ({ element: `${2 * at + 1}` }));
  const instance = await define(matroid, weights, unknowns, sources);
  const kernel = reduction.reduce(instance, 1);
  expect(reduction.reduce(instance, 1)).toEqual(kernel);
  for (let reveal = 0; reveal < 3; reveal++) {
    const values = unknowns.map(() => (random.below(5) ? random.below(80) - 15 : UNAVAILABLE));
    const [solved, lifted, inFull] = answers(instance, values, kernel);
    expect([solved, lifted]).toEqual([inFull, inFull]);
  }
});

test.each([
  [
    "a determinant",
    (prime) => [
      [1, 1, 0],
      [1, prime + 1, 1],
    ],
  ],
  [
    "a denominator",
    (prime) => [
      [1, 1, 0],
      [0, `1/${prime}`, 1],
    ],
  ],
])("a prime that divides %s is outvoted", async (_, rowsFor) => {
  const unlucky = reduction.reduce(await define({ matrix: { rows: [[1]] } }, [1]), 1).draws[0].minor.prime;
  const instance = await define({ matrix: { rows: rowsFor(unlucky) } }, [1, 2, 4], [{ element: "3" }]);
  const kernel = reduction.reduce(instance, 1);
  const firstDraw = reduction.solver({ ...kernel, draws: kernel.draws.slice(0, 1) });
  expect([4, UNAVAILABLE].map((value) => firstDraw(Float64Array.of(value)).objective)).toEqual([5, 1]);
  expect(answers(instance, [4], kernel)).toEqual(thrice(3, 2));
  expect(answers(instance, [UNAVAILABLE], kernel)).toEqual(thrice(3, 2));
  expect(reduction.errorBound(kernel)).toBeGreaterThan(0);
});

test("the full solver takes the largest of its scans' bases, and of those the best", async () => {
  const greedy = new FullGreedy(
    groundSetOf(await define({ quotas: [{ elements: ["1", "2", "3"], max: 2 }] }, [1, 2, 4])),
  );
  const blindTo = (missed) => (order, taken) => takeEach(order, taken, 2, (element) => !missed.includes(element));
  const scans = [[1, 2], [1], [], [0]].map(blindTo);
  expect(greedy.solve(new Float64Array(), scans)).toEqual({ elements: Int32Array.of(0, 1), weight: 3 });
});

test("the rationals are not the residues of one fixed prime", async () => {
  const rows = [
    [1, 1],
    [1, 2 ** 31],
  ];
  expect(answers(await define({ matrix: { rows } }, [1, 2]))).toEqual(thrice(3, 2));
  expect(answers(await define({ matrix: { rows, prime: 2 ** 31 - 1 } }, [1, 2]))).toEqual(thrice(1, 1));
});

test("a column keeps its factor modulo a given prime", async () => {
  expect(answers(await define({ matrix: { rows: [[2, "2/2"]], prime: 2 } }, [1, 5]))).toEqual(thrice(5, 1));
});

test("a file's entries at one position add up exactly", async () => {
  const [row, column] = [Int32Array.of(0, 0, 0, 2e9), Int32Array.of(0, 0, 0, 1)];
  const matrix = async () => ({ rowCount: 2e9 + 1, columnCount: 2, row, column, value: ["0.1", "0.2", "-0.3", "1"] });
  const instance = await define({ matrix: { file: { name: "m" } } }, [1, 2], [], { ...inlineSources, matrix });
  expect(answers(instance)).toEqual(thrice(2, 1));
});

test("a limitless element shows in the objective only where it is needed", async () => {
  const instance = await define(
    {
      matrix: {
        rows: [
          [1, 0, 0],
          [0, 1, 1],
        ],
      },
    },
    [0.25, 1, 1],
    [{ element: "2" }, { element: "3" }],
  );
  expect(answers(instance, [0.5, LIMITLESS])).toEqual(thrice(0.75, 2));
  expect(answers(instance, [UNAVAILABLE, LIMITLESS])).toEqual(thrice(LIMITLESS, 2));
  expect(answers(instance, [0.5, -LIMITLESS])).toEqual(thrice(-LIMITLESS, 2));
});

test("keeps the small part of an offset that an unknown cancels", async () => {
  expect(answers(await define({ quotas: [] }, [1e9, 0.1, null], [{ element: "3" }]), [-1e9])).toEqual(thrice(0.1, 3));
});

test("appraise turns down slots that are shared or out of reach", async () => {
  const edges = [
    { from: "x", to: "1" },
    { from: "x", to: "2" },
    { from: "y", to: "2" },
  ];
  const instance = await define({ transversal: { edges } }, [1, 2]);
  const appraise = (slots) =>
    matroidBasis.appraise(instance, new Float64Array(), {
      elements: Int32Array.of(0, 1),
      slots: Int32Array.from(slots),
    });
  expect([[0, 1], [0, 0], [1, 0], [0]].map(appraise)).toEqual([3, null, null, null]);
});

const quota = (keys, max = 1) => ({ elements: [...keys], max });
test.each([
  [{ quotas: [quota("12"), quota("23")] }, /quotas\[1\].* crosses quotas\[0\].*"2".*nested/],
  [{ quotas: [quota("14")] }, /quotas\[0\]: "4" is not one of the `elements`/],
  [{ quotas: [quota("11")] }, /quotas\[0\]: element "1" is listed twice/],
  [{ quotas: [quota("1", -1)] }, /quotas\[0\]: `max` is -1/],
  [{ matrix: { rows: [[1, 1, 1]], prime: 49 } }, /49 is not prime/],
  [{ matrix: { rows: [[1, 1, 1]], prime: 1 } }, /1 is not prime/],
  [{ matrix: { rows: [[1, 1, 1]], prime: 2 ** 32 + 15 } }, /above 2147483647/],
  [{ matrix: { rows: [[1, 0.5, 1]], prime: 2 } }, /rows\[0\]\[1\]: "1\/2".*denominator/],
  [{ matrix: { rows: [[1, 1, 1], [1]] } }, /rows\[1\]: the rows are ragged/],
  [{ matrix: { rows: [[1, 1]] } }, /2 columns for 3 elements/],
  [{ matrix: { rows: [[1, 1, "n/a"]] } }, /rows\[0\]\[2\]: "n\/a" is not an exact number/],
  [{ matrix: { rows: [] } }, /no rows/],
  [{ matrix: {} }, /exactly one of `rows` and `file`/],
  [{ transversal: { edges: [{ from: "x", to: "9" }] } }, /edges\[0\]: "9" is not one of the `elements`/],
  [{ quotas: [], matrix: { rows: [[1, 1, 1]] } }, /exactly one of `matrix`/],
])("refuses %j", async (matroid, message) => {
  await expect(define(matroid, [1, 2, 3])).rejects.toMatchObject({
    code: "BAD_USER_INPUT",
    message: expect.stringMatching(message),
  });
});

test.each([
  [[], /no elements/],
  [
    [
      { key: "a", weight: 1 },
      { key: "a", weight: 2 },
    ],
    /elements\[1\]: element "a" is listed twice/,
  ],
  [[{ key: "a" }], /elements\[0\]: element "a" has no weight/],
  [[{ key: "a", weight: 1e101 }], /beyond the largest size/],
])("refuses the elements %j", async (elements, message) => {
  await expect(defineInstance(matroidBasis, { matroid: { quotas: [] }, elements }, [])).rejects.toThrow(message);
});

test("a reduced matrix too large to write out is refused before it is made", () => {
  const minor = { rowCount: 10_000, first: new Int32Array(20_001), row: new Int32Array(), value: new Int32Array() };
  expect(() => denseRows(minor)).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});
