import fc from "fast-check";
import { expect, test } from "vitest";
import { ContingencySearch, worstFailures } from "../../../src/core/analysis/contingencies/contingency-search.js";
import { failureKeys, valuesWithout } from "../../../src/core/analysis/contingencies/failure-keys.js";
import { startSearch } from "../../../src/core/analysis/contingencies/search-state.js";
import { randoms, range, sample } from "../cut-cases.js";
import { failing } from "./failing-cases.js";
import { forest, GONE, route, solversFor } from "./toys.js";

const RUNS = fc.readConfigureGlobal().numRuns;
const setsOf = (list, size) =>
  size === 0 ? [[]] : list.flatMap((one, at) => setsOf(list.slice(at + 1), size - 1).map((rest) => [one, ...rest]));
const worstFirst = (a, b) => b[0] - a[0] || b[1] - a[1] || b[2] - a[2];
const rounded = (number) => Math.round(number * 1e6) / 1e6 + 0;

function questionOf(solvers, asked) {
  const values = solvers.instance.unknowns.defaults;
  const keys = failureKeys(solvers.instance.unknowns, values, asked.among);
  return { values, keys, size: 1, first: 20, mostSolves: Infinity, ...asked };
}

/** Unknowns, and up to two groups that overlap them and each other. */
function drawKeys(random, unknowns, values) {
  const single = failureKeys(unknowns, values, null);
  const groups = range(single.length > 3 ? random.below(3) : 0).map((at) => ({
    key: `group ${at}`,
    members: sample(random, single, 2 + random.below(2)).flatMap(({ members }) => members),
  }));
  return [...groups, ...single];
}

test.each(Object.keys(failing))("%s: the worst failures are those of solving every set in full", async (kind) => {
  const sizesSeen = new Set();
  const check = async (random, onKernel) => {
    const { input, unknowns, badness } = failing[kind](random);
    const solvers = await solversFor(input, unknowns, onKernel);
    const { instance, problem } = solvers;
    const values = instance.unknowns.defaults.map((value) => (random.below(15) ? value : GONE));
    const keys = drawKeys(random, instance.unknowns, values);
    const [solveInFull, known] = [problem.fullSolver(instance), new Map()];
    const rate = (optimum) => [Number(optimum.status === "INFEASIBLE"), ...badness(optimum)].map(rounded);
    const outcome = (set) => {
      const failed = set.map((key) => keys[key]);
      if (!known.has(`${set}`)) known.set(`${set}`, rate(solveInFull(valuesWithout(values, failed)).optimum));
      return known.get(`${set}`);
    };
    for (const size of [1, 2, 3]) {
      const matter = setsOf(range(keys.length), size).filter((set) =>
        setsOf(set, size - 1).every((fewer) => worstFirst(outcome(set), outcome(fewer)) < 0),
      );
      for (const first of [1 + random.below(4), 1000]) {
        const found = worstFailures(solvers, { values, keys, size, first, mostSolves: Infinity });
        const names = found.map((set) => `${set.keys}`);
        expect(found.map(({ optimum }) => rate(optimum))).toEqual(matter.map(outcome).sort(worstFirst).slice(0, first));
        expect(found.map(({ optimum }) => rate(optimum))).toEqual(found.map((set) => outcome(set.keys)));
        expect(new Set(matter.map(String).filter((name) => names.includes(name))).size).toBe(found.length);
      }
      if (matter.length > 0) sizesSeen.add(size);
    }
  };
  await fc.assert(fc.asyncProperty(randoms, fc.boolean(), check), { numRuns: Math.ceil(RUNS / 12) });
  expect(sizesSeen.size).toBeGreaterThan(1);
});

const everyEdge = (count) => range(count).map((at) => ({ edge: `${at + 1}` }));

/** A ring with chords, and a spur at every tenth vertex. */
function ringGrid(count) {
  const weight = (at) => 1 + ((at * 7919) % 1009);
  const edges = range(count).flatMap((at) => [
    `${at} ${(at + 1) % count} ${weight(at)}`,
    ...(at % 3 ? [] : [`${at} ${(at + 7) % count} ${weight(at + count)}`]),
    ...(at % 10 ? [] : [`${at} spur${at} ${weight(at + 2 * count)}`]),
  ]);
  return solversFor(forest("MINIMIZE", ...edges), everyEdge(edges.length));
}

test("a forest's worst pairs take a solve for less than a twentieth of all pairs", async () => {
  const solvers = await ringGrid(150);
  const { count } = solvers.instance.unknowns;
  expect(worstFailures(solvers, questionOf(solvers, { size: 2 }))).toHaveLength(20);
  expect(solvers.calls).toBeLessThan((count * (count - 1)) / 2 / 20);
});

test("a search that is copied after every step ends as one that is not", async () => {
  const solvers = await ringGrid(12);
  const question = questionOf(solvers, { size: 3, first: 5 });
  let state = startSearch(question);
  for (; state.jobs.length > 0; state = structuredClone(state)) new ContingencySearch(solvers, question, state).step();
  expect(state.worst).toHaveLength(5);
  expect(state.worst).toEqual(worstFailures(solvers, question));
});

test("a failure that only rounding sets apart does not matter, and a small one beside huge weights does", async () => {
  const tied = await solversFor(route("s t 0.3", "s a 0.1", "a t 0.2"), everyEdge(1));
  expect(worstFailures(tied, questionOf(tied, {}))).toEqual([]);
  const huge = await solversFor(route("s t 1e15", "s a 1e15", "a t 1"), everyEdge(1));
  expect(worstFailures(huge, questionOf(huge, {}))).toMatchObject([{ keys: [0], optimum: { objective: 1e15 + 1 } }]);
});

test("a program loses nothing by a constraint that fails, and needs no solve to say so", async () => {
  const bytes = new TextEncoder().encode("max\n x\nst\n a: x <= 1\n b: x <= 2\nend");
  const solvers = await solversFor({ linearProgram: { file: { name: "toy.lp", bytes } } }, [{ constraint: "a" }]);
  expect([worstFailures(solvers, questionOf(solvers, {})), solvers.calls]).toEqual([[], 0]);
});

test.each([
  [{ size: 4 }, "`size` is from 1 to 3, not 4"],
  [{ first: -1 }, "`first` is a whole number"],
  [{ first: 1001 }, "at most 1000 sets"],
  [{ among: ["1", "1"] }, '"1" is named twice'],
  [{ among: ["9"] }, "is not an unknown"],
  [{ among: ["3"] }, '"3" cannot be unavailable'],
  [{ size: 2, mostSolves: 2 }, "more than the 2 solves"],
])("refuses %j", async (asked, message) => {
  const unknowns = [...everyEdge(2), { edge: "3", canBeUnavailable: false }];
  const solvers = await solversFor(route("s t 1", "s t 2", "s t 3"), unknowns);
  expect(() => worstFailures(solvers, questionOf(solvers, asked))).toThrow(message);
});
