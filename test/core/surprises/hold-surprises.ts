import { expect } from "vitest";
import { tableOf } from "../../../src/core/model/items.js";
import { sameObjective, sameOptimum } from "../../../src/core/model/optimum.js";
import { pack, unpack } from "../../../src/core/model/pack.js";
import { reductionOf } from "../../../src/core/model/problem.js";
import { kindOf, unknownOfItem } from "../../../src/core/model/unknowns.js";
import { Solver } from "../../../src/core/solver.js";

/** A way to make solvers whose kernel and index have passed through `pack`, as they do in the service. */
export function solversOf(problem, instance) {
  const kernel = pack(reductionOf(problem).reduce(instance, 1));
  const index = pack(new Solver(problem, instance, unpack(kernel)).buildIndex());
  return () => {
    const own = unpack(index);
    return new Solver(problem, instance, unpack(kernel), () => own);
  };
}

/** Up to `most` surprises, and values that mostly are the defaults. `draw(listed)` minds no promise. */
export function drawScenario(problem, { data, unknowns }, random, draw, most) {
  const tables = problem.items(data);
  const values = unknowns.defaults.map((listed, unknown) =>
    Number.isNaN(listed) || random.below(3) === 0
      ? draw(tableOf(tables, kindOf(unknowns, unknown)).weight?.[unknowns.item[unknown]] || 0)
      : listed,
  );
  const surprises = new Map();
  const open = tables.filter((table) => table.unknown);
  for (let left = 1 + random.below(most); left > 0; left--) {
    const { kind, keys, weight, unknown } = open[random.below(open.length)];
    const item = random.below(keys.count);
    if (unknownOfItem(unknowns, kind, keys.count)[item] >= 0 || unknown.certain?.has(item)) continue;
    surprises.set(`${kind} ${item}`, { kind, item, value: draw(weight?.[item]) });
  }
  return { values, surprises: [...surprises.values()] };
}

/**
 * Holds one solver, over a run of scenarios, against the full solver on the widened instance. The last scenario must
 * come out on a fresh solver exactly as it does after the others. Returns the methods.
 */
export function holdSurprises(problem, instance, scenarios) {
  const newSolver = solversOf(problem, instance);
  const solver = newSolver();
  const methods = scenarios.map((scenario) => {
    const { optimum } = solver.listInFull(scenario);
    const [solved, listed] = [solver.solve(scenario), solver.list(scenario)];
    for (const found of [solved, listed]) {
      if (!sameOptimum(found.optimum, optimum)) expect(found).toMatchObject({ optimum });
    }
    const worth = listed.listing && solver.appraise(scenario, listed.listing);
    if (!sameObjective(worth, optimum.objective)) expect.fail(`the items reach ${worth}, not ${optimum.objective}`);
    return listed.method;
  });
  const [fresh, used] = [newSolver(), solver].map((each) => pack(each.list(scenarios.at(-1))));
  expect(Buffer.compare(fresh, used)).toBe(0);
  return methods;
}
