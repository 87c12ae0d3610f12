import { expect } from "vitest";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { indexOfKey } from "../../src/core/model/keys.js";
import { scenarioValues } from "../../src/core/model/news/resolve-values.js";
import { sameObjective } from "../../src/core/model/optimum.js";
import { pack, unpack } from "../../src/core/model/pack.js";
import { reductionOf } from "../../src/core/model/problem.js";

const ROUNDED = { objective: 0, served: 0, unserved: 0 };

/**
 * Holds a problem's full solver, kernel, lift and reduced instance against `expected(scenario)`: the objective by an
 * independent method, or null where there is no solution. A scenario is a list of ValueInputs. Everything passes
 * through `pack` into shared memory, as it does in the service. `witness(listing, scenario)` may check the listed items further.
 */
export async function holdProblem(problem, { input, unknowns, scenarios, expected, witness, sources, seed = 1 }) {
  await problem.load?.();
  const originals = [];
  const shared = (data) => {
    const packed = pack(data);
    const bytes = new Uint8Array(new SharedArrayBuffer(packed.length));
    bytes.set(packed);
    originals.push([bytes, packed]);
    return bytes;
  };
  const instance = unpack(shared(await defineInstance(problem, input, unknowns, sources)));
  const reduction = reductionOf(problem);
  const kernel = reduction && unpack(shared(reduction.reduce(instance, seed)));
  const listers = {
    full: problem.fullSolver(instance),
    ...(reduction && { lift: reduction.lifter(kernel, instance) }),
  };
  const solve = reduction?.solver(kernel);
  const reduced = reduction && JSON.parse(JSON.stringify(reduction.export(kernel, instance)));
  const solveReduced = reduced && (await reducedSolver(problem, reduced));

  for (const scenario of scenarios) {
    const values = scenarioValues(scenario, instance.unknowns);
    const objective = expected(scenario);
    for (const [method, list] of Object.entries(listers)) {
      const { optimum, listing } = list(values);
      expectObjective(optimum.objective, objective, method);
      expect(listing === null).toBe(objective === null);
      if (solve) expect({ ...solve(values), ...ROUNDED }).toEqual({ ...optimum, ...ROUNDED });
      if (solve) expectObjective(solve(values).served ?? null, optimum.served ?? null, "what the kernel serves");
      if (listing === null) continue;
      const stored = unpack(pack(listing));
      expectObjective(problem.appraise(instance, values, stored), objective, `the items of ${method}`);
      witness?.(stored, scenario);
    }
    if (solve) expectObjective(solve(values).objective, objective, "kernel");
    if (solveReduced) expectReduced(solveReduced(scenario), reduced.offset, objective);
  }
  for (const [bytes, packed] of originals)
    if (Buffer.compare(bytes, packed)) expect.fail("a solver wrote to shared memory");
  return { instance, kernel, reduced };
}

async function reducedSolver(problem, reduced) {
  const instance = await defineInstance(problem, reduced.problem[problem.field], reduced.unknowns);
  const solve = problem.fullSolver(instance);
  const isKept = ({ key }) => indexOfKey(instance.unknowns.keys, key) >= 0;
  return (scenario) => solve(scenarioValues(scenario.filter(isKept), instance.unknowns)).optimum.objective;
}

function expectObjective(found, objective, method) {
  if (!sameObjective(found, objective)) expect.fail(`${method} gives ${found}, not ${objective}`);
}

function expectReduced(found, offset, objective) {
  const agrees =
    found === null || objective === null
      ? found === objective
      : Math.abs(found + offset - objective) <= 1e-9 * Math.max(Math.abs(found), Math.abs(offset));
  if (!agrees) expect.fail(`the reduced instance gives ${found} + ${offset}, not ${objective}`);
}
